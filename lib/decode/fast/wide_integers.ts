/** Finds the integers beyond ±(2^53 − 1) in a valid JSON text, without reading most of it. */

import * as Char from "../../text/chars.ts";
import { SAFE_DIGITS } from "../lexer.ts";
import { mayBeginToken, stringAfterQuote } from "./strings.ts";

const MAX_SAFE_TEXT = "9007199254740991";

/** The start of the first run of more than `SAFE_DIGITS` digits from `from` on, or -1. */
export function nextLongDigits(text: string, from: number): number {
  // Such a run must cover one of every sixteen places.
  for (let probe = from + SAFE_DIGITS; probe < text.length;) {
    let i = probe;
    while (i >= probe - SAFE_DIGITS && Char.isDigit(text.charCodeAt(i))) i--;
    if (i < probe - SAFE_DIGITS) return i + 1;
    probe = i + 1 + SAFE_DIGITS;
  }
  return -1;
}

/** Calls `visit` with the text of each wide integer of an array or object, in order. */
export function findWideIntegers(text: string, visit: (token: string) => void): void {
  let outside = 0;
  let end = 0;
  for (let first = nextLongDigits(text, 0); first >= 0; first = nextLongDigits(text, end)) {
    end = first + MAX_SAFE_TEXT.length;
    while (Char.isDigit(text.charCodeAt(end))) end++;
    const start = text.charCodeAt(first - 1) === Char.MINUS ? first - 1 : first;
    const next = text.charCodeAt(end);
    if (next === Char.DOT || Char.isExponentMark(next) || !mayBeginToken(text, start)) continue;
    let quote = start - 1;
    while (quote >= outside && text.charCodeAt(quote) !== Char.QUOTE) quote--;
    const stringEnd = quote < outside ? -1 : stringAfterQuote(text, quote, start, outside);
    if (stringEnd >= 0) end = stringEnd;
    else if (end - first > MAX_SAFE_TEXT.length || text.slice(first, end) > MAX_SAFE_TEXT) {
      visit(text.slice(start, end));
    }
    outside = end;
  }
}
