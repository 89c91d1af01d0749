/** `stringify` beside `JSON.stringify`. */

import { assertEquals, assertThrows } from "@std/assert";
import { engineJson } from "../../lib/text/engine_json.ts";
import { parse, stringify } from "../../mod.ts";
import * as any from "../support/arbitraries.ts";
import { meddler } from "../support/built_ins.ts";
import { engineResults, withProperty } from "../support/engine.ts";
import { fc } from "../support/fast_check.ts";
import { nested } from "../support/inputs.ts";
import type { Loose } from "../support/model.ts";

const { rawJSON } = JSON as Loose;

/** Runs `work` as it is, and then as on an engine with no `JSON.rawJSON`. */
function onBothEngines(work: () => void) {
  work();
  withProperty(engineJson, "rawJSON", { value: undefined }, work);
}

/** Runs `work` while the built-ins write a bigint as its digits. */
function withDigits<T>(work: () => T): T {
  let result!: T;
  const value = function (this: bigint) {
    return rawJSON(`${this}`);
  };
  withProperty(BigInt.prototype, "toJSON", { value }, () => result = work());
  return result;
}

const oddities = fc.constantFrom<unknown>(
  ...[undefined, NaN, -0, 1e21, Symbol(), () => 0, new Date(0), new Map([[1, 2]]), new Array(2)],
  ...[Object(1), Object("s"), Object(true), { toJSON: (key: string) => [key] }, rawJSON("1.0")],
  Object.create({ a: "inherited" }),
);
const bigints = fc.oneof(fc.bigInt(), fc.constantFrom(0n, Object(-5n)));
const values = fc.oneof(
  any.trees(fc.oneof(any.scalar, oddities)),
  any.trees(fc.oneof(any.scalar, oddities, bigints)),
);
const gaps = fc.constantFrom<Loose>(undefined, null, 0, 2, 99, -1, "\t", '"7', Object(3), true, {});
const keys = fc.oneof(any.text, fc.constantFrom<Loose>("a", "0", 1, Object("a"), null, "toJSON"));

Deno.test("stringify writes what the built-in writes, with a list of keys or any other argument", () => {
  const replacers = fc.oneof(fc.array(keys), fc.constantFrom<Loose>(undefined, null, 1, {}, "a"));
  return any.holds(fc.property(values, replacers, gaps, (value, given, gap) => {
    // Few generated lists would name a key of the value.
    const replacer = Array.isArray(given) ? [...given, ...Object.keys(Object(value))] : given;
    const expected = withDigits(() => JSON.stringify(value, replacer, gap));
    onBothEngines(() => assertEquals(stringify(value, replacer, gap), expected));
  }));
});

Deno.test("a replacer gets the built-in's calls, each once, and may give a bigint", () => {
  const trees = any.trees(fc.oneof(any.scalar, fc.bigInt()));
  return any.holds(fc.property(trees, fc.nat(), gaps, (value, seed, gap) => {
    function written(write: typeof stringify, digits: (n: bigint) => unknown) {
      const calls: unknown[] = [], meddle = meddler(seed, calls);
      const text = write(structuredClone(value), function (key, each) {
        const result = withDigits(() => meddle.call(this, key, each));
        const given = result === 7 ? 2n ** 64n : result;
        return typeof given === "bigint" ? digits(given) : given;
      }, gap);
      return [text, calls];
    }
    const expected = written(JSON.stringify as Loose, (n) => rawJSON(`${n}`));
    onBothEngines(() => assertEquals(written(stringify, (n) => n), expected));
  }));
});

Deno.test("without rawJSON, no string is taken for what stands for a bigint", () => {
  withProperty(engineJson, "rawJSON", { value: undefined }, () => {
    const [placeholder] = JSON.parse(
      engineResults("stringify", () => stringify([1n]))[0] as string,
    );
    const texts = [placeholder, `a"${placeholder}`, `"${placeholder}"`, `${placeholder}1`];
    const value = texts.map((text, i) => [text, Object(text), { [text]: BigInt(i) }, "$&"]);
    for (const gap of [0, 1, "\\", ":"]) {
      assertEquals(stringify(value, null, gap), withDigits(() => JSON.stringify(value, null, gap)));
    }
  });
});

Deno.test("a replacer and a reviver get their value as any, as the built-ins' do", () => {
  const text = stringify([{ secret: 1 }, 1n], (_key, value) => value?.secret ? undefined : value);
  assertEquals(parse(text, (_key, value) => value?.length ?? value), 2);
});

Deno.test("a list of keys applies at every level, beside a bigint", () => {
  const value = { id: 1n, 2: [{ secret: 1, id: 2n }], secret: 3n };
  const check = () => assertEquals(stringify(value, ["id", 2, "id"]), '{"id":1,"2":[{"id":2}]}');
  onBothEngines(check);
  withProperty(engineJson, "isRawJSON", { value: undefined }, check);
});

Deno.test("a list of keys leaves raw JSON and boxed primitives whole, beside a bigint", () => {
  const value = [1n, rawJSON("1.0"), Object(2n), Object(true), Object(3), Object("s")];
  assertEquals(stringify(value, ["a"]), '[1,1.0,2,true,3,"s"]');
});

Deno.test("stringify throws what the built-in throws, and tries nothing twice without a bigint", () => {
  const cycle: Record<string, unknown> = { id: 1n };
  cycle.self = cycle;
  for (const replacer of [undefined, ["id", "self"]]) {
    assertThrows(() => stringify(cycle, replacer), TypeError, "circular");
  }
  for (const error of [new TypeError("mine"), new RangeError("BigInt")]) {
    let calls = 0;
    const toJSON = () => {
      calls++;
      throw error;
    };
    assertEquals([assertThrows(() => stringify({ toJSON }), Error) === error, calls], [true, 1]);
  }
});

Deno.test("a toJSON for all bigints is called, and there is no limit of 512 levels", () => {
  withProperty(BigInt.prototype, "toJSON", { value: () => "mine" }, () => {
    assertEquals(stringify([1n]), '["mine"]');
  });
  assertEquals(stringify([1n, nested(600)]), `[1,${JSON.stringify(nested(600))}]`);
  assertEquals([{ a: 1n }, undefined].map(stringify), ['{"a":1}', undefined]);
});
