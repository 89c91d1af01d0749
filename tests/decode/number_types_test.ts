/** The option `numberTypes`, in every reader. */

import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { JsonBodyError, readJson } from "../../lib/http/mod.ts";
import { BigFloat, decodePrefix, fromJson, JsonXS, type JsonXSOptions } from "../../mod.ts";
import * as any from "../support/arbitraries.ts";
import { decode, refusal } from "../support/backends.ts";
import { callsOf, engineResults } from "../support/engine.ts";
import { fc } from "../support/fast_check.ts";
import { cut, readChunks } from "../support/inputs.ts";
import type { Loose } from "../support/model.ts";

const BIG = "9007199254740993", LONGEST = "9".repeat(10_001);
type Type = NonNullable<JsonXSOptions["numberTypes"]>[string];

/** What a number becomes under a key of that type. */
const typed = (token: string, n: Type, options?: JsonXSOptions) =>
  (decode(`{"n":${token}}`, { ...options, numberTypes: { n } }) as { n: unknown }).n;

Deno.test("a number becomes its key's type, whatever its size and the other options", () => {
  const others = [{}, { bigIntegers: "string", bigDecimals: "string" }, { bigIntegers: "number" }, {
    allowBignum: true,
  }] as const;
  for (const options of others) {
    for (const token of ["0", "-0", "19.90", "1E3", BIG, "0.10000000000000000001"]) {
      assertEquals(typed(token, "string", options), token);
      assertEquals(typed(token, "BigFloat", options), new BigFloat(token));
      assertEquals(typed(token, "number", options), Number(token));
    }
    assertEquals(
      ["-0", "-7", BIG, "12.0", "1e3", "150e-1", "-0.0"].map((token) =>
        typed(token, "bigint", options)
      ),
      [0n, -7n, BigInt(BIG), 12n, 1000n, 15n, 0n],
    );
  }
  assertEquals([typed("1e999", "string"), typed(LONGEST, "string")], ["1e999", LONGEST]);
  assertEquals(typed(LONGEST, "BigFloat"), new BigFloat(LONGEST));
});

Deno.test("a number that its type cannot hold is a number error", async () => {
  const refused = {
    bigint: ["1.5", "1e18", `${BIG}.0`, "12.00000000000000000001", "1e-999", "1e999", LONGEST],
    number: ["1e999", "9".repeat(400)],
  };
  for (const [n, tokens] of Object.entries(refused)) {
    for (const token of tokens) {
      assertEquals(refusal(`{"n":[${token}]}`, { numberTypes: { n: n as Type } }), ["number", 6]);
    }
  }
  const reading = () => readJson(new Response('{"n":1.5}'), { number_types: { n: "bigint" } });
  assertEquals((await assertRejects(reading, JsonBodyError, "expected an integer")).status, 400);
  assertThrows(() => typed("1", "bigInt" as Type), RangeError, 'did you mean "bigint"');
});

Deno.test("JSON5's numbers get their types too", () => {
  const json5 = { json5: true };
  assertEquals(["0x10", "+1.", "-0"].map((token) => typed(token, "bigint", json5)), [16n, 1n, 0n]);
  assertEquals([".5", "0xF", "NaN"].map((token) => typed(token, "string", json5)), [
    "0.5",
    "15",
    "NaN",
  ]);
  assertEquals(typed("-Infinity", "number", json5), -Infinity);
  for (const n of ["bigint", "BigFloat"] as const) {
    assertEquals(refusal("{n:NaN}", { json5: true, numberTypes: { n } }), ["number", 3]);
  }
});

Deno.test("a tag keeps its numbers, and filters and a reviver see the types", () => {
  assertEquals(typed('[("Set")[1],2]', "bigint", { allowTags: true }), [new Set([1]), 2n]);
  const numberTypes = { n: "bigint" } as const;
  assertEquals(decode('{"n":1}', { numberTypes, filterJsonObject: ({ n }) => typeof n }), "bigint");
  const reviver = (key: string, value: unknown) => key ? typeof value : value;
  assertEquals(decode('{"n":1}', { numberTypes, reviver }), { n: "bigint" });
  const coder = new JsonXS().numberTypes(numberTypes);
  assertEquals([coder.decode('{"n":1}'), coder.numberTypes().decode('{"n":1}')], [{ n: 1n }, {
    n: 1,
  }]);
});

