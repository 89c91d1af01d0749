import { assertEquals } from "@std/assert";
import { encode, failure } from "../support/backends.ts";

Deno.test("maxDepth counts containers, and allowNonref off wants one", () => {
  assertEquals(
    encode([[new Date(0)]], { maxDepth: 2, convertBlessed: true }),
    '[["1970-01-01T00:00:00.000Z"]]',
  );
  assertEquals(failure(() => encode([{ a: [] }], { maxDepth: 2 }), "maxDepth"), ["depth", "/0/a"]);
  assertEquals(failure(() => encode("[", { allowNonref: false }), "allowNonref"), ["nonref", ""]);
  assertEquals(encode([], { allowNonref: false }), "[]");
});
