/**
 * Gives back their digits to the big integers that `JSON.parse` has rounded.
 *
 * With no repeated key, every big integer token is a wide number in the result. Only tokens that
 * are sure to stand outside strings are collected, so if there are as many of them as there are
 * wide numbers, the two lists are the same numbers. If not, the text is left to the parser.
 */

import type { Settings } from "../coder/options.ts";
import * as Char from "./chars.ts";
import { nextLongRun } from "./estimates.ts";
import { bigInteger, MAX_INTEGER_DIGITS } from "./lexer.ts";
import type { Survey, WideNumber } from "./survey.ts";

type BigInteger = bigint | string;

const MAX_SAFE_TEXT = String(Number.MAX_SAFE_INTEGER);

/** Whether a value or a key may come right after `unit`. */
function mayPrecedeToken(unit: number): boolean {
  return unit === Char.COLON || unit === Char.COMMA || unit === Char.OPEN_BRACKET ||
    unit === Char.OPEN_BRACE;
}

/** Whether `index` is surely outside any string, given whether the earlier place `from` is. */
function isOutside(text: string, index: number, from: number, outsideThere: boolean): boolean {
  let quote = index - 1;
  while (quote >= from && text.charCodeAt(quote) !== Char.QUOTE) quote--;
  if (quote < from) return outsideThere;
  // A quote that stands where no string may begin is the end of one.
  return !Char.isEscaped(text, quote, 0) &&
    !mayPrecedeToken(text.charCodeAt(Char.lastNonSpace(text, quote)));
}

/** The big integers of a valid JSON array or object, in order. Some may be missed. */
function bigIntegersOf(text: string, settings: Settings): BigInteger[] {
  const integers: BigInteger[] = [];
  let outside = true, known = 0;
  for (let end = 0, first; (first = nextLongRun(text, end)) >= 0;) {
    for (end = first + MAX_SAFE_TEXT.length; Char.isDigit(text.charCodeAt(end));) end++;
    const start = text.charCodeAt(first - 1) === Char.MINUS ? first - 1 : first;
    const next = text.charCodeAt(end);
    if (next === Char.DOT || Char.isExponentMark(next)) continue;
    if (!mayPrecedeToken(text.charCodeAt(Char.lastNonSpace(text, start)))) continue;
    outside = isOutside(text, start, known, outside);
    known = end;
    const safe = end - first === MAX_SAFE_TEXT.length && text.slice(first, end) <= MAX_SAFE_TEXT;
    if (!outside || safe || end - first > MAX_INTEGER_DIGITS) continue;
    integers.push(bigInteger(text.slice(start, end), settings));
  }
  return integers;
}

/** `integers` in the order of `wide`, unless two different ones round to the same number. */
function matchByValue(integers: BigInteger[], wide: WideNumber[]): BigInteger[] | undefined {
  const byValue = new Map<number, BigInteger>();
  for (const integer of integers) {
    const rounded = Number(integer);
    if ((byValue.get(rounded) ?? integer) !== integer) return undefined;
    byValue.set(rounded, integer);
  }
  return wide.map(({ value }) => byValue.get(value)!);
}

/** Mends the surveyed result of `text`, which repeats no key, and says whether it could. */
export function restoreBigIntegers(text: string, survey: Survey, settings: Settings): boolean {
  const { wide } = survey;
  if (wide.length === 0) return true;
  if (settings.bigIntegers === "number") return false;
  const found = bigIntegersOf(text, settings);
  if (found.length !== wide.length) return false;
  const integers = survey.reordered ? matchByValue(found, wide) : found;
  if (integers === undefined) return false;
  for (let i = 0; i < wide.length; i++) wide[i]!.holder[wide[i]!.key] = integers[i];
  return true;
}
