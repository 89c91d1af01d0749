import { assert, assertEquals, assertThrows } from "@std/assert";
import { fromJson, JsonDecodeStream, toJson } from "../mod.ts";
import { formatPointer } from "../lib/pointer.ts";
import * as any from "./support/arbitraries.ts";
import { bytesOf, cut, readChunks } from "./support/inputs.ts";
import { fc } from "./support/npm.ts";

const select = (text: string, paths: string[], options?: object) =>
  readChunks([text], { format: "select", paths, ...options });

function* picked(value: unknown, patterns: string[][], keys: string[] = []): Generator<unknown> {
  const matches = (pattern: string[]) =>
    pattern.length === keys.length && pattern.every((key, i) => key === "*" || key === keys[i]);
  if (patterns.some(matches)) yield { path: formatPointer(keys), value };
  if (typeof value !== "object" || value === null) return;
  for (const [key, item] of Object.entries(value)) yield* picked(item, patterns, [...keys, key]);
}

Deno.test('"select" equals picking from the whole document, at every cut', async () => {
  const patterns = fc.array(
    fc.array(fc.constantFrom("*", "*", "*", "0", "1", "a", "", "/", "__proto__"), { maxLength: 3 }),
    { maxLength: 3 },
  );
  await any.holds(
    fc.property(any.trees(any.exactScalar), patterns, fc.boolean(), (value, patterns, pretty) => {
      const bytes = bytesOf(toJson(value, { pretty }));
      const expected = { values: [...picked(fromJson(bytes), patterns)], error: undefined };
      const options = { format: "select", paths: patterns.map(formatPointer) } as const;
      for (let i = 0; i < Math.min(bytes.length, 400); i++) {
        assertEquals(readChunks([bytes.slice(0, i), bytes.slice(i)], options), expected);
      }
    }),
    400,
  );
});

Deno.test("values come in the document's order, inner ones after the outer, and repeated keys each", () => {
  const { values } = select('{"a":{"9":1,"1":2},"a":3}', ["/a/*", "/a", "/*"]);
  assertEquals(values, [
    { path: "/a", value: { 9: 1, 1: 2 } },
    { path: "/a/9", value: 1 },
    { path: "/a/1", value: 2 },
    { path: "/a", value: 3 },
  ]);
});

Deno.test("the rest is checked, and only what is given counts for maxSize", () => {
  const { values, error } = select('{"big":[1,2,3,4,5],"a":1,"b":tru}', ["/a", "/none"], {
    maxSize: 5,
  });
  assertEquals([values, error?.code, error?.offset], [[{ path: "/a", value: 1 }], "syntax", 32]);
  assertEquals(select('{"a":[1,2,3]}', ["/a"], { maxSize: 5 }).error?.code, "size");
  assertEquals(select('{"a":1,"a":2}', [], { allowDupkeys: false }).error?.code, "duplicate");
  assertEquals(select("", ["/a"]).error?.code, "truncated");
});

Deno.test("the format and its paths are checked", () => {
  assertThrows(() => new JsonDecodeStream({ format: "select" }), TypeError, '"paths"');
  assertThrows(() => new JsonDecodeStream({ paths: ["/a"] }), TypeError, '"select"');
  assertThrows(
    () => new JsonDecodeStream({ format: "select", paths: ["a"] }),
    RangeError,
    "paths[0]",
  );
  assertThrows(
    () => new JsonDecodeStream({ format: "select", paths: "/a" as never }),
    TypeError,
    "array",
  );
});

Deno.test("runs of members go to the engine, and give what the token reader gives", () => {
  const rows = Array.from(
    { length: 3000 },
    (_, id) => `{"id":${id},"big":9007199254740993,"s":"],\\"","o":{"id":[${id}]}}`,
  );
  const odd = [
    '{"id":1,"id":2}',
    '{"9":{"id":1},"1":{"id":2}}',
    '{"a":1e999,"a":1}',
    '{"a":1,}',
    "[[[[[1]]]]]",
    "1 2",
  ];
  const all = [["/next"], ["/rows/*/id"], ["/rows/*/*/id", "/rows/7"], [
    "/rows/*/o",
    "/rows/*/o/id",
  ], ["/rows/2999/*"]];
  for (const extra of odd) {
    const text = `{"rows":[${rows.toSpliced(2000, 0, extra)}],"next":1,"next":2}`,
      chunks = cut(bytesOf(text), 50_000);
    for (const paths of all) {
      for (
        const more of [{}, { maxDepth: 6 }, { allowDupkeys: false }, {
          maxSize: 100,
          relaxed: true,
        }]
      ) {
        const read = (backend: "auto" | "pure") =>
          readChunks(chunks, { format: "select", paths, backend, ...more });
        assertEquals(read("auto"), read("pure"));
      }
    }
  }
  const { parse } = JSON;
  let calls = 0;
  try {
    JSON.parse = (text) => (calls++, parse(text));
    assertEquals(select(`{"rows":[${rows}],"next":1}`, ["/rows/*/id"]).values.length, 3000);
  } finally {
    JSON.parse = parse;
  }
  assert(calls < 20, `${calls} calls`);
});
