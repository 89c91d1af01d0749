import { assertEquals, assertStringIncludes } from "@std/assert";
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
