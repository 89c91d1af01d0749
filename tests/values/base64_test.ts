import { assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { JsonXS } from "../../mod.ts";
import { encode, failure } from "../support/backends.ts";

Deno.test("base64Bytes writes bytes as a string, and the error for bytes names it first", () => {
  const bytes = Uint8Array.of(9, 1, 2, 255);
  for (const value of [bytes.subarray(1), Buffer.from([1, 2, 255]), bytes.slice(1).buffer]) {
    for (const more of [{}, { convertBlessed: true }, { convertBlessedUniversally: true }]) {
      assertEquals(encode([value], { base64Bytes: true, ...more }), '["AQL/"]');
    }
    failure(() => encode(value), "top level; the base64Bytes option");
  }
  const coder = new JsonXS().base64Bytes();
  assertEquals([coder.getBase64Bytes(), failure(() => coder.encode(Int8Array.of(1)))[0]], [
    true,
    "blessed",
  ]);
});
