/** Every limit at its exact boundary, on inputs that take each shortcut. */

import { assertEquals } from "@std/assert";
import { builtinTypes } from "../dump.ts";
import { readJson } from "../lib/http/mod.ts";
import { decodePrefix, fromJson, type JsonInput } from "../mod.ts";
import { Boxed, tags } from "./support/graphs.ts";
import { bytesOf, cut, ENCODINGS, parseChunks, readChunks } from "./support/inputs.ts";
import type { Loose } from "./support/model.ts";
import { times } from "./support/shapes.ts";
import { CODERS, DUMPERS, STATE_WRITERS } from "./support/writers.ts";

async function codeOf(work: () => Loose): Promise<unknown> {
  try {
    return (await work())?.error?.code ?? "fits";
  } catch (error) {
    return (error as Loose).code ?? (error as Loose).status ?? error;
  }
}

/** Checks that `work` succeeds at `limit`, and fails with `code` just below it. */
async function checkEdge(
  work: (limit: number) => unknown,
  limit: number,
  code: unknown,
  name: string,
) {
  const codes = [await codeOf(() => work(limit)), await codeOf(() => work(limit - 1))];
  assertEquals(codes, ["fits", code], name);
}

const dictionary = (last: string) =>
  `{${times(300, (i) => `"key ${i}":"${"x".repeat(20)}",`).join("")}"z":${last}}`;

/** Texts for the shortcuts of decoding, each with its depth. */
const TEXTS: [string, number][] = [
  ["[[]]", 2],
  ['{"a":{"é€😀":1}}', 2],
  ["[[[[1]]]]", 4],
  ['[{"a":["[[[[",9007199254740993]}]', 3],
  ['[[1,2],[3,"日本語日本語日本語日本語日本語日本語"]]', 2],
  [dictionary("[[]]"), 3],
  [`[${dictionary("{}")}]`, 3],
];

/** Each reader gets small values first, after which it reads several at once. */
const STREAMS: Record<string, [around: (text: string) => string, levels: number, options: object]> =
  {
    concatenated: [(text) => `[] []${text}[]`, 0, {}],
    lines: [(text) => `[]\r\n\ufeff${text}\r\n[]`, 0, { format: "lines" }],
    array: [(text) => `[1,${text},1]`, 1, { format: "array" }],
    path: [(text) => `{"a":[${text}]}`, 2, { format: "array", path: "/a" }],
    select: [(text) => `[1,${text},1]`, 1, { format: "select", paths: ["/*"] }],
    partial: [(text) => text, 0, { format: "partial" }],
  };

function readersOf(text: string): [string, levels: number, (options: object) => unknown][] {
  const inputs: JsonInput[] = [text, ...ENCODINGS.map((encoding) => bytesOf(text, encoding))];
  const streams = Object.entries(STREAMS).flatMap(([name, [around, levels, format]]) =>
    [around(text), bytesOf(around(text)), bytesOf(around(text), "utf-16le")].flatMap((input) =>
      [7, 1e6].map((size): [string, number, (options: object) => unknown] => [
        `${name} in chunks of ${size}`,
        levels,
        (options) => readChunks(cut(input, size), { ...format, ...options }),
      ])
    )
  );
  return [
    ...inputs.flatMap((input): typeof streams => [
      ["fromJson", 0, (options) => fromJson(input, options)],
      ["decodePrefix", 0, (options) => decodePrefix(input, options)],
    ]),
    ["relaxed", 0, (options) => fromJson(text, { ...options, relaxed: true })],
    ["incremental", 0, (options) => parseChunks([`[] []${text}[]`], options)],
    ...streams,
  ];
}

Deno.test("every reader stops exactly at maxDepth and at maxSize", async () => {
  for (const [text, depth] of TEXTS) {
    const size = bytesOf(text).length;
    for (const [name, levels, read] of readersOf(text)) {
      for (const backend of text.length < 99 ? ["auto", "pure"] : ["auto"]) {
        const label = `${name}, ${backend}: ${text.slice(0, 40)}`;
        await checkEdge((maxDepth) => read({ maxDepth, backend }), depth + levels, "depth", label);
        await checkEdge((maxSize) => read({ maxSize, backend }), size, "size", label);
      }
    }
    for (const headers of [{}, { "content-length": `${size}` }] as Record<string, string>[]) {
      await checkEdge(
        (maxSize) => readJson(new Response(text, { headers }), { maxSize }),
        size,
        413,
        text,
      );
    }
  }
});

