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

Deno.test("a bigint keeps its digits on either side of each power of ten and of two", () => {
  const edges = Array.from({ length: 70 }, (_, i) => [10n ** BigInt(i), 2n ** BigInt(i)]).flat();
  const values = edges.flatMap((edge) => [edge - 1n, edge + 1n, -edge - 1n]);
  assertEquals(encode(values), `[${values}]`);
});

Deno.test("a raw string gets the writer's escapes, even if it holds a digit", () => {
  const { rawJSON } = JSON as unknown as { rawJSON(text: string): object };
  assertEquals(encode([rawJSON('"1é"')], { ascii: true }), '["1\\u00e9"]');
});
