/** Finds the decimals that `JSON.parse` would round. */

import { DOT, isDigit } from "../../text/chars.ts";
import { releaseLastMatch } from "../../text/strings.ts";
import { isSpeltExactly } from "../../values/decimals.ts";

/**
 * Such a number has over 15 digits, so eight on one side of its point, or is out of range. With the
 * digits spelt out, V8 searches over ten times faster than with `\d{8}`.
 */
const SIGN_OF_ONE = /\.\d\d\d\d\d\d\d\d|\d\d\d\d\d\d\d\d[.eE]|\d[eE][-+]?\d\d\d/g;
const NUMBER = /-?[\d.]+(?:[eE][-+]?\d+)?/y;
/** What may stand on either side of a number, a comment included. */
const BEFORE = " \t\r\n:,[/";
const AFTER = " \t\r\n,]}/#";

/**
 * Whether a text may hold a number with a fraction or an exponent that a `number` would round. A
 * hash in a string does not count, since it stands where no number can. Nor does a number unless
 * what it would be rounded to `matters`.
 */
export function mayHoldBigDecimal(text: string, matters?: (rounded: number) => boolean): boolean {
  let found = false;
  SIGN_OF_ONE.lastIndex = 0;
  while (!found) {
    const match = SIGN_OF_ONE.exec(text);
    if (match === null) break;
    let start = match.index;
    while (isDigit(text.charCodeAt(start - 1)) || text.charCodeAt(start - 1) === DOT) start--;
    if (text[start - 1] === "-") start--;
    NUMBER.lastIndex = start;
    const [token] = NUMBER.exec(text)!;
    const end = NUMBER.lastIndex;
    SIGN_OF_ONE.lastIndex = end;
    // Beyond either end of the text, `charAt` gives "", which every string includes.
    const standsAlone = BEFORE.includes(text.charAt(start - 1)) && AFTER.includes(text.charAt(end));
    found = standsAlone && matters?.(Number(token)) !== false && !isSpeltExactly(token);
  }
  releaseLastMatch();
  return found;
}
