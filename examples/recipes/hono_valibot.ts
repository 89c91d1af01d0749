import { jsonResponse, readJson } from "@json-xs/core/http";
import { Hono } from "hono";
import * as v from "valibot";

const Id = v.union([v.bigint(), v.pipe(v.number(), v.integer(), v.toBigint())]);
const Order = v.object({ id: Id, item: v.string() });

// Hono answers a JsonBodyError by itself.
export const app: Hono = new Hono().post("/", async (c) => {
  const order = await readJson(c.req.raw, { schema: Order });
  return jsonResponse({ next: order.id + 1n, item: order.item }, { status: 201 });
});
