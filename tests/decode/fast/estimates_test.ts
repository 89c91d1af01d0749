import { assertEquals } from "@std/assert";
import { isFlatAndNarrow, isNestingBomb } from "../../../lib/decode/fast/estimates.ts";

Deno.test("a long text needs no survey, unless it has many brackets or a wide number", () => {
  const textWith = (value: string) => `{"a":"${"x".repeat(8192)}","b":${value}}`;
  const narrow = ["1", "[[1]]", "123456789012345", "1e99", "-1E99"];
  const others = ["[[[[1]]]]", "9007199254740993", "1e999", "[1E+999]", "1e0999 ", "1e999 "];
  assertEquals(narrow.filter((value) => !isFlatAndNarrow(textWith(value), 9)), []);
  assertEquals(others.filter((value) => isFlatAndNarrow(textWith(value), 9)), []);
  assertEquals([2, 3].map((depth) => isFlatAndNarrow(textWith("[[1]]"), depth)), [false, true]);
});

Deno.test("a long text is a nesting bomb only if its brackets outside strings go too deep", () => {
  const many = "[".repeat(3_200_000), shallow = `[${'{"a":[]},'.repeat(600_000)}`;
  const texts = [many, `["${many}"]`, `["${many}`, `${shallow}[[]]]`, `${shallow}[{"a":[]}]]`];
  assertEquals(texts.map((text) => isNestingBomb(text, 3)), [true, false, false, false, true]);
});
