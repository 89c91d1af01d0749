/** Logs, joined files and other input as people really have it. */

import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { fromJson, JsonDecodeError, type JsonDecodeStreamOptions, JsonXS } from "../mod.ts";
import { decode, refusal } from "./support/backends.ts";
import { bytesOf, cut, ENCODINGS, parseChunks, rawBytes, readChunks } from "./support/inputs.ts";

/** The values of JSON Lines and the text of the bad ones, which must not depend on the cut. */
function lines(input: string | Uint8Array, options?: JsonDecodeStreamOptions) {
  const [whole, ...others] = [input.length, 1, 7].map((size) => {
    const bad: string[] = [];
    const onError = (_: Error, line: string) => void bad.push(line);
    return [readChunks(cut(input, size), { ...options, format: "lines", onError }).values, bad];
  });
  for (const other of others) assertEquals(other, whole);
  return whole;
}

Deno.test("zero bytes before a log spoil one line, and are not taken for a wide encoding", () => {
  for (const count of [1, 2, 3, 4, 5, 100]) {
    const zeros = "\0".repeat(count), input = bytesOf(zeros + '{"a":1}\n[2]\n[3]\n');
    assertEquals(lines(input), [[[2], [3]], [zeros + '{"a":1}']]);
    assertEquals(refusal(input, {}, "zero bytes"), ["syntax", 0]);
    assertEquals(parseChunks([input]).error?.offset, 0);
    assertEquals(lines(bytesOf(`[${zeros}${zeros}\0\0\0\0\0\0\n[2]`))![0], [[2]]);
  }
});

Deno.test("zero bytes that spell the start of a text still tell its encoding", () => {
  for (const encoding of ENCODINGS) {
    for (const text of ["1", "[]", '"日"', '"Ā"', " null", "-1", "#é\n1"]) {
      const expected = fromJson(text, { relaxed: true }), bytes = bytesOf(text, encoding);
      assertEquals(decode(bytes, { relaxed: true }), expected);
      assertEquals(parseChunks(cut(bytes, 1), { relaxed: true }).values, [expected]);
    }
  }
});

Deno.test("a raw line feed in a string is reported at once, and reading can go on after it", () => {
  for (const cutLine of ['{"k":"cu\n', '"cu\n', '[[{"k\n', '["\\\n', "['cu\n"]) {
    const coder = new JsonXS({ allowSinglequote: true });
    assertEquals(coder.incrParseAll('{"k":0}\n' + cutLine), [{ k: 0 }]);
    const { code, offset } = assertThrows(() => coder.incrParse(), JsonDecodeError);
    assertEquals([code, offset], ["syntax", 7 + cutLine.length]);
    coder.incrSkip();
    assertEquals(coder.incrParseAll('{"k":1}\n'), [{ k: 1 }]);
  }
  assertThrows(() => new JsonXS().incrParse('{"k":"cu\n{"k":1}\n'), JsonDecodeError, "loose");
  assertEquals(parseChunks(['{"k":"a\n', 'b"}'], { loose: true }).values, [{ k: "a\nb" }]);
});

Deno.test("incrSkip drops a bad word whole, however it is cut", () => {
  for (const word of ["x123", "tru3", "0123", "1.x5", "-x1", "é😀1", "NaN1", "nul", "+1e-5"]) {
    for (const text of [word + " [5]", word + "[5]"]) {
      for (const size of [1, 99]) {
        const coder = new JsonXS(), seen: unknown[] = [];
        for (const chunk of cut(text, size)) {
          coder.incrFeed(chunk);
          try {
            seen.push(...coder.incrParseAll());
          } catch {
            coder.incrSkip();
            seen.push("error", ...coder.incrParseAll());
          }
        }
        assertEquals(seen, ["error", [5]], text);
      }
    }
  }
});

Deno.test("a BOM of a joined file is skipped in streams, and is named elsewhere", () => {
  const joined = "\ufeff[1]\r\n\ufeff[2]\n\ufeff\n\ufeff3";
  for (const encoding of ENCODINGS) {
    assertEquals(lines(bytesOf(joined, encoding), { maxSize: 3 }), [[[1], [2], 3], []]);
    assertEquals(parseChunks(cut(bytesOf(joined, encoding), 1)).values, [[1], [2], 3]);
  }
  assertEquals(refusal(joined, {}, "BOM"), ["syntax", 6]);
  assertStringIncludes(
    readChunks(["[1,\n\ufeff2]"], { format: "array" }).error!.message as string,
    "BOM",
  );
});

Deno.test("bytes may be in a shared or a resizable buffer", () => {
  for (const buffer of [new SharedArrayBuffer(3), new ArrayBuffer(3, { maxByteLength: 9 })]) {
    new Uint8Array(buffer).set(bytesOf("[1]"));
    assertEquals([decode(buffer), decode(new Uint8Array(buffer))], [[1], [1]]);
  }
});

Deno.test("onError gets the bad line, up to 4,096 code units", () => {
  const long = "x".repeat(5000);
  assertEquals(lines(`[oops\r\n1\n${long}\n"too long"\n[2,`, { maxSize: 8 }), [
    [1],
    ["[oops", long.slice(0, 4096), '"too long"', "[2,"],
  ]);
  assertEquals(lines(rawBytes('"caf\xe9 noir"\n1\n\xff')), [[1], ['"caf\ufffd noir"', "\ufffd"]]);
});

Deno.test("a message names the cause, and never advises what is in use", () => {
  const cases: [string, JsonDecodeStreamOptions, string][] = [
    ...["NaN", "[Infinity]", "-Infinity", '{"a":-Infinity}'].flatMap((text) =>
      (["concatenated", "lines"] as const).map((
        format,
      ): typeof cases[0] => [text, { format }, "JSON has no"])
    ),
    ["[NaN]", { format: "array" }, "JSON has no NaN"],
    ["[1]\r[2]\r", { format: "lines" }, "carriage return"],
    ["[1][2]", { format: "array" }, '"concatenated"'],
    ["\x1e[1]\n", {}, "RFC 7464"],
    ["\x1e[1]\n", { format: "lines" }, "RFC 7464"],
    ["/* a */ # b", { format: "array", relaxed: true }, "nothing but comments"],
    ['{"a":{}}', { format: "array", path: "/a" }, "a longer path"],
  ];
  for (const [text, options, cause] of cases) {
    const message = readChunks(cut(text, 1), options).error!.message as string;
    assertStringIncludes(message, cause);
    assert(!/JsonDecodeStream|the path option/.test(message), message);
  }
  assertEquals(refusal("// a", { relaxed: true }, "nothing but comments"), ["truncated", 4]);
  assert(!assertThrows(() => fromJson("Not Found"), Error).message.includes("NaN"));
});
