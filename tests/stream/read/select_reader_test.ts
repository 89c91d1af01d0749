import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { formatPointer } from "../../../lib/text/pointer.ts";
import { leadsOn, matchAt, NO_MATCH } from "../../../lib/stream/read/select_paths.ts";
import { TokenReader } from "../../../lib/stream/read/token_reader.ts";
import { fromJson, JsonDecodeStream, toJson } from "../../../mod.ts";
import * as any from "../../support/arbitraries.ts";
import { callsOf } from "../../support/engine.ts";
import { fc } from "../../support/fast_check.ts";
import { bytesOf, readChunks } from "../../support/inputs.ts";
import { select } from "../../support/streams.ts";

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

Deno.test("a value is read again only if it is a container that a longer path leads into", () => {
  const reads = (text: string, ...paths: string[]) =>
    callsOf(TokenReader.prototype, "value", () => select(text, paths, { backend: "pure" })).length;
  assertEquals([reads("[1]", "", "/0"), reads("[1]", ""), reads('"[1]"', "", "/0")], [2, 1, 1]);
});

Deno.test("a position that no path leads to has no match, and a skipped key hides no index", () => {
  const root = {
    patterns: [["*"], ["a", "b"]],
    path: "",
    depth: 0,
    skip: (key: string) => /a|0|c/.test(key),
  };
  assertStrictEquals(matchAt(root, "c"), NO_MATCH);
  assertEquals([0, "a"].map((key) => [matchAt(root, key).path, leadsOn(matchAt(root, key))]), [[
    "/0",
    false,
  ], ["/a", true]]);
});
