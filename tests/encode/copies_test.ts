import { assertEquals } from "@std/assert";
import type { JsonXSOptions } from "../../mod.ts";
import { encode } from "../support/backends.ts";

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
