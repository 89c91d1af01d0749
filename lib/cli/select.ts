/** `--select` in each value of a streamed format. */

import { decode } from "../decode/decode.ts";
import { mayHoldBigDecimal } from "../decode/fast/big_decimals.ts";
import type { Grammar } from "../decode/grammar.ts";
import { readNext } from "../stream/read/reader.ts";
import { type Match, pick, type Selected } from "../stream/read/select_paths.ts";
import { SelectReader } from "../stream/read/select_reader.ts";
import { NOTHING } from "../stream/read/window.ts";

/**
 * What the pointers of `root` match in `value`, which has been decoded from `text`. Its decimals may
 * have been rounded, since searching for them is wasted where only strings are picked.
 */
export function matchesIn(value: unknown, text: string, root: Match, grammar: Grammar): Selected[] {
  const picked: Selected[] = [];
  if (pick(value, root, picked)) {
    const hasNoNumber = picked.every(({ value }) => typeof value === "string" || value === null);
    if (hasNoNumber || !mayHoldBigDecimal(text)) return picked;
    const exact: Selected[] = [];
    pick(decode(text, grammar), root, exact);
    return exact;
  }
  // Only the text has the order of integer keys, and a match inside another is decoded again.
  const reader = SelectReader.over(text, root), found: Selected[] = [];
  for (let each; (each = readNext(reader, grammar)) !== NOTHING;) found.push(each as Selected);
  return found;
}
