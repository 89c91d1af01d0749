import { streamJson, toJson } from "@json-xs/core";
import { JsonBodyError, readJson } from "@json-xs/core/http";
import type { Hono } from "hono";
import { z } from "zod";

const Order = z.object({ item: z.string().max(50) });

export function addOrders(app: Hono, openCursor: () => AsyncIterable<unknown>): void {
  app.post("/orders", async (c) => {
    try {
      const { item } = await readJson(c.req.raw, { schema: Order });
      const text = toJson({ id: 2n ** 60n, item, at: new Date() }, { convertBlessed: true });
      return c.body(text, 201, { "content-type": "application/json" });
    } catch (error) {
      if (!(error instanceof JsonBodyError)) throw error;
      const problem = error.getResponse();
      return c.newResponse(problem.body, problem);
    }
  });

  app.get("/export", (c) => {
    c.header("content-type", "application/json");
    // Hono drops the body of a HEAD without cancelling it, so open nothing for one.
    if (c.req.method === "HEAD") return c.body(null);
    return c.body(streamJson({ rows: openCursor() }, { convertBlessed: true }));
  });
}
