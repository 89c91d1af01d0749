import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { fromJson, JsonXS } from "../../mod.ts";
import { BACKENDS, decode } from "../support/backends.ts";

Deno.test("filters run once an object, inside out; undefined declines and null is a value", () => {
  for (const backend of BACKENDS) {
    const seen: unknown[] = [];
    const value = fromJson('[{"n":0},{"u":{}},{"n":0,"x":1},{"toString":1}]', {
      backend,
      filterJsonSingleKeyObject: { n: () => null, u: () => undefined },
      filterJsonObject: (object) => void seen.push(Object.keys(object)),
    });
    assertEquals(value, [null, { u: {} }, { n: 0, x: 1 }, { toString: 1 }]);
    assertEquals(seen, [[], ["u"], ["n", "x"], ["toString"]]);
  }
});

Deno.test("a callback's error passes through, and a callback may use the same coder", () => {
  const mine = new RangeError("Maximum call stack size exceeded");
  const coder: JsonXS = new JsonXS().filterJsonSingleKeyObject("json", (text) => {
    if (text === 0) throw mine;
    return coder.decode(text as string);
  });
  assertStrictEquals(assertThrows(() => coder.decode('{"json":0}'), RangeError), mine);
  assertEquals(coder.decode('[{"json":"[1]"},2]'), [[1], 2]);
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

Deno.test("an object that no single-key filter takes stays as it is", () => {
  const filterJsonSingleKeyObject = { a: () => 0 };
  assertEquals(decode('[{"a":1},{"b":1},{}]', { filterJsonSingleKeyObject }), [0, { b: 1 }, {}]);
});
