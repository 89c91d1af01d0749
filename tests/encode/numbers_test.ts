import { assertEquals } from "@std/assert";
import { encode } from "../support/backends.ts";

Deno.test("a bigint of either sign keeps every digit, on both sides of a number's precision", () => {
  for (const limit of [10n ** 15n, 2n ** 53n, 10n ** 16n, 2n ** 64n, 10n ** 21n]) {
    for (const value of [limit - 1n, limit, limit + 1n]) {
      assertEquals(encode([value, -value]), `[${value},-${value}]`);
    }
  }
});
