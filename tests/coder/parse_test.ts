// deno-lint-ignore-file no-import-prefix
/** `parse` beside `JSON.parse`. */

import { assert, assertEquals, assertThrows } from "@std/assert";
import { engineJson } from "../../lib/text/engine_json.ts";
import { JsonDecodeError, parse, type Reviver, stringify, toJson } from "../../mod.ts";
import * as any from "../support/arbitraries.ts";
import { common, meddler } from "../support/built_ins.ts";
import { callsOf, withProperty } from "../support/engine.ts";
import { fc } from "../support/fast_check.ts";
import { serving } from "../support/loopback.ts";
import type { Loose } from "../support/model.ts";
import { Random } from "../support/random.ts";
import { LONG } from "../support/scope.ts";

const { rawJSON } = JSON as Loose, BIG = "9007199254740993";

/** Makes the built-in exact, by the text that it shows a reviver. */
const exactly: Reviver = (_key, value, { source = "" }) =>
  /^-?\d+$/.test(source) && !Number.isSafeInteger(value) ? BigInt(source) : value;

const tokens = fc.constantFrom(
  ...["1e999", "-1e999", "-0", "1e20", `${BIG}.0`, `"${BIG}"`, "9007199254740991", "1.50"],
).map(rawJSON);
const textsOf = (...leaves: fc.Arbitrary<unknown>[]) =>
  fc.tuple(any.trees(fc.oneof(common, tokens, ...leaves)), fc.boolean()).map(
    ([value, repeats]) => {
      const text = JSON.stringify(value, null, repeats ? 1 : 0);
      return repeats ? `{"a":${text},"1":${text},"a":[${text}]}` : text;
    },
  );
const texts = fc.oneof(textsOf(), textsOf(any.scalar, fc.bigInt().map((n) => rawJSON(`${n}`))));

Deno.test("parse reads what the built-in reads, with big integers exact", () =>
  any.holds(fc.property(texts, (text) => {
    const expected = JSON.parse(text, exactly as Loose);
    assertEquals(parse(text), expected);
    assertEquals(stringify(parse(text)), stringify(expected));
    withProperty(
      engineJson,
      "rawJSON",
      { value: undefined },
      () => assertEquals(parse(text), expected),
    );
  })));

Deno.test("a reviver gets the built-in's calls, whether or not the text has a big integer", () =>
  any.holds(fc.property(textsOf(), fc.nat(), (inner, seed) => {
    function revived(read: typeof parse, number: string) {
      const calls: unknown[] = [], meddle = meddler(seed, calls, true);
      // The first call takes the number out again, so that all the later calls must be equal.
      const value = read(`[${number},${inner}]`, function (key, each, context) {
        return context.source === number ? 0 : meddle.call(this, key, each, context);
      });
      return [value, calls];
    }
    const expected = revived(JSON.parse as Loose, "123456789");
    for (const number of ["123456789", BIG + "77"]) assertEquals(revived(parse, number), expected);
  })));

Deno.test("a reviver of two parameters gets the built-in's calls from one reading of the text", () =>
  any.holds(fc.property(texts, fc.nat(), (text, seed) => {
    function revived(read: (reviver: (key: string, value: unknown) => unknown) => unknown) {
      const calls: unknown[] = [], random = new Random(seed);
      const value = read((key, each) => {
        calls.push([key, stringify(each)]);
        return random.pick([each, each, undefined, [key]]);
      });
      return [stringify(value), calls];
    }
    const expected = revived((reviver) =>
      JSON.parse(text, function (this: Loose, key: string, each: unknown, context: Loose) {
        return reviver(key, exactly.call(this, key, each, context));
      } as Loose)
    );
    assertEquals(revived((reviver) => parse(text, reviver)), expected);
  })));

Deno.test("the engine gets a reviver only if that could look beyond its key and its value", () => {
  const argumentCounts = (text: string, reviver: Reviver) =>
    callsOf(engineJson, "parse", () => parse(text, reviver)).map(({ length }) => length);
  for (const text of ["[1]", `[${BIG}]`]) assertEquals(argumentCounts(text, (_, it) => it), [1]);
  const looking: Reviver[] = [(_key, _value, { source }) => source, function (key) {
    return this[key];
  }];
  for (const reviver of looking) assertEquals(argumentCounts("[1]", reviver), [2]);
});

