import { assertEquals } from "@std/assert";
import { mayHoldBigDecimal } from "../../../lib/decode/fast/big_decimals.ts";
import { BigFloat } from "../../../mod.ts";
import { decode } from "../../support/backends.ts";

const ROUNDED = [
  "9007199254740993.0",
  "-9.0000000000000001",
  "9007199254740993e0",
  "1E-400",
  "-4.9e-324",
  "1.5e+309",
  "1e309",
  "90071992.54740993123",
  "900719925474099.37",
];
const EXACT = [
  "0.30000000000000004",
  "1.5000000000000000000",
  "1e100",
  "1.23456789e-05",
  "5e-324",
  "90071992547409931",
];

Deno.test("a decimal that would be rounded is found at every offset, and no other is", () => {
  for (const number of [...ROUNDED, ...EXACT]) {
    const isRounded = ROUNDED.includes(number);
    for (let gap = 0; gap < 34; gap++) {
      for (
        const around of [
          "@",
          "[@]",
          "[/**/@/**/]",
          "@#",
          '{"a":@}',
          "[0.1234567890123456,@ ,1e100]",
        ]
      ) {
        const text = " ".repeat(gap) + around.replace("@", number);
        assertEquals(mayHoldBigDecimal(text), isRounded, text);
      }
    }
    assertEquals(decode(number, { bigDecimals: "BigFloat" }) instanceof BigFloat, isRounded);
  }
});

Deno.test("a hash or a version in a string is not taken for such a decimal", () => {
  assertEquals(
    mayHoldBigDecimal('["a1e999", "1e999", "v1.00000000000000000001 ", "1.2.3.4.5.6.7.8.9.10"]'),
    false,
  );
});
