import { assert, assertEquals, assertThrows } from "@std/assert";
import { decodePrefix, JsonDecodeError } from "../../mod.ts";
import { lengthGivenTo } from "../support/engine.ts";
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

Deno.test("a value at the start of many bytes costs in proportion to its own length", () => {
  for (const length of [10, 600, 5000]) {
    for (const options of [{}, { maxSize: 10 ** 6 }]) {
      const value = "x".repeat(length), bytes = bytesOf(`"${value}"`.padEnd(200_000));
      const decoded = lengthGivenTo(TextDecoder.prototype, "decode", () => {
        assertEquals(decodePrefix(bytes, options), [value, length + 2]);
      });
      assert(decoded <= 512 + 6 * length, `${decoded} bytes for ${length}`);
    }
  }
});

Deno.test("a look at the start of many bytes cuts no number, and skips no limit", () => {
  const padded = (text: string, encoding?: string) => bytesOf(text.padEnd(3000, " "), encoding);
  assertEquals(decodePrefix(padded("123456".padStart(515))), [123456, 515]);
  assertThrows(() => decodePrefix(padded("1"), { maxSize: 2999 }), JsonDecodeError, "2999 bytes");
  // These 6,000 bytes of UTF-16 are nearly 9,000 of UTF-8, in which the limit counts.
  const wide = padded("1 " + "日".repeat(2998), "utf-16le");
  assertThrows(() => decodePrefix(wide, { maxSize: 8000 }), JsonDecodeError, "8000 bytes");
});

Deno.test("each callback runs once for a long value at the start of many bytes", () => {
  let calls = 0;
  const count = () => void calls++, rest = `,"${"x".repeat(600)}"]`.padEnd(20_000);
  const cases = [
    ["[{}", { filterJsonObject: count }],
    ['[("T")[]', { allowTags: true, tags: { T: { thaw: count } } }],
    ["1".repeat(513) + " ", { reviver: count }],
  ] as const;
  for (const [start, options] of cases) {
    calls = 0;
    decodePrefix(bytesOf(start + rest), options);
    assertEquals([start, calls], [start, 1]);
  }
});

Deno.test("json5 is advised if it would read the prefix, whatever follows", () => {
  assertThrows(() => decodePrefix("[+1] ]"), JsonDecodeError, "json5");
});
