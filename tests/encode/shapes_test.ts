import { assertEquals } from "@std/assert";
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
