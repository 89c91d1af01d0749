/** The searches that look at only a part of a text, beside models that read all of it. */

import { assertEquals } from "@std/assert";
import { withoutRelaxations } from "../../../lib/decode/fast/relaxed.ts";
import { countKeys } from "../../../lib/decode/fast/strings.ts";
import { findWideIntegers, nextLongDigits } from "../../../lib/decode/fast/wide_integers.ts";
import { callsOf } from "../../support/engine.ts";
import { everyString } from "../../support/strings.ts";

const WIDE = "9007199254740993";
const TOKEN = /"(?:[^"\\]|\\.)*"(\s*:)?|-?[\d.e]+/g;

/** Texts whose strings look like the structure around them. */
const texts = everyString(['"', "\\", ":", ",", WIDE], 3).map((text) => JSON.stringify(text))
  .flatMap((string) => [
    `{${string}:${string},"b":${WIDE}}`,
    `[${WIDE},${string},-${WIDE}0,{"" :[${WIDE}.0,${string}]},9007199254740991]`,
  ]);

Deno.test("keys are counted, and wide integers found, as a tokeniser does it", () => {
  for (const text of texts) {
    const tokens = [...text.matchAll(TOKEN)], found: string[] = [];
    findWideIntegers(text, (token) => found.push(token));
    const wide = tokens.map(([token]) => token)
      .filter((token) => /^-?\d+$/.test(token) && !Number.isSafeInteger(+token));
    assertEquals(
      [countKeys(text), found],
      [tokens.filter(([, colon]) => colon).length, wide],
      text,
    );
  }
});

Deno.test("expected keys must be whole, and in the text's order", () => {
  const count = (...keys: string[]) => countKeys('{"ab":1,"c":2}', keys);
  assertEquals([count("ab", "c"), count("c", "ab"), count("b", "c")], [2, -1, -1]);
  assertEquals(countKeys('{"a\\"b":1}', ["b"]), -1);
});

Deno.test("a run of digits is long from sixteen on, wherever it stands", () => {
  for (let start = 0; start < 35; start++) {
    const found = [15, 16, 40].map((count) =>
      nextLongDigits(" ".repeat(start) + "1".repeat(count), 0)
    );
    assertEquals(found, [-1, start, start]);
  }
  assertEquals(nextLongDigits("1".repeat(40), 20), 20);
});

Deno.test("ordinary keys and ids are found without a search through the strings", () => {
  const text = JSON.stringify(Array(50).fill({ url: "https://a", id: 0 })).replaceAll("0", WIDE);
  const searches = callsOf(String.prototype, "indexOf", () => {
    assertEquals(countKeys(text), 100);
    findWideIntegers(text, () => {});
  });
  assertEquals(searches.filter(([sought]) => sought === '"'), []);
});

Deno.test("only comments and trailing commas are taken out of a relaxed text", () => {
  const stripped = ["[1,2]", '["#",2 ,]', "# a\n[1, // b\n2]", "[1/*/*/]", "[1/*", "[1/2]"].map(
    withoutRelaxations,
  );
  assertEquals(stripped, [undefined, '["#",2  ]', " [1, 2]", "[1 ]", undefined, undefined]);
});
