import { assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { JsonXS } from "../../mod.ts";
import { decode, encode, failure } from "../support/backends.ts";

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

Deno.test("base64 equals Buffer's, with and without the engine's own method", () => {
  for (const length of [0, 1, 2, 3, 4095, 4096, 4097, 8193]) {
    const bytes = Uint8Array.from({ length }, (_, i) => i * 7 % 251),
      text = Buffer.from(bytes).toString("base64");
    assertEquals(decode(`("Uint8Array")["${text}"]`, { allowTags: true }), bytes);
    for (const each of [bytes, Object.assign(bytes.slice(), { toBase64: undefined })]) {
      assertEquals(encode(each, { base64Bytes: true }), `"${text}"`);
    }
  }
});
