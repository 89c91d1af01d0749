import { assert, assertEquals, assertRejects } from "@std/assert";
import { gzipSync } from "node:zlib";
import { JsonBodyError, readJson } from "../../lib/http/mod.ts";

/** A response as Node and browsers give it: inflated, with the headers that were sent. */
function inflated(text: string): Response {
  const length = String(gzipSync(text).length);
  return new Response(text, { headers: { "content-encoding": "gzip", "content-length": length } });
}

Deno.test("the limit on a compressed response counts its inflated bytes", async () => {
  const small = inflated("[1]");
  assert(Number(small.headers.get("content-length")) > 3);
  assertEquals(await readJson(small, { maxSize: 3 }), [1]);

  const large = inflated(`[${" ".repeat(1000)}]`);
  assert(Number(large.headers.get("content-length")) < 100);
  const error = await assertRejects(() => readJson(large, { maxSize: 100 }), JsonBodyError);
  assertEquals(error.status, 413);
});

Deno.test("a response that is not compressed is refused by its Content-Length", async () => {
  const response = new Response("[1]", { headers: { "content-length": "23" } });
  const error = await assertRejects(() => readJson(response, { maxSize: 3 }), JsonBodyError);
  assertEquals(error.status, 413);
});
