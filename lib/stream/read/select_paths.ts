/** Following the paths of `"select"` into a document. */

import { pointerStep } from "../../text/pointer.ts";
import type { Skip } from "../../values/conversions.ts";
import { beginsWithDigit } from "../../values/engine_objects.ts";
import { isContainer, kindOf } from "../../values/kinds.ts";

/** A value that the format `"select"` gives. */
export interface Selected {
  /** Where it is in the document, as a JSON Pointer. */
  path: string;
  /** The decoded value. */
  value: unknown;
}

/** The keys of a path, where `*` stands for any. */
export type Pattern = readonly string[];

/** A position in the document, and the patterns that match the way to it. */
export interface Match {
  /** The patterns that lead through or to it. */
  patterns: readonly Pattern[];
  /** Its pointer, if there are any. */
  path: string;
  depth: number;
  /** The keys that `*` does not stand for. */
  skip?: Skip;
}

export const NO_MATCH: Match = { patterns: [], path: "", depth: 0 };

/** The position under `key` in a container. */
export function matchAt({ patterns, path, depth, skip }: Match, key: string | number): Match {
  const isHidden = typeof key === "string" && skip?.(key);
  const fits = (keys: Pattern): boolean =>
    keys[depth] === "*" ? !isHidden : keys[depth] === String(key);
  const fitting = patterns.filter(fits);
  if (fitting.length === 0) return NO_MATCH;
  return { patterns: fitting, path: path + pointerStep(key), depth: depth + 1, skip };
}

/** Whether a pattern ends at this position. */
export function isSelected({ patterns, depth }: Match): boolean {
  return patterns.some(({ length }) => length === depth);
}

/** Whether a pattern leads on into it. */
export function leadsOn({ patterns, depth }: Match): boolean {
  return patterns.some(({ length }) => length > depth);
}

/**
 * Adds what is selected inside a decoded container to `found`, in the text's order, and says
 * whether it could. An array's items count from `firstIndex`.
 */
export function pickInside(
  container: object,
  match: Match,
  found: Selected[],
  firstIndex = 0,
): boolean {
  if (Array.isArray(container)) {
    return container.every((item, i) => pick(item, matchAt(match, firstIndex + i), found));
  }
  const object = container as Record<string, unknown>;
  const { patterns, depth } = match;
  const only = patterns.length === 1 ? patterns[0]![depth]! : "*";
  const keys = only === "*" ? Object.keys(object) : Object.hasOwn(object, only) ? [only] : [];
  // An object lists its integer keys first, wherever the text has them.
  if (keys.length > 1 && beginsWithDigit(keys[0]!)) return false;
  return keys.every((key) => pick(object[key], matchAt(match, key), found));
}

/** Does what `pickInside` does for any value, which may be selected itself. */
export function pick(value: unknown, match: Match, found: Selected[]): boolean {
  // A path does not lead into a tagged value or a `BigFloat`.
  const entered = leadsOn(match) && isContainer(kindOf(value));
  if (!isSelected(match)) return !entered || pickInside(value as object, match, found);
  found.push({ path: match.path, value });
  // A match inside another shares no object with it, so it is left to be decoded again.
  return !entered;
}
