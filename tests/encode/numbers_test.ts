import { assertEquals } from "@std/assert";
import { encode } from "../support/backends.ts";

Deno.test("numbers are written so that they come back as they were", () => {
  assertEquals(
    encode([-0, 0, 0.1, 2 ** 53 - 1, 2 ** 53, -3e17, 1e21, 5e-324, -(2n ** 64n)]),
    "[-0,0,0.1,9007199254740991,9.007199254740992e+15,-3e+17,1e+21,5e-324,-18446744073709551616]",
  );
});

Deno.test("a bigint of either sign keeps every digit, on both sides of a number's precision", () => {
  for (const limit of [10n ** 15n, 2n ** 53n, 10n ** 16n, 2n ** 64n, 10n ** 21n]) {
    for (const value of [limit - 1n, limit, limit + 1n]) {
      assertEquals(encode([value, -value]), `[${value},-${value}]`);
    }
  }
});
