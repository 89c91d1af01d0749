/**
 * What can be learnt about a JSON text for much less than parsing it costs. Each answer may err,
 * but only towards the slower, safer path.
 */

import * as Char from "../../text/chars.ts";
import { releaseLastMatch } from "../../text/strings.ts";
import { nextLongDigits } from "./wide_integers.ts";

/** A long text with more brackets than this has its depth checked before the engine sees it. */
const BEARABLE_LEVELS = 1_048_576;
/**
 * The brackets of a shorter text are not counted. At worst, `JSON.parse` takes about 170 MB for the
 * nesting of such a text.
 */
const BEARABLE_LENGTH = 3_145_728;
/**
 * A text counts as a flat dictionary if it has at least this many characters for each opening
 * bracket.
 */
const DICTIONARY_LENGTH = 2048;

/** Whether more than `limit` characters, in strings or not, are opening brackets. */
function hasMoreOpeners(text: string, limit: number): boolean {
  let count = 0;
  for (const opener of "{[") {
    for (let i = text.indexOf(opener); i >= 0; i = text.indexOf(opener, i + 1)) {
      count++;
      if (count > limit) return true;
    }
  }
  return false;
}

/**
 * Whether a text may have a key that is refused when `allowProtoKeys` is off: spelt out, or with the
 * escape of a letter or of `_`. One pattern for both would take up to four times as long.
 */
export function mayHoldProtoKey(text: string): boolean {
  const found = /__proto__|prototype"\s*[:/#]/.test(text) ||
    (text.includes("\\") && /\\u00[5-7]/.test(text));
  if (found) releaseLastMatch();
  return found;
}

/** Whether `JSON.parse` would fill the memory with levels that are past `depthLeft`. */
export function isNestingBomb(text: string, depthLeft: number): boolean {
  if (text.length <= BEARABLE_LENGTH || !hasMoreOpeners(text, BEARABLE_LEVELS)) return false;
  let depth = 0;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit === Char.QUOTE) {
      i = Char.closingQuote(text, i + 1, '"');
      if (i < 0) break;
    } else if (unit === Char.OPEN_BRACKET || unit === Char.OPEN_BRACE) {
      depth++;
      if (depth > depthLeft) return true;
    } else if (unit === Char.CLOSE_BRACKET || unit === Char.CLOSE_BRACE) {
      depth--;
    }
  }
  return false;
}

/**
 * Whether the text alone shows that nothing is too deep and no number is too large. That spares a
 * dictionary the walk, which would cost it almost as much as the parse.
 */
export function isFlatAndNarrow(text: string, depthLeft: number): boolean {
  if (text.length < DICTIONARY_LENGTH) return false;
  const few = Math.min(depthLeft, text.length / DICTIONARY_LENGTH);
  if (hasMoreOpeners(text, few) || nextLongDigits(text, 0) >= 0) return false;
  // With no long run of digits, a number can overflow only by an exponent of three digits or more.
  const overflows = /\d[eE][+\d]\d\d+[\s,\]}]/.test(text);
  releaseLastMatch();
  return !overflows;
}