Deno.test("ids are read by the engine, even beside a long decimal", () => {
  const text = `[{"n":1,"lat":52.520000000000003},{"n":${BIG}}]`;
  let value: unknown;
  const results = engineResults(
    "parse",
    () => value = fromJson(text, { numberTypes: { n: "bigint" } }),
  );
  assertEquals(results[0] === value, true);
});

/** The manual's rule, on a value whose numbers are all integers. */
function model(value: unknown, types: Record<string, Type>, type?: Type): unknown {
  if (Array.isArray(value)) return value.map((item) => model(item, types, type));
  if (typeof value === "object" && value !== null) {
    const typeOf = new Map(Object.entries(types));
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, model(item, types, typeOf.get(key))]),
    );
  }
  if (type === undefined || (typeof value !== "number" && typeof value !== "bigint")) return value;
  const makers = {
    bigint: BigInt,
    string: String,
    number: Number,
    BigFloat: (n: Loose) => new BigFloat(`${n}`),
  };
  return makers[type](value);
}

const key = fc.constantFrom("a", "b", "0", "__proto__", "toString");
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom("1", "-20", BIG, '"5"', "null"),
    fc.array(tie("tree"), { maxLength: 3 }).map((items) => `[${items}]`),
    fc.uniqueArray(fc.tuple(key, tie("tree")), { selector: ([name]) => name, maxLength: 3 })
      .map((members) => `{${members.map(([name, text]) => `"${name}":${text}`)}}`),
  ),
}));
const tables = fc.array(
  fc.tuple(key, fc.constantFrom("bigint", "bigint", "number", "string", "BigFloat")),
  { maxLength: 3 },
)
  .map(Object.fromEntries);

Deno.test("every reader types the numbers under a key and in its arrays, and a picked value too", () =>
  any.holds(
    fc.property(tree, tables, fc.integer({ min: 1, max: 99 }), (inner, numberTypes, size) => {
      const text = `{"a":[${inner},${inner}]}`,
        expected = model(fromJson(text), numberTypes) as Loose;
      const streamed = (input: string, options: object) =>
        readChunks(cut(input, size), { ...options, numberTypes }).values;
      assertEquals(decode(text, { numberTypes }), expected);
      assertEquals(decodePrefix(`${text} x`, { numberTypes })[0], expected);
      for (const format of ["lines", "concatenated"]) {
        assertEquals(streamed(`${text}\n`.repeat(3), { format }), Array(3).fill(expected));
      }
      assertEquals(streamed(text, { format: "partial" }).at(-1), expected);
      assertEquals(streamed(text, { format: "array", path: "/a" }), expected.a);
      const paths = ["/a", "/a/*", "/a/1/*"];
      for (const some of [paths, paths.slice(1), paths.slice(2)]) {
        for (const { path, value } of streamed(text, { format: "select", paths: some }) as Loose) {
          assertEquals(
            value,
            path.split("/").slice(1).reduce((it: Loose, step: string) => it[step], expected),
          );
        }
      }
    }),
  ));

Deno.test("a stream finds a value's key without a search through the open arrays", () => {
  const depth = 300, text = `{"n":${"[".repeat(depth)}${"1,".repeat(999)}1${"]".repeat(depth)}}`;
  const paths = [`/n${"/0".repeat(depth)}`], numberTypes = { n: "string" } as const;
  const searches = callsOf(Array.prototype, "findLast", () => {
    const { values } = readChunks([text], { format: "select", paths, numberTypes });
    assertEquals(values, [{ path: paths[0], value: "1" }]);
  });
  assertEquals(searches.length, 0);
});
