/** Finds the integers beyond ±(2^53 − 1) in a valid JSON text, without reading most of it. */

import * as Char from "../../chars.ts";
import { SAFE_DIGITS } from "../lexer.ts";

const MAX_SAFE_TEXT = "9007199254740991";

/** The start of the first run of more than `SAFE_DIGITS` digits from `from` on, or -1. */
export function nextLongRun(text: string, from: number): number {
  // Such a run must cover one of every sixteen places.
  for (let probe = from + SAFE_DIGITS; probe < text.length;) {
    let i = probe;
    while (i >= probe - SAFE_DIGITS && Char.isDigit(text.charCodeAt(i))) i--;
    if (i < probe - SAFE_DIGITS) return i + 1;
    probe = i + 1 + SAFE_DIGITS;
  }
  return -1;
}

/** Whether a value or a key may begin at `index` of a container, to judge by what precedes it. */
function mayBeginToken(text: string, index: number): boolean {
  const unit = text.charCodeAt(Char.lastNonSpace(text, index));
  return unit === Char.COLON || unit === Char.COMMA || unit === Char.OPEN_BRACKET ||
    unit === Char.OPEN_BRACE;
}

/** Whether `index` is surely outside any string, given whether the earlier place `from` is. */
function isOutside(text: string, index: number, from: number, outsideThere: boolean): boolean {
  let quote = index - 1;
  while (quote >= from && text.charCodeAt(quote) !== Char.QUOTE) quote--;
  if (quote < from) return outsideThere;
  // A quote that stands where no string may begin is the end of one.
  return !Char.isEscaped(text, quote, 0) && !mayBeginToken(text, quote);
}

/**
 * Calls `visit` with the bounds of each wide integer token of an array or object, in order. It
 * passes over a token that it cannot be sure is outside every string, so callers must count them.
 */
export function findWideIntegers(text: string, visit: (start: number, end: number) => void): void {
  let outside = true, known = 0;
  for (let end = 0, first; (first = nextLongRun(text, end)) >= 0;) {
    for (end = first + MAX_SAFE_TEXT.length; Char.isDigit(text.charCodeAt(end));) end++;
    const start = text.charCodeAt(first - 1) === Char.MINUS ? first - 1 : first;
    const next = text.charCodeAt(end);
    if (next === Char.DOT || Char.isExponentMark(next) || !mayBeginToken(text, start)) continue;
    outside = isOutside(text, start, known, outside);
    known = end;
    const safe = end - first === MAX_SAFE_TEXT.length && text.slice(first, end) <= MAX_SAFE_TEXT;
    if (outside && !safe) visit(start, end);
  }
}