Deno.test("what a stream passes over counts for maxDepth too", async () => {
  for (const [text, depth] of TEXTS) {
    for (
      const format of [{ format: "select", paths: [] }, { format: "array", path: "/a" }] as const
    ) {
      const read = (maxDepth: number) =>
        readChunks([`{"a":[],"b":${text}}`], { ...format, maxDepth });
      await checkEdge(read, depth + 1, "depth", text);
    }
  }
});

Deno.test("an integer may have 10,000 digits, on each path", async () => {
  for (const around of ["@", "[@]", '{"1":[-@,2]}']) {
    for (
      const options of [{}, { backend: "pure" }, { json5: true }, {
        bigIntegers: "string",
      }] as const
    ) {
      const read = (room: number) =>
        fromJson(around.replace("@", "7".repeat(20_000 - room)), options);
      await checkEdge(read, 10_000, "number", around);
    }
  }
});

const wide = Object.fromEntries(times(200, (i) => [`k${i}`, i]));

/** Containers for the shortcuts of encoding, each one level deep. */
const INNERMOST: unknown[] = [
  [],
  [1],
  [2n ** 64n],
  {},
  { a: 1 },
  { b: -0, a: 1 },
  { 2: 0, 1: 0 },
  wide,
  { toJSON: () => [1] },
  times(5000, () => "long enough"),
];

Deno.test("every writer stops exactly at maxDepth", async () => {
  const replacer = (_: string, value: unknown) => value;
  const families = [
    [CODERS, [{}, { canonical: true }, { replacer }, { skipKeys: "x" }, { spaceAfter: true }]],
    [DUMPERS, [{}, { pretty: true }]],
    [STATE_WRITERS, [{}, { skipKeys: "x" }]],
  ] as const;
  for (const [writers, choices] of families) {
    for (const [name, write] of Object.entries(writers)) {
      const levels = name === "JsonEncodeStream array" ? 3 : 2;
      for (const options of choices) {
        for (const [i, a] of INNERMOST.entries()) {
          const label = `${name}, value ${i}, ${Deno.inspect(options)}`;
          await checkEdge(
            (maxDepth) => write({ a }, { ...options, maxDepth }),
            levels,
            "depth",
            label,
          );
        }
      }
    }
  }
});

Deno.test("a tag, a mark and a constructor's list count as levels", async () => {
  const replacer = (_: string, value: unknown) => value;
  // The depth as a tag, as state, and by builtinTypes. An absent one is not tried.
  const cases: [unknown, number?, number?, number?][] = [
    [new Set([[1]]), 2, 2, 2],
    [new Map([["a", [1]]]), 3, 2, 3],
    [new Date(0), 1],
    [Uint8Array.of(1), 1, undefined, 1],
    [new Boxed([1]), 2, 2],
    [new Error("", { cause: [] }), undefined, 2],
    [Object.assign(Array(2), { 1: [] }), 2, 2, 2],
  ];
  for (const [value, asTag, asState, asCall] of cases) {
    const ways = [
      ...[undefined, replacer].flatMap((replacer) => [
        [CODERS.toJson, asTag, { allowTags: true, tags, replacer }],
        [CODERS.streamJson, asTag, { allowTags: true, tags, replacer }],
        [DUMPERS.jsonDump, asCall, { handleUnknownTypes: builtinTypes, replacer }],
      ]),
      [STATE_WRITERS.stringifyState, asState, { tags }],
    ] as Loose[];
    for (const [write, depth, options] of ways.filter(([, depth]) => depth)) {
      await checkEdge(
        (maxDepth) => write([value], { ...options, maxDepth }),
        depth + 1,
        "depth",
        Deno.inspect([value, options]),
      );
    }
  }
});
