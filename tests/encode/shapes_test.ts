import { assert, assertEquals, assertStrictEquals } from "@std/assert";
import { type KeyRules, Shapes } from "../../lib/encode/shapes.ts";
import { dump, encode } from "../support/backends.ts";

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

const shapesWith = (sort: KeyRules["sort"] = true) =>
  new Shapes({ sort, skip: undefined, label: String, isSpecial: undefined });
const numbered = (count: number, prefix = "k") =>
  Array.from({ length: count }, (_, i) => prefix + i);

Deno.test("objects with the same keys share a shape, whatever comes between them", () => {
  const shapes = shapesWith(), lists = [[], ["a"], ["a", "b"], ["a", "c"], ["b", "a"], ["b", "c"]];
  const first = lists.map((keys) => shapes.of(keys));
  assertEquals(first.filter(({ recurs }) => recurs), []);
  lists.forEach((keys, i) => assertStrictEquals(shapes.of([...keys]), first[i]));
  assertEquals(
    first.map(({ recurs, inOrder }) => [recurs, inOrder]),
    lists.map((_, i) => [true, i !== 4]),
  );
});

Deno.test("no shape is kept for a dictionary, or under the user's comparison", () => {
  const isKept = (keys: string[], shapes = shapesWith()) => shapes.of(keys) === shapes.of(keys);
  assertEquals([isKept(numbered(127)), isKept(numbered(128))], [true, false]);
  assertEquals([isKept(["a", "k".repeat(128)]), isKept(["a", "k".repeat(129)])], [true, false]);
  assertEquals(isKept(["a"], shapesWith(() => 0)), false);
});

Deno.test("the cache of shapes starts again when it is full, and then works as before", () => {
  const shapes = shapesWith(), first = shapes.of(numbered(64));
  for (let i = 1; i < 500; i++) shapes.of(numbered(64, `${i}:`));
  const again = shapes.of(numbered(64));
  assert(again !== first);
  assertStrictEquals(shapes.of(numbered(64)), again);
});
