import { assertEquals, assertStrictEquals } from "@std/assert";
import { copyOf, inOrder, isOrdinaryOrder } from "../../lib/encode/copies.ts";
import type { JsonXSOptions } from "../../mod.ts";
import { encode } from "../support/backends.ts";
import { everyString } from "../support/strings.ts";

Deno.test("a copy keeps the keys that Object.prototype has", () => {
  const copying: JsonXSOptions[] = [
    { canonical: true },
    { skipKeys: "secret" },
    { replacer: (_key, value) => value },
  ];
  for (const member of ['{"vip":true}', "1", "null"]) {
    const sorted = `{"__proto__":${member},"a":1,"toString":2}`;
    const unsorted = `{"toString":2,"a":1,"secret":3,"__proto__":${member}}`;
    for (const options of copying) {
      assertEquals(encode(JSON.parse(sorted), options), sorted);
      const sorting = { ...options, canonical: true, skipKeys: "secret" };
      assertEquals(encode(JSON.parse(unsorted), sorting), sorted);
    }
  }
});

Deno.test("a sorted copy leaves the data as it was", () => {
  const value = Object.freeze([Object.freeze({ b: 1, a: 2 }), 3]);
  assertEquals(encode(value, { canonical: true }), '[{"a":2,"b":1},3]');
  assertEquals(JSON.stringify(value), '[{"b":1,"a":2},3]');
});

const names = (count: number) => Array.from({ length: count }, (_, i) => `k${i}`);
const objectWith = (keys: string[]) => Object.fromEntries(keys.map((key) => [key, 0]));

Deno.test("an order is ordinary exactly if an object lists its keys in it", () => {
  for (const list of everyString(["a,", "2,", "10,", "01,", "1.5,", "-1,"], 3)) {
    const keys = [...new Set(list.split(",").slice(0, -1))];
    assertEquals(isOrdinaryOrder(keys), `${Object.keys(objectWith(keys))}` === `${keys}`, list);
  }
});

Deno.test("a copy of any size has the object's keys, and lists them in the order that is asked for", () => {
  for (const count of [1, 100, 1000]) {
    const keys = names(count), copy = copyOf(objectWith(keys), keys);
    assertEquals(Object.keys(copy), keys);
    assertStrictEquals(inOrder(copy, keys), copy);
    assertEquals(Object.keys(inOrder({ ...copy, 1: 0 }, [...keys, "1"])), [...keys, "1"]);
  }
});
