import { assertEquals } from "@std/assert";
import { Text } from "../../lib/encode/data.ts";
import { numberData } from "../../lib/encode/numbers.ts";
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

Deno.test("a bigint of up to 15 digits is left to the engine as a number", () => {
  const most = 10n ** 15n - 1n,
    data = [most, -most, most + 1n, -most - 1n].map((it) => numberData(it, "primitive"));
  assertEquals(data, [1e15 - 1, 1 - 1e15, new Text(`${1e15}`), new Text(`${-1e15}`)]);
});

Deno.test("a raw string gets the writer's escapes, even if it holds a digit", () => {
  const { rawJSON } = JSON as unknown as { rawJSON(text: string): object };
  assertEquals(encode([rawJSON('"1é"')], { ascii: true }), '["1\\u00e9"]');
});
