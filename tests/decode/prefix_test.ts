import { assertEquals, assertThrows } from "@std/assert";
import { decodePrefix, JsonDecodeError } from "../../mod.ts";
import { bytesOf, rawBytes } from "../support/inputs.ts";

Deno.test("decodePrefix counts in the input's own units and ignores the tail", () => {
  assertEquals(decodePrefix(' ["é😀"] x'), [["é😀"], 8]);
  assertEquals(decodePrefix(rawBytes('\xef\xbb\xbf["\xc3\xa9"]\xff\0')), [["é"], 9]);
  assertEquals(decodePrefix(bytesOf("12 x", "utf-32le")), [12, 8]);
  assertEquals(assertThrows(() => decodePrefix("[1"), JsonDecodeError).code, "truncated");
});

Deno.test("decodePrefix gives the same wherever the first value of many bytes ends", () => {
  const tail = " ]".repeat(5000);
  for (let padding = 495; padding < 515; padding++) {
    for (const token of ["1234.5e10", '"é😀"', "[true]"]) {
      const head = " ".repeat(padding) + token;
      assertEquals(decodePrefix(bytesOf(head + tail)), [JSON.parse(token), bytesOf(head).length]);
    }
  }
  const { offset } = assertThrows(() => decodePrefix(bytesOf("[1,}" + tail)), JsonDecodeError);
  assertEquals(offset, 3);
  assertThrows(
    () => decodePrefix(bytesOf("1" + tail), { maxSize: 99 }),
    JsonDecodeError,
    "maxSize",
  );
});
