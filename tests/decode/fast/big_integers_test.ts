import { assertEquals, assertStrictEquals } from "@std/assert";
import { fromJson, toJson } from "../../../mod.ts";
import { decode, encode, refusal } from "../../support/backends.ts";
import { engineResults } from "../../support/engine.ts";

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

Deno.test("a number that overflows is refused beside a large one that does not", () => {
  assertEquals(refusal("[1e300,1e999]"), ["number", 7]);
});
