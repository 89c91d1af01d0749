/** `--select` in each value of a streamed format. */

import { decode } from "../decode/decode.ts";
import { mayHoldBigDecimal } from "../decode/fast/big_decimals.ts";
import type { Grammar } from "../decode/grammar.ts";
import { parsePointer } from "../pointer.ts";
import { readNext } from "../stream/read/reader.ts";
import { type Match, pick, type Selected } from "../stream/read/select_paths.ts";
import { SelectReader } from "../stream/read/select_reader.ts";
import { NOTHING } from "../stream/read/window.ts";
import { isContainer, kindOf } from "../values/kinds.ts";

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
  const reader = SelectReader.over(text, root), byPath = new Map<string, Selected>();
  for (let each; (each = readNext(reader, grammar)) !== NOTHING;) {
    byPath.set((each as Selected).path, each as Selected);
  }
  // The text also has the values that a repeated key has overwritten.
  return [...byPath.values()].filter(({ path }) => holdsPath(value, path));
}

function holdsPath(value: unknown, path: string): boolean {
  for (const key of parsePointer(path)!) {
    if (!isContainer(kindOf(value))) return false;
    if (!Object.prototype.propertyIsEnumerable.call(value, key)) return false;
    value = (value as Record<string, unknown>)[key];
  }
  return true;
}
