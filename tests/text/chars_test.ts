import { assertEquals } from "@std/assert";
import * as Char from "../../lib/text/chars.ts";
import { isJson5Space } from "../../lib/decode/json5.ts";
import { everyString } from "../support/strings.ts";

Deno.test("each class of characters equals its pattern", () => {
  const classes: [(unit: number) => boolean, RegExp][] = [
    [Char.isWhitespace, /[ \t\r\n]/],
    [Char.isDigit, /\d/],
    [Char.isExponentMark, /e/i],
    [Char.isBareKeyUnit, /[\w$]/],
    [isJson5Space, /[^\S ]/],
    [(unit) => Char.lineEnd(String.fromCharCode(unit), 0, false) === 0, /[\r\n]/],
    [(unit) => Char.lineEnd(String.fromCharCode(unit), 0, true) === 0, /[\r\n\u2028\u2029]/],
  ];
  const units = [...Array(0x3100).keys(), 0xfeff];
  for (const [isMember, pattern] of classes) {
    assertEquals(
      units.filter(isMember),
      units.filter((it) => pattern.test(String.fromCharCode(it))),
    );
  }
  assertEquals(Char.lineEnd("abc", 1, true), 3);
});

Deno.test("a closing quote is the first that no backslash from the start on escapes", () => {
  for (const text of everyString('\\"a', 6)) {
    for (let from = 0; from <= text.length; from++) {
      const match = /^(?:[^"\\]|\\.)*"/.exec(text.slice(from));
      assertEquals(
        Char.closingQuote(text, from, '"'),
        match ? from + match[0].length - 1 : -1,
        text,
      );
    }
  }
});