Deno.test("a reviver sees a big integer exact, even ahead of its turn, and enters any object", () => {
  const seen: unknown[] = [];
  parse(`{"a":0,"id":${BIG},"b":0}`, function (key, value, { source }) {
    if (key === "a") this.b = Object.assign(new Date(0), { inner: this.id });
    seen.push([key, source, typeof value]);
    return value;
  });
  assertEquals(seen.slice(1, 3), [["id", BIG, "bigint"], ["inner", undefined, "bigint"]]);
});

Deno.test("parse takes any argument that the built-in takes", () => {
  for (
    const given of [null, 1, true, ["[1]"], {
      toString: () => "2",
      valueOf: () => 3,
    }] as Loose[]
  ) {
    assertEquals(parse(given), JSON.parse(given));
  }
  assertEquals([BIG, `-${BIG} `, "1"].map(parse), [BigInt(BIG), -BigInt(BIG), 1]);
  assertEquals(parse(BIG, {} as never), BigInt(BIG));
  assertThrows(() => parse(Symbol() as never), TypeError);
  const typed: { id: bigint } = parse(`{"id":${BIG}}`);
  assertEquals(typed.id, parse<bigint>(BIG));
});

Deno.test("parse refuses what the built-in refuses, with a position and no option's name", () => {
  const bad = ["", "\ufeff1", "[1,]", "{a:1}", "1 2", `[${BIG},\n x]`, "[1e999,", undefined, {}];
  for (const text of bad as string[]) {
    assertThrows(() => JSON.parse(text), SyntaxError);
    for (const reviver of [undefined, () => assert(false)]) {
      const { message } = assertThrows(() => parse(text, reviver), JsonDecodeError, " at line ");
      assert(!/option|decodePrefix/.test(message), message);
    }
  }
  assertThrows(() => parse("<html>"), JsonDecodeError, "looks like HTML");
  assertEquals(
    assertThrows(() => parse(`[${"9".repeat(10_001)}]`), JsonDecodeError).code,
    "number",
  );
  const own = new SyntaxError("mine"),
    fail = () => {
      throw own;
    };
  for (const text of ["1", BIG]) assert(assertThrows(() => parse(text, fail), Error) === own);
});

Deno.test("a reviver that throws is not run again", () => {
  let calls = 0;
  assertThrows(() => parse("[1]", () => (calls++, JSON.parse("["))), SyntaxError);
  assertEquals(calls, 1);
});

Deno.test("parse has no limit of 512 levels", () => {
  const cases = [[1000, BIG, "bigint"], [1e5, "1", "number"], [
    1e5,
    `"${BIG}\\n"`,
    "string",
  ]] as const;
  for (const [levels, leaf, type] of cases) {
    let value = parse("[".repeat(levels) + leaf + "]".repeat(levels));
    for (let i = 0; i < levels; i++) [value] = value as unknown[];
    assertEquals(typeof value, type);
  }
});

Deno.test("axios and ky take parse and stringify as they are", LONG, async () => {
  const { default: axios } = await import("npm:axios@1.22.0");
  const { default: ky } = await import("npm:ky@2.2.0");
  const order = { id: BigInt(BIG), at: new Date(0) },
    headers = { "content-type": "application/json" };
  const expected = { id: order.id, at: order.at.toJSON() };
  const echo = async (request: Request) => {
    const text = await request.text();
    assertEquals(text, toJson(expected));
    return new Response(text, { headers });
  };
  await serving(echo, async (url) => {
    const byAxios = { transformRequest: stringify, transformResponse: parse, headers };
    assertEquals((await axios.post(url, order, { ...byAxios, adapter: "fetch" })).data, expected);
    const byKy = ky.post(url, { json: order, stringifyJson: stringify, parseJson: parse });
    assertEquals(await byKy.json(), expected);
  });
});
