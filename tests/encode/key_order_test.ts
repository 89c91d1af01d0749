import { assertEquals } from "@std/assert";
import { sortByCodePoint } from "../../lib/encode/key_order.ts";
import { fromJson, toJson } from "../../mod.ts";
import * as any from "../support/arbitraries.ts";
import { holds } from "../support/arbitraries.ts";
import { encode } from "../support/backends.ts";
import { callsOf } from "../support/engine.ts";
import { fc } from "../support/fast_check.ts";
import { sameGraph } from "../support/graphs.ts";
import { Random } from "../support/random.ts";
import { carried } from "../support/state.ts";

Deno.test("canonical sorts by code point, and sortBy overrides it", () => {
  assertEquals(encode({ "9": 0, "10": 0, "-": 0 }, { canonical: true }), '{"-":0,"10":0,"9":0}');
  assertEquals(
    encode({ "😀": 0, "～": 0, "😀a": 0 }, { canonical: true }),
    '{"～":0,"😀":0,"😀a":0}',
  );
  const sortBy = (a: string, b: string) => b.localeCompare(a);
  assertEquals(
    encode({ a: { 1: 0, 2: 0 }, b: 0 }, { canonical: true, sortBy }),
    '{"b":0,"a":{"2":0,"1":0}}',
  );
});

Deno.test("canonical order is that of the keys' code points, however many there are", async () => {
  const points = (key: string) =>
    [...key].map((char) => char.codePointAt(0)!.toString().padStart(7, "0")).join("");
  await holds(
    fc.property(fc.uniqueArray(any.text, { maxLength: 400, size: "max" }), (keys) => {
      const sorted = keys.toSorted((a, b) => points(a) < points(b) ? -1 : 1);
      const text = encode(Object.fromEntries(keys.map((key) => [key, 0])), { canonical: true });
      assertEquals(text, `{${sorted.map((key) => `${toJson(key)}:0`)}}`);
    }),
    60,
  );
});

Deno.test("each key of a proxy keeps its own value, in whatever order it lists them", () => {
  const listing = (target: object, keys: string[]) => new Proxy(target, { ownKeys: () => keys });
  const [a, b] = [2n ** 64n, 2n ** 65n];
  for (
    const options of [{}, { skipKeys: "z" }, { replacer: (_: string, value: unknown) => value }]
  ) {
    assertEquals(encode(listing({ 10: a, 20: b }, ["20", "10"]), options), `{"20":${b},"10":${a}}`);
    assertEquals(encode(listing({ 1: a, x: [b] }, ["x", "1"]), options), `{"x":[${b}],"1":${a}}`);
    const keys = ["p", "q"];
    const fickle = new Proxy({ p: a, q: b }, { ownKeys: () => [...keys.reverse()] });
    assertEquals(fromJson(toJson(fickle, options)), { p: a, q: b });
  }
  const [first, second] = [{ n: 1 }, { n: 2 }];
  sameGraph(carried([listing({ 10: first, 20: second }, ["20", "10"]), first]), [
    { 10: first, 20: second },
    first,
  ]);
});

Deno.test("sorting a dictionary reads each key a few times, and compares few of them", () => {
  const random = new Random(1), letters = "abcdefghijklmnopqrstuvwxyz";
  const words = Array.from(
    { length: 2000 },
    (_, i) => random.pick(letters) + random.pick(letters) + i,
  );
  const work = (keys: string[]) => {
    const [copy, sorted] = [[...keys], keys.toSorted()];
    const reads = callsOf(String.prototype, "codePointAt", () => sortByCodePoint(copy)).length;
    assertEquals(copy, sorted);
    const sorts = callsOf(Array.prototype, "sort", () => sortByCodePoint([...keys])).length;
    return { usesEngine: sorts > 0, comparesFew: reads < 8 * keys.length };
  };
  const under = (prefix: string, count = 2000) =>
    words.slice(0, count).map((word) => prefix + word);
  assertEquals(
    [work(words), work(under("x".repeat(60)))],
    Array(2).fill({ usesEngine: false, comparesFew: true }),
  );
  // The radix sort tells only ASCII apart, and goes only so deep. The engine sorts what is left.
  assertEquals(
    [work(under("é")), work(under("x".repeat(20_000), 30))],
    Array(2).fill({ usesEngine: true, comparesFew: true }),
  );
  assertEquals([work(under("é", 24)).usesEngine, work(under("é", 25)).usesEngine], [false, true]);
  // Keys that are in order already are not moved, so they may be frozen.
  sortByCodePoint(Object.freeze(words.toSorted()) as string[]);
});
