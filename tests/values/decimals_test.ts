import { assertEquals } from "@std/assert";
import { isSpeltExactly, sameDecimal } from "../../lib/values/decimals.ts";

Deno.test("two numbers are the same decimal whatever their zeros and exponents, but not their signs", () => {
  const groups = [["0", "-0.0", "0e5"], ["1.5", "1.50", "15e-1", "0.015E+2"], ["-1.5", "-15E-1"], [
    "15",
    "1.5e1",
  ]];
  for (const group of groups) {
    for (const text of group) {
      assertEquals(groups.flat().filter((other) => sameDecimal(text, other)), group);
    }
  }
});

Deno.test("a number is spelt exactly if a double gives its decimal value back", () => {
  const exact = ["0.1", "0.10", "1E2", "0.0000001", "1e308"],
    others = ["0.10000000000000001", "1e309", "1e-400"];
  assertEquals([...exact, ...others].filter(isSpeltExactly), exact);
});
