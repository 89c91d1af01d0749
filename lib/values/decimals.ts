/** Comparing numbers as they are written. */

import { releaseLastMatch } from "../text.ts";

/** A number's sign, its significant digits and its exponent, spelt in one way. */
function normalised(text: string): string {
  const [mantissa = "", exponent = 0] = text.replace("-", "").split(/e/i);
  const [whole = "", fraction = ""] = mantissa.split("."), digits = whole + fraction;
  const first = digits.search(/[1-9]/);
  if (first < 0) return "0";
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  const power = Number(exponent) + whole.length - first;
  return `${text[0] === "-" ? "-" : ""}${digits.slice(first, end)}e${power}`;
}

/** Whether two JSON numbers have the same decimal value. */
export function sameDecimal(a: string, b: string): boolean {
  return a === b || normalised(a) === normalised(b);
}

/**
 * Whether a JSON number keeps its decimal value when it is read as a `number` and written again.
 */
export function isSpeltExactly(text: string): boolean {
  const value = Number(text);
  return Number.isFinite(value) && sameDecimal(text, String(value));
}

/**
 * Whether a text may hold a number that is not spelt exactly. Such a number has over 15 digits, so
 * eight on one side of its point, or is out of range. With the digits spelt out, V8 searches over
 * ten times faster than with `\d{8}`.
 */
export function mayHoldBigDecimal(text: string): boolean {
  const found = /\.\d\d\d\d\d\d\d\d|\d\d\d\d\d\d\d\d[.eE]|\d[eE][-+]?\d\d\d/.test(text);
  releaseLastMatch();
  return found;
}
