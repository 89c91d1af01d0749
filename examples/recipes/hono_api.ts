import { streamJson, toJson } from "@json-xs/core";
import { readJson } from "@json-xs/core/http";
import type { Hono } from "hono";
import { z } from "zod";

const Order = z.object({ item: z.string().max(50) });

export function addOrders(app: Hono, openCursor: () => AsyncIterable<unknown>): void {
  app.post("/orders", async (c) => {
    // Hono's default error handler answers a bad body. If you have your own `app.onError`, add:
    // if (error instanceof JsonBodyError) return error.getResponse();
    const { item } = await readJson(c.req.raw, { schema: Order });
    const text = toJson({ id: 2n ** 60n, item, at: new Date() }, { convertBlessed: true });
    return c.body(text, 201, { "content-type": "application/json" });
  });

  app.get("/export", (c) => {
    c.header("content-type", "application/json");
    // Hono drops the body of a HEAD without cancelling it, so open nothing for one.
    if (c.req.method === "HEAD") return c.body(null);
    return c.body(streamJson({ rows: openCursor() }, { convertBlessed: true }));
  });
}
