import { assertEquals, assertThrows } from "@std/assert";
import { JsonDecodeError, JsonXS } from "../../../mod.ts";
import { everyCut } from "../../support/cuts.ts";
import { bytesOf, parseChunks, readChunks } from "../../support/inputs.ts";

/** Texts with a fault at their `x`, and its line and column. */
const JOINED: [text: string, line: number, column: number][] = [
  ["\ufeff[x]", 1, 2],
  ["\ufeff\ufeff[x]", 1, 2],
  ["[1]\n\ufeff[x]", 2, 2],
  ["\ufeff[1]\ufeff[2][3] \ufeff[x]", 1, 12],
  ["[1]\ufeff[\nx]", 2, 1],
  // In a string, U+FEFF is a character like any other.
  ['[1]\ufeff"\ufeff" [x]', 1, 9],
];

Deno.test("a BOM between values takes bytes, but no column", () => {
  for (const [text, line, column] of JOINED) {
    for (const options of [{}, { backend: "pure" }, { json5: true }] as const) {
      for (const read of [readChunks, parseChunks]) {
        for (const chunks of everyCut(text)) {
          const { error } = read(chunks, options);
          assertEquals([error?.line, error?.column], [line, column], JSON.stringify(text));
        }
        for (const input of [text, bytesOf(text)]) {
          assertEquals(read([input], options).error?.offset, input.length - 2);
        }
      }
    }
  }
});

Deno.test("the values on both sides of a BOM arrive", () => {
  for (const chunks of everyCut("\ufeff[1][2]\ufeff[1][2]\ufeff3\ufeff4\n\ufeff")) {
    for (const json5 of [false, true]) {
      const values = [[1], [2], [1], [2], 3, 4];
      assertEquals(readChunks(chunks, { json5 }), { values, error: undefined });
    }
  }
});

Deno.test("a stream quotes a stray word by its first letter, unless it has a hint or is in a value", () => {
  const foundIn = (text: string) =>
    /found "(.*?)"/.exec(readChunks([text], {}).error!.message as string)![1];
  assertEquals(["1 oops ", "1 None ", "[oops] ", "nope "].map(foundIn), [
    "o",
    "None",
    "oops",
    "nope",
  ]);
  assertThrows(() => new JsonXS().incrParse("oops "), JsonDecodeError, 'found "oops"');
});
