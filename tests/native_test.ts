/** The fast paths: that they are taken, and that they avoid the engine's traps. */

import { assertEquals, assertStrictEquals } from "@std/assert";
import { inlineJson, jsonDump } from "../dump.ts";
import { HOLE } from "../lib/encode/fast/engine.ts";
import { stringifyState } from "../lib/state/mod.ts";
import { decodePrefix, encodeJson, fromJson, JsonXS, toJson } from "../mod.ts";
import { BACKENDS, decode, dump, encode, failure, refusal } from "./support/backends.ts";

/** Runs `work` while `object` has one more, or another, property. */
function withProperty(
  object: object,
  name: string,
  property: PropertyDescriptor,
  work: () => void,
) {
  const before = Object.getOwnPropertyDescriptor(object, name);
  Object.defineProperty(object, name, { ...property, configurable: true });
  try {
    work();
  } finally {
    if (before) Object.defineProperty(object, name, before);
    else Reflect.deleteProperty(object, name);
  }
}

/** What each call of `JSON[name]` that `work` makes returns. */
function engineResults(name: "parse" | "stringify", work: () => void): unknown[] {
  const original = JSON[name], results: unknown[] = [];
  const value = (input: string) => results[results.push(original(input)) - 1];
  withProperty(JSON, name, { value }, work);
  return results;
}

Deno.test("auto hands a plain document to the engine whole, and pure never does", () => {
  const text = '{"a":[1.5,"\\n"],"b":null}', value = JSON.parse(text);
  for (const write of [toJson, jsonDump, inlineJson]) {
    assertEquals(engineResults("stringify", () => write(value)), [text]);
    assertEquals(engineResults("stringify", () => write(value, { backend: "pure" })), []);
  }
  assertEquals(engineResults("parse", () => fromJson(text)), [value]);
  assertEquals(engineResults("parse", () => fromJson(text, { backend: "pure" })), []);
});

Deno.test("a toJSON that a script gives to all objects is called only under convertBlessed", () => {
  const toJSON = () => "converted";
  withProperty(Array.prototype, "toJSON", { value: toJSON }, () => {
    assertEquals(toJson({ a: [1] }, { convertBlessed: true }), '{"a":"converted"}');
    assertEquals(inlineJson({ a: [1] }), '{"a":[1]}');
  });
  withProperty(Object.prototype, "toJSON", { value: toJSON }, () => {
    const instance = new (class Row {
      a = 1;
    })();
    assertEquals(toJson(instance, { convertBlessedUniversally: true }), '{"a":1}');
    assertEquals(inlineJson(instance), '"[Row]"');
    assertEquals(stringifyState({ a: [1n] }), '[1,{"a":[["~","bigint","1"]]},"~"]');
    assertEquals(failure(() => stringifyState(instance)), ["blessed", ""]);
  });
  for (const prototype of [Object.prototype, Array.prototype, BigInt.prototype]) {
    withProperty(prototype, "toJSON", { value: toJSON }, () => {
      assertEquals(encode({ a: [1] }), '{"a":[1]}');
      assertEquals(
        encode(Object.assign(Object.create(null), { a: 1 }), { canonical: true }),
        '{"a":1}',
      );
      assertEquals(encode([1n]), "[1]");
    });
  }
});

Deno.test("an awkward value leaves the rest of its document to the engine", () => {
  const rest = Array.from({ length: 200 }, (_, id) => ({ id }));
  const dictionary = Object.fromEntries(rest.map(({ id }) => [`k${199 - id}`, id]));
  const options = { convertBlessed: true, allowTags: true, canonical: true };
  for (const odd of [new Date(0), 2n ** 64n, -0, new Set([1]), dictionary, { 9: 0, 10: 0 }]) {
    for (const value of [[rest, odd], { 9: odd, 10: rest }]) {
      const texts = engineResults("stringify", () => toJson(value, options)) as string[];
      assertEquals(texts.filter((text) => text.includes(JSON.stringify(rest))).length, 1);
    }
  }
});

