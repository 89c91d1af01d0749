import { assertEquals, assertStringIncludes } from "@std/assert";
import { jsonDump } from "../../dump.ts";
import { toJson } from "../../mod.ts";
import { BACKENDS } from "../support/backends.ts";
import { blessed } from "../support/converting.ts";

Deno.test("the pure backend reads a getter once", () => {
  let reads = 0;
  const value = Object.defineProperty({ at: new Date(0) }, "n", {
    enumerable: true,
    get: () => ++reads,
  });
  assertStringIncludes(toJson([value, value], { ...blessed, backend: BACKENDS[1] }), '"n":2}]');
  assertEquals(reads, 2);
});

Deno.test("an array's item is read only once under the pure backend or a replacer", () => {
  const replacer = (_key: string, value: unknown) => value;
  for (const write of [toJson, jsonDump]) {
    const reads = (options: object) => {
      let count = 0;
      write(Object.defineProperty([0], 0, { get: () => count++ }), { pretty: true, ...options });
      return count;
    };
    assertEquals([reads({ backend: "pure" }), reads({ replacer }), reads({})], [1, 1, 2]);
  }
});
