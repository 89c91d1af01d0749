/**
 * Finds the decimals that `JSON.parse` would round, without reading most of the text.
 *
 * Such a number has over 15 digits, or an exponent of three digits. Either may stand in a string
 * too, as in a hash. A string is mistaken for a number only if it holds a whole piece of JSON, and
 * that merely leaves the text to the parser.
 */

import { DOT, isDigit } from "../../chars.ts";
import { releaseLastMatch } from "../../text.ts";
import { isSpeltExactly } from "../../values/decimals.ts";
import { SAFE_DIGITS } from "../lexer.ts";

/** Matches a number, and what may follow one. With a fraction or an exponent, the group matches. */
const NUMBER = /-?\d+((?:\.\d+)?(?:[eE][-+]?\d+)?)(?=[\s,\]}]|$)/y;
const LONG_EXPONENT = /\d[eE][-+]?\d\d\d+(?=[\s,\]}]|$)/g;

function isInMantissa(text: string, index: number): boolean {
  const unit = text.charCodeAt(index);
  return isDigit(unit) || unit === DOT;
}

/** Whether the digits around `index` belong to a decimal that a `number` would round. */
function isBigAt(text: string, index: number): boolean {
  while (index > 0 && isInMantissa(text, index - 1)) index--;
  if (text[index - 1] === "-") index--;
  if (index > 0 && !" \t\r\n:,[".includes(text[index - 1]!)) return false;
  NUMBER.lastIndex = index;
  const [token, tail] = NUMBER.exec(text) ?? [];
  return Boolean(tail) && !isSpeltExactly(token!);
}

function hasLongMantissa(text: string): boolean {
  // A run of over 15 digits must cover one of every sixteen places.
  for (let probe = SAFE_DIGITS; probe < text.length;) {
    let i = probe;
    while (i >= probe - SAFE_DIGITS && isInMantissa(text, i)) i--;
    if (i < probe - SAFE_DIGITS) {
      if (isBigAt(text, probe)) return true;
      for (i = probe; i < text.length && isInMantissa(text, i);) i++;
    }
    probe = i + 1 + SAFE_DIGITS;
  }
  return false;
}

function hasLongExponent(text: string): boolean {
  LONG_EXPONENT.lastIndex = 0;
  for (let match; (match = LONG_EXPONENT.exec(text));) if (isBigAt(text, match.index)) return true;
  return false;
}

/** Whether a text may hold a number with a fraction or an exponent that a `number` would round. */
export function mayHoldBigDecimal(text: string): boolean {
  const found = hasLongMantissa(text) || hasLongExponent(text);
  releaseLastMatch();
  return found;
}