Deno.test("no data can pass for a hole in the engine's text", () => {
  const hole = String(HOLE);
  assertEquals(JSON.stringify(HOLE), "7.3015946e+291");
  assertEquals(
    encode([hole, 1n << 64n, { [hole]: HOLE, b: `\\"${hole}` }, -HOLE, -0, `,${hole},`]),
    `["${hole}",18446744073709551616,{"${hole}":${hole},"b":"\\\\\\"${hole}"},-${hole},-0,",${hole},"]`,
  );
  let reads = 0;
  const fickle = Object.defineProperty({}, "a", {
    enumerable: true,
    get: () => reads++ ? HOLE : 0,
  });
  assertEquals(failure(() => toJson([fickle, -0]), "changed"), ["unknown", ""]);
});

Deno.test("what a script adds to Object.prototype is neither read nor written", () => {
  withProperty(Object.prototype, "extra", { value: 2 ** 60, enumerable: true }, () => {
    const text = '{"a":{"b":1152921504606846976},"extra":1}';
    assertEquals(toJson(fromJson(text, {}), { canonical: true }), text);
    assertEquals(toJson(fromJson(text, { backend: "pure" })), text);
    assertEquals(toJson({ b: 1 }, { canonical: true }), '{"b":1}');
  });
});

Deno.test("a sorted copy leaves the data as it was", () => {
  const value = Object.freeze([Object.freeze({ b: 1, a: 2 }), 3]);
  assertEquals(encode(value, { canonical: true }), '[{"a":2,"b":1},3]');
  assertEquals(JSON.stringify(value), '[{"b":1,"a":2},3]');
});

Deno.test("sorting stays right past the limits of the cache of shapes", () => {
  const objects = Array.from({ length: 3000 }, (_, i) => ({ z: 0, [`k${i}`]: 1, a: 2 }));
  const expected = objects.map((_, i) => `{"a":2,"k${i}":1,"z":0}`);
  assertEquals(encode(objects, { canonical: true }), `[${expected}]`);
  const keys = objects.map((_, i) => `${i % 7 ? "ключ" : ""}${i * 7919 % 3001}`);
  const dictionary = Object.fromEntries(keys.map((key) => [key, 0]));
  assertEquals(
    encode(dictionary, { canonical: true }),
    `{${keys.sort().map((key) => `"${key}":0`)}}`,
  );
});

Deno.test("big integers that round to one double each keep their own digits", () => {
  const [a, b, c] = [2n ** 63n + 1n, 2n ** 63n + 2n, 2n ** 63n + 3n];
  assertEquals(decode(`[${a},"[${c},",${b},${c}.0,${c}]`), [a, `[${c},`, b, 2 ** 63, c]);
  assertEquals(decode(`{"2":${a},"1":${b}}`), { 2: a, 1: b });
  assertEquals(decode(`{"x":0,"y":${a},"x":${b}}`), { x: b, y: a });
  assertEquals(decode(`{"x":${a},"y":${b},"x":9223372036854775808e0}`), { x: 2 ** 63, y: b });
  assertEquals(decode(`{"__proto__":${a}}`), Object.fromEntries([["__proto__", a]]));
  assertEquals(refusal(`[${a},1e999]`), ["number", 21]);
});

Deno.test("big integers, comments and refused duplicates still get the engine's result", () => {
  const cases = [
    ['{"a":[9223372036854775809,"9223372036854775810"],"7":-9223372036854775808}', {}],
    ['{"a":[1, /* , */ 2,], # ]\n}', { relaxed: true }],
    ['{"a":"\\":","b":{"a":1}}', { allowDupkeys: false }],
  ] as const;
  for (const [text, options] of cases) {
    let value: unknown;
    const [engines] = engineResults("parse", () => value = fromJson(text, options));
    assertStrictEquals(value, engines);
    assertEquals(value, decode(text, options));
  }
});

Deno.test("no string sends a text with big integers or filters to the parser", () => {
  for (const string of [":)", " :", '":', "a,", "[", "{"]) {
    const value = { [string]: 2n ** 63n, b: [string, 2n ** 63n + 1n, { c: {}, d: string }] },
      text = toJson(value);
    for (const options of [{}, { filterJsonObject: () => undefined, allowDupkeys: false }]) {
      let result: unknown;
      const [engines] = engineResults("parse", () => result = fromJson(text, options));
      assertStrictEquals(result, engines);
      assertEquals(result, value);
    }
  }
});

