/** `--select` in each value of a streamed format, and the objects that named pointers give. */

import { decode } from "../decode/decode.ts";
import { mayHoldBigDecimal } from "../decode/fast/big_decimals.ts";
import type { Grammar } from "../decode/grammar.ts";
import { define } from "../decode/parser.ts";
import { isOrdinaryOrder } from "../encode/copies.ts";
import { parsePointer } from "../text/pointer.ts";
import { readNext } from "../stream/read/reader.ts";
import { type Match, type Pattern, pick, type Selected } from "../stream/read/select_paths.ts";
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
    if (!picked.some(({ value }) => mayBeRounded(value)) || !mayHoldBigDecimal(text)) return picked;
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
  return [...byPath.values()].filter(({ path }) =>
    valueAt(value, parsePointer(path)!) !== undefined
  );
}

function valueAt(value: unknown, keys: Pattern): unknown {
  for (const key of keys) {
    if (!isContainer(kindOf(value))) return undefined;
    if (!Object.prototype.propertyIsEnumerable.call(value, key)) return undefined;
    value = (value as Record<string, unknown>)[key];
  }
  return value;
}

/** Does what `matchesIn` does for pointers with no `*`, and gives a value or `undefined` for each. */
export function valuesIn(
  value: unknown,
  text: string,
  { patterns }: Match,
  grammar: Grammar,
): unknown[] {
  const values = patterns.map((keys) => valueAt(value, keys));
  if (!values.some(mayBeRounded) || !mayHoldBigDecimal(text)) return values;
  const exact = decode(text, grammar);
  return patterns.map((keys) => valueAt(exact, keys));
}

function mayBeRounded(value: unknown): boolean {
  return typeof value === "number" || (typeof value === "object" && value !== null);
}

/** The object that has each value under its name. A writer leaves out those that are `undefined`. */
export function recordOf(names: string[], values: unknown[]): object {
  const record: Record<string, unknown> = {};
  names.forEach((name, i) => define(record, name, values[i]));
  // An ordinary object would list a name such as "2" first.
  return isOrdinaryOrder(names) ? record : new Proxy(record, { ownKeys: () => names });
}
