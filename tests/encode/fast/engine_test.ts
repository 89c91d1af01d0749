/** The hand-over to `JSON.stringify`: that it happens, and that it avoids the engine's traps. */

import { assertEquals } from "@std/assert";
import { inlineJson, jsonDump } from "../../../dump.ts";
import { PLACEHOLDER } from "../../../lib/encode/fast/engine.ts";
import { stringifyState } from "../../../lib/state/mod.ts";
import { fromJson, toJson } from "../../../mod.ts";
import { encode, failure } from "../../support/backends.ts";
import { engineResults, withProperty } from "../../support/engine.ts";

Deno.test("no string can pass for a bigint", () => {
  assertEquals(encode(["5n", "5", "\u00005", 5n]), '["5n","5","\\u00005",5]');
});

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
  const hole = String(PLACEHOLDER);
  assertEquals(JSON.stringify(PLACEHOLDER), "7.3015946e+291");
  assertEquals(
    encode([
      hole,
      1n << 64n,
      { [hole]: PLACEHOLDER, b: `\\"${hole}` },
      -PLACEHOLDER,
      -0,
      `,${hole},`,
    ]),
    `["${hole}",18446744073709551616,{"${hole}":${hole},"b":"\\\\\\"${hole}"},-${hole},-0,",${hole},"]`,
  );
  let reads = 0;
  const fickle = Object.defineProperty({}, "a", {
    enumerable: true,
    get: () => reads++ ? PLACEHOLDER : 0,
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

Deno.test("a string that ends as a placeholder does is left as it is", () => {
  assertEquals(encode(["+291", "e+291", 2n ** 64n]), `["+291","e+291",${2n ** 64n}]`);
});