Deno.test("filters run once an object, in the text's order, on both backends", () => {
  const texts = {
    '{"b":{"n":1},"a":[{"n":2}],"n":3}': [1, 2, 3],
    '{"1":{"n":1},"2":{"n":2},"n":3}': [1, 2, 3],
    '{"2":{"n":1},"1":{"n":2},"n":3}': [1, 2, 3],
    '{"a":{"n":1},"\\u0031":{"n":2},"n":3}': [1, 2, 3],
    '{"a":{"n":1},"a":{"n":2},"n":9007199254740993}': [1, 2, 9007199254740993n],
  };
  for (const [text, expected] of Object.entries(texts)) {
    for (const backend of BACKENDS) {
      const seen: unknown[] = [];
      assertEquals(fromJson(text, { backend, filterJsonObject: ({ n }) => seen.push(n) }), 3);
      assertEquals(seen, expected);
    }
  }
});

Deno.test("a prefix, and a run of small values, each take one call of the engine", () => {
  assertEquals(engineResults("parse", () => decodePrefix(' {"a":["]\\""]} [')), [{ a: [']"'] }]);
  const coder = new JsonXS();
  assertEquals(engineResults("parse", () => coder.incrParseAll("[1] [2]\n{} [3")), [[1], [
    [2],
    {},
  ]]);
});

Deno.test("values that were read ahead follow a change of the text or the options", () => {
  const coder = new JsonXS();
  coder.incrFeed("[1][2][9007199254740993][4][5][6,]");
  assertEquals([coder.incrParse(), coder.incrParse()], [[1], [2]]);
  assertEquals(coder.bigIntegers("string").incrParse(), ["9007199254740993"]);
  coder.incrText = coder.incrText.replace("4", "7");
  assertEquals([coder.incrParseAll(), coder.incrText], [[[7], [5]], "[6,]"]);
});

Deno.test("digits in a string are never taken for a number", () => {
  for (const before of ["[", ",", '":', '"a":', '\\",', " "]) {
    const decoy = `${before}9007199254740993,`;
    for (const last of ["", ":", "x"]) {
      const value = [decoy, last, 2 ** 53, { [decoy]: last }];
      const text = JSON.stringify(value).replace("9007199254740992", "9.007199254740992e+15");
      assertEquals(encode(value), text);
      assertEquals(decode(text), value);
    }
  }
});

Deno.test("a long, flat text is checked as closely as any other", () => {
  const flat = (member: string) => `{"a":"${"x".repeat(20_000)}","b":${member}}`;
  assertEquals((decode(flat("9007199254740993")) as { b: unknown }).b, 9007199254740993n);
  for (const number of ["1e309", "-1E+309 ", "[0.1e0400]"]) {
    assertEquals(refusal(flat(number))[0], "number");
  }
  assertEquals(refusal(flat("[[]]"), { maxDepth: 2 })[0], "depth");
  assertEquals(refusal(flat('1,"a":2'), { allowDupkeys: false })[0], "duplicate");
});

Deno.test("a getter that encodes does not disturb the bytes being written", () => {
  const value = {
    a: 1n,
    get b() {
      return toJson([2n], { spaceAfter: true });
    },
  };
  assertEquals(encode(value, { spaceAfter: true }), '{"a": 1, "b": "[2]"}');
  assertEquals(failure(() => encodeJson(1n, { allowNonref: false })), ["nonref", ""]);
});

Deno.test("an array is read by index, whatever its class overrides", () => {
  class Odd extends Array {
    override at = () => 0;
    override [Symbol.iterator] = () => [].values();
  }
  assertEquals(
    encode(Odd.of<unknown>({ b: 1, a: 2 }, 3), { canonical: true }),
    '[{"a":2,"b":1},3]',
  );
  assertEquals(encode(Odd.of(-0)), "[-0]");
});

Deno.test("a skipped value is not read when its shape is known either", () => {
  let reads = 0;
  const user = () =>
    Object.defineProperty({ id: 1 }, "secret", { enumerable: true, get: () => reads++ });
  assertEquals(
    dump([user(), user(), user()], { skipKeys: "secret" }),
    '[{"id":1},{"id":1},{"id":1}]',
  );
  assertEquals(reads, 0);
});

Deno.test("wide characters are whole wherever the blocks of bytes meet", () => {
  const value = Array.from({ length: 3000 }, (_, i) => "日".repeat(i % 129));
  const expected = new TextEncoder().encode(JSON.stringify(value, null, 1) + "\n");
  assertEquals(encodeJson(value, { indent: true, indentLength: 1 }), expected);
});
