import { streamJson, toJson } from "@json-xs/core";
import { JsonBodyError, readJson } from "@json-xs/core/http";
import { Hono } from "hono";
import { setCookie } from "hono/cookie";
import { z } from "zod";

const Order = z.object({ item: z.string().max(50) });

export function makeApp(openCursor: () => AsyncIterable<unknown>): Hono {
  const app = new Hono();

  app.onError((error, c) => {
    if (error instanceof JsonBodyError) {
      const problem = error.getResponse();
      return c.newResponse(problem.body, problem);
    }
    console.error(error);
    return c.text("Internal Server Error", 500);
  });

  app.post("/orders", async (c) => {
    const { item } = await readJson(c.req.raw, { schema: Order });
    setCookie(c, "ordered", "yes");
    c.status(201);
    c.header("content-type", "application/json");
    return c.body(toJson({ id: 2n ** 60n, item, at: new Date() }, { convertBlessed: true }));
  });

  app.get("/export", (c) => {
    c.header("content-type", "application/json");
    // Hono drops the body of a HEAD without cancelling it, so open nothing for one.
    if (c.req.method === "HEAD") return c.body(null);
    return c.body(streamJson({ rows: openCursor() }, { convertBlessed: true }));
  });

  return app;
}
