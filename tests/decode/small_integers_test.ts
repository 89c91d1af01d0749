/** `smallIntegers`, beside lossless-json. */

import { assertEquals } from "@std/assert";
import { BigFloat, JsonXS } from "../../mod.ts";
import * as any from "../support/arbitraries.ts";
import { decode } from "../support/backends.ts";
import { fc } from "../support/fast_check.ts";
import { lossless } from "../support/npm.ts";

const EVERY = { smallIntegers: "bigint" } as const, BIG = "9007199254740993";

const tokens = fc.oneof(
  fc.bigInt().map(String),
  fc.integer().map(String),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
  fc.constantFrom("-0", "-0.0", "1.0", "1e3", "1E+0", "999999999999999", "9007199254740991", '"7"'),
);

Deno.test("every integer becomes a bigint, as with lossless-json's parseNumberAndBigInt", () =>
  any.holds(fc.property(fc.array(tokens, { minLength: 1 }), (items) => {
    for (const text of [items[0]!, `{"a":[${items}],"b":{"c":${items[0]}}}`]) {
      assertEquals(decode(text, EVERY), lossless.parse(text, null, lossless.parseNumberAndBigInt));
    }
  })));

Deno.test("the other options for numbers keep their own part", () => {
  const text = `{"n":1,"all":[-0,9007199254740991,${BIG},1.0]}`, safe = 2n ** 53n - 1n;
  assertEquals(decode(text, { ...EVERY, bigIntegers: "string", numberTypes: { n: "number" } }), {
    n: 1,
    all: [0n, safe, BIG, 1],
  });
  assertEquals(decode(text, { ...EVERY, bigIntegers: "number", allowBignum: true }), {
    n: 1n,
    all: [0n, safe, Number(BIG), new BigFloat("1.0")],
  });
  assertEquals(decode("[0x10,+1,-0,1.,NaN]", { ...EVERY, json5: true }), [16n, 1n, 0n, 1, NaN]);
});

Deno.test("filters, tags and a reviver see the bigint", () => {
  assertEquals(decode('{"n":1}', { ...EVERY, filterJsonObject: ({ n }) => typeof n }), "bigint");
  assertEquals(decode("1", { ...EVERY, reviver: (_key, value) => typeof value }), "bigint");
  assertEquals(decode('("Set")[1]', { ...EVERY, allowTags: true }), new Set([1n]));
});

Deno.test("the coder's method sets the type, and with no argument restores it", () => {
  const coder = new JsonXS().smallIntegers("bigint");
  assertEquals([coder.getSmallIntegers(), coder.decode("1")], ["bigint", 1n]);
  assertEquals([coder.smallIntegers().getSmallIntegers(), coder.decode("1")], ["number", 1]);
});
