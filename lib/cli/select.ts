/** `--select` in each value of a streamed format, and the objects that named pointers give. */

import type { Grammar } from "../decode/grammar.ts";
import { define } from "../decode/parser.ts";
import { inOrder } from "../encode/copies.ts";
import { parsePointer } from "../text/pointer.ts";
import { readNext } from "../stream/read/reader.ts";
import { type Match, type Pattern, pick, type Selected } from "../stream/read/select_paths.ts";
import { SelectReader } from "../stream/read/select_reader.ts";
import { NOTHING } from "../stream/read/window.ts";
import { isContainer, kindOf } from "../values/kinds.ts";

/** What `root` matches in a decoded value, or `undefined` if only `matchesInText` can tell. */
export function matchesIn(value: unknown, root: Match): unknown[] | undefined {
  const picked: Selected[] = [];
  return pick(value, root, picked) ? picked.map(({ value }) => value) : undefined;
}

/** Only the text has the order of integer keys, and a match inside another is decoded again. */
export function matchesInText(
  text: string,
  root: Match,
  all: unknown,
  grammar: Grammar,
): unknown[] {
  const reader = SelectReader.over(text, root);
  const byPath = new Map<string, Selected>();
  for (;;) {
    const each = readNext(reader, grammar);
    if (each === NOTHING) break;
    byPath.set((each as Selected).path, each as Selected);
  }
  // The text also has the values that a repeated key has overwritten.
  const isKept = ({ path }: Selected): boolean => valueAt(all, parsePointer(path)!) !== undefined;
  return [...byPath.values()].filter(isKept).map(({ value }) => value);
}

/** What a pointer with no `*` leads to, if anything. */
export function valueAt(value: unknown, keys: Pattern): unknown {
  for (const key of keys) {
    if (!isContainer(kindOf(value))) return undefined;
    if (!Object.prototype.propertyIsEnumerable.call(value, key)) return undefined;
    value = (value as Record<string, unknown>)[key];
  }
  return value;
}

export function mayBeRounded(value: unknown): boolean {
  return typeof value === "number" || (typeof value === "object" && value !== null);
}

/** The object that has each value under its name. A writer leaves out those that are `undefined`. */
export function recordOf(names: string[], values: unknown[]): object {
  const record: Record<string, unknown> = {};
  names.forEach((name, i) => define(record, name, values[i]));
  // An ordinary object would list a name such as "2" first.
  return inOrder(record, names);
}
