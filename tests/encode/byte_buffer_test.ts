import { assertEquals } from "@std/assert";
import { encodeJson, toJson } from "../../mod.ts";
import { encode, failure } from "../support/backends.ts";
import { bytesOf } from "../support/inputs.ts";

Deno.test("bytes are UTF-8 in a buffer of their own, with lone surrogates escaped", () => {
  const first = encodeJson("ok😀".slice(0, 3));
  const long = "é😀".repeat(30_000);
  assertEquals(encodeJson(long), bytesOf(`"${long}"`));
  assertEquals(encodeJson("é", { latin1: true }), bytesOf('"é"'));
  assertEquals(first, bytesOf('"ok\\ud83d"'));
  assertEquals(first.buffer.byteLength, first.length);
});

Deno.test("a getter that encodes does not disturb the bytes being written", () => {
  const value = {
    a: 1n,
    get b() {
      return toJson([2n], { spaceAfter: true });
    },
  };
  assertEquals(encode(value, { spaceAfter: true }), '{"a": 1, "b": "[2]"}');
  assertEquals(failure(() => encodeJson(1n, { allowNonref: false })), ["nonref", ""]);
});

Deno.test("wide characters are whole wherever the blocks of bytes meet", () => {
  const value = Array.from({ length: 3000 }, (_, i) => "日".repeat(i % 129));
  const expected = new TextEncoder().encode(JSON.stringify(value, null, 1) + "\n");
  assertEquals(encodeJson(value, { indent: true, indentLength: 1 }), expected);
});
