import { assertEquals } from "@std/assert";
import { BigFloat, JsonXS } from "../../mod.ts";
import { decode, refusal } from "../support/backends.ts";
import { readChunks } from "../support/inputs.ts";

Deno.test("an integer may have 10,000 digits and no more", () => {
  assertEquals(decode("-" + "9".repeat(10_000)), 1n - 10n ** 10_000n);
  assertEquals(refusal("9".repeat(10_001), {}, "10000 digits"), ["number", 0]);
  assertEquals(refusal("9".repeat(10_001), { bigIntegers: "string" }), ["number", 0]);
});

Deno.test("bigDecimals keeps the numbers that a double would change, and only those", () => {
  const changed = ["0.10000000000000000001", "12345678901234567.89", "1e999", "1e-400"];
  const text = `[0.1,1.50,1e2,0.30000000000000004,${changed}]`, same = [0.1, 1.5, 100, 0.1 + 0.2];
  assertEquals(decode(text, { bigDecimals: "string" }), [...same, ...changed]);
  const coder = new JsonXS().bigDecimals("BigFloat"),
    expected = [...same, ...changed.map((each) => new BigFloat(each))];
  assertEquals([coder.getBigDecimals(), coder.decode(text)], ["BigFloat", expected]);
  assertEquals(readChunks([text], { format: "array", big_decimals: "BigFloat" }).values, expected);
  assertEquals([decode(changed[0]!), decode("1.5", { bigDecimals: "string", allowBignum: true })], [
    0.1,
    new BigFloat("1.5"),
  ]);
});
