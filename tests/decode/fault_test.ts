import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { gzipSync } from "node:zlib";
import { jsonResponse } from "../../lib/http/mod.ts";
import {
  fromJson,
  JsonDecodeError,
  type JsonDecodeStreamOptions,
  JsonEncodeError,
  type JsonXSOptions,
} from "../../mod.ts";
import { decode, refusal } from "../support/backends.ts";
import { everyCut } from "../support/cuts.ts";
import { cut, readChunks } from "../support/inputs.ts";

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

Deno.test("advice is true", () => {
  const messageOf = (text: string, options?: object) =>
    assertThrows(() => decode(text, options), JsonDecodeError).message;
  for (
    const text of [
      String.raw`{"f":"\alpha","p":"d:\proj"}`,
      String.raw`"c:\users"`,
      String.raw`"\x41"`,
    ]
  ) {
    assert(messageOf(text).endsWith("; to keep a backslash, double it"), text);
  }
  assert(!messageOf(String.raw`{p:"d:\proj"}`).includes("json5"));
  assert(!messageOf(String.raw`{a\a:1}`, { json5: true }).includes("option"));
  assertStringIncludes(messageOf("{1:1}", { json5: true }), "allowBarekey");
  for (const value of [(async function* () {})(), Promise.resolve()]) {
    const { message } = assertThrows(
      () => jsonResponse(value),
      JsonEncodeError,
      "the stream option",
    );
    assert(!message.includes("allowBlessed"));
  }
});

Deno.test("Perl's words for numbers that are not finite are named, wherever the text is cut", () => {
  for (const word of ["inf", "-inf", "nan", "-nan", "Inf", "-Inf"]) {
    const text = `[1,${word}]`, cause = `JSON has no ${word.replace("-", "")}, which Perl writes`;
    assertEquals(refusal(text, {}, cause)[0], "syntax");
    for (const format of ["concatenated", "lines", "array", "partial"] as const) {
      for (const chunks of everyCut(text)) {
        assertStringIncludes(readChunks(chunks, { format }).error!.message as string, cause);
      }
    }
  }
  for (const text of ["[info]", "[nanny]", "[nul]"]) {
    assert(!assertThrows(() => decode(text), JsonDecodeError).message.includes("Perl"));
  }
});

Deno.test("gzipped data is named", () => {
  for (const text of ["[1]", JSON.stringify(Array.from({ length: 999 }, (_, i) => i))]) {
    const bytes = new Uint8Array(gzipSync(text));
    assertThrows(() => decode(bytes), JsonDecodeError, "gzip");
    for (const format of ["concatenated", "lines", "array"] as const) {
      for (const size of [1, 99]) {
        assertStringIncludes(
          readChunks(cut(bytes, size), { format }).error!.message as string,
          "gzip",
        );
      }
    }
  }
});

Deno.test("an unexpected word is quoted whole, wherever the text is cut", () => {
  const cases: [text: string, offset: number, found: string][] = [
    ['[{"ok": True}]', 8, `"True"; True is Python's`],
    ['[ObjectId("1")]', 1, '"ObjectId"'],
    ["[undefined]", 1, '"undefined"; JSON has no undefined'],
    ["[nothing]", 2, '"nothing"'],
    ["[nul]", 4, '"]"'],
    ["[1 and_2$]", 3, '"and_2$"'],
    [`[${"a".repeat(20)}]`, 1, `"${"a".repeat(20)}"`],
    [`[${"a".repeat(30)}]`, 1, `"${"a".repeat(20)}"...`],
    [String.raw`["\query"]`, 3, '"q"; to keep'],
    ["None", 0, '"None"; None is Python'],
    ["Traceback (most", 0, '"Traceback"'],
    ["<think>", 0, `"<"; the text begins with a model's reasoning`],
    [")]}'\n[1]", 0, `")"; )]}' is a prefix that guards against script inclusion`],
  ];
  for (const [text, offset, found] of cases) {
    assertEquals(refusal(text, {}, `found ${found}`), ["syntax", offset]);
    for (const format of ["concatenated", "lines", "array", "partial"] as const) {
      for (const chunks of [1, 2, 3, 99].map((size) => cut(text, size))) {
        const { error } = readChunks(chunks, { format });
        assertStringIncludes(error!.message as string, `found ${found}`);
      }
    }
  }
});

Deno.test("a message says exactly what was expected, what was found, and what may help", () => {
  const cases: [string, string, JsonXSOptions?][] = [
    ["x".repeat(20), `a value at line 1, column 1, found "${"x".repeat(20)}"`],
    ["x".repeat(21), `a value at line 1, column 1, found "${"x".repeat(20)}"...`],
    ["[1.xy]", 'a digit at line 1, column 4, found "x"'],
    ['"\\', "an escape such as \\n, \\\\ or \\u0041 at line 1, column 3, found the end"],
    [
      '"\\u00`0"',
      'a hexadecimal digit at line 1, column 6, found "`"; to keep a backslash, double it',
    ],
    ["[1:", '"," or "]" at line 1, column 3, found ":"'],
    ['"":', 'the end of the text at line 1, column 3, found ":"'],
    ["[[]]", "at most 1 levels of nesting at line 1, column 2; the maxDepth option allows more", {
      maxDepth: 1,
    }],
    ["[/*/]", '"*/" at line 1, column 6, found the end', { relaxed: true }],
  ];
  for (const [text, message, options] of cases) {
    const error = assertThrows(() => fromJson(text, options), JsonDecodeError);
    assertEquals(error.message, `Cannot decode JSON: expected ${message}`);
  }
});
