import { assertEquals } from "@std/assert";
import { assertSpyCalls, spy } from "@std/testing/mock";
import { dump } from "../support/backends.ts";

Deno.test("skipKeys takes every form, and skips at every level", () => {
  for (const skipKeys of ["ab", ["ab"], new Set(["ab"]), { ab: 0 }]) {
    assertEquals(
      dump({ ab: 1, a: [{ ab: 2 }], valueOf: 3 }, { skipKeys }),
      '{"a":[{}],"valueOf":3}',
    );
  }
  assertEquals(dump({ valueOf: 1 }, { skipKeys: {} }), '{"valueOf":1}');
});

Deno.test("skipKeysQr has no memory, whatever its flags", () => {
  for (const skipKeysQr of [/^_/g, /_/y, /^_/]) {
    assertEquals(dump({ _a: 1, _b: 2 }, { skipKeysQr }), "{}");
  }
});

Deno.test("a skipped value is never read", () => {
  const read = spy(() => "secret");
  assertEquals(
    dump(Object.defineProperty({}, "a", { get: read, enumerable: true }), { skipKeys: "a" }),
    "{}",
  );
  assertSpyCalls(read, 0);
});
