/**
 * Gives back their digits to the big integers that `JSON.parse` has rounded.
 *
 * A "wide" number is one beyond ±(2^53 − 1). If no key is repeated, every big integer in the text
 * has become a wide number in the result. So if the text has as many big integers as the result has
 * wide numbers, they can be paired up. Otherwise some wide numbers were written with a fraction or
 * an exponent, and the text is left to the parser.
 */

import type { Settings } from "../../options/coder.ts";
import { findWideIntegers } from "./wide_integers.ts";
import { bigInteger, MAX_INTEGER_DIGITS } from "../lexer.ts";
import type { Survey, WideNumber } from "./survey.ts";

type BigInteger = bigint | string;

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

/**
 * Puts the exact integers into the surveyed result of `text`, and returns whether it could. The
 * text must repeat no key.
 */
export function restoreBigIntegers(text: string, survey: Survey, settings: Settings): boolean {
  const { wide } = survey;
  if (wide.length === 0) return true;
  if (settings.bigIntegers === "number") return false;
  const found: BigInteger[] = [];
  findWideIntegers(text, (token) => {
    if (token.length <= MAX_INTEGER_DIGITS) found.push(bigInteger(token, settings));
  });
  if (found.length === 0) return wide.every(({ value }) => Number.isFinite(value));
  if (found.length !== wide.length) return false;
  const integers = survey.reordered ? matchByValue(found, wide) : found;
  if (integers === undefined) return false;
  for (let i = 0; i < wide.length; i++) wide[i]!.holder[wide[i]!.key] = integers[i];
  return true;
}
