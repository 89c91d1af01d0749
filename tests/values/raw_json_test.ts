import { assertEquals } from "@std/assert";
import { BigFloat } from "../../mod.ts";
import { dump, encode } from "../support/backends.ts";
import { inline, WRITERS } from "../support/converting.ts";

const raw = (JSON as unknown as { rawJSON(text: string): object }).rawJSON;

Deno.test("JSON.rawJSON is written as its text, and a raw string is escaped", () => {
  for (const write of WRITERS) assertEquals(write([raw("1.10"), raw("null")]), "[1.10,null]");
  assertEquals(dump([raw('"</script>"')]), '["</scrip"+"t>"]');
  assertEquals(inline([raw('"<"')]), '["\\u003c"]');
  assertEquals(encode(raw('"é"'), { ascii: true }), '"\\u00e9"');
  assertEquals(encode(Object.assign(Object.create(null), { rawJSON: "1" })), '{"rawJSON":"1"}');
  assertEquals(JSON.stringify([new BigFloat("19.90")]), "[19.90]");
});
