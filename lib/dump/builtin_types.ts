/** A handler for the standard classes. */

import type { Dialect } from "../encode/dialect.ts";
import { checkQuotedKeys } from "../encode/entries.ts";
import type { Place } from "../encode/place.ts";
import { copyEntries, copyValue } from "../encode/plain_walk.ts";
import { textOf, write } from "../encode/write.ts";
import { entriesOf } from "../values/conversions.ts";
import { type Kind, kindOf } from "../values/kinds.ts";
import { roleOf } from "../values/roles.ts";
import { type Dumper, dumperBehind } from "./dumper.ts";
import type { JsonDump } from "./json_dump.ts";

const KINDS: readonly Kind[] = ["Date", "RegExp", "URL", "Set", "Map", "TypedArray"];

/**
 * A `handleUnknownTypes` handler that writes `Date`, `Map`, `Set`, `RegExp`, `URL` and typed arrays
 * as constructor calls. It declines every other value, and an object of those classes to which
 * the program has given its own `toJSON`. `skipKeys` and a replacer can leave out a map's entries.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { builtinTypes, jsonDump } from "@json-xs/core/dump";
 *
 * const text = jsonDump([new Date(0), new Set([1])], { handleUnknownTypes: builtinTypes });
 * assertEquals(text, "[new Date(0),new Set([1])]");
 * ```
 */
export function builtinTypes(dumper: JsonDump, value: unknown): string | undefined {
  const inside = dumperBehind(dumper);
  const { dialect } = inside;
  const kind = kindOf(value);
  if (!KINDS.includes(kind) || roleOf(value as object, kind, dialect.roles) !== "itself") {
    return undefined;
  }
  if (inside.offered && isMasked(value, inside.offered, dialect)) return undefined;
  return inside.nested((place) => {
    // The replacer is not shown the arguments of a constructor.
    place.noteReplacement();
    if (kind === "Map") return mapCall(value as Map<unknown, unknown>, place, inside);
    if (kind === "Set") return setCall(value as Set<unknown>, place, inside);
    return leafCall(value, kind, place, dialect);
  });
}

/**
 * Whether the replacer drops or masks whatever stands under an object's key. Such an object is
 * declined, so that it goes the way of any other instance and the replacer's answer counts.
 */
function isMasked(value: unknown, place: Place, { replacer }: Dialect): boolean {
  if (replacer === undefined || place.isReplaced || place.depth === 0) return false;
  try {
    if (place.ask(replacer, value, value) === value) return false;
    // A replacer may act on the object alone, as one that drops empty objects does for any `Map`.
    // The handler comes before such a replacer, which leaves a boolean under the same key as it is.
    return place.ask(replacer, value, true) !== true;
  } catch {
    // The replacer expects what `JSON.stringify` would show it under this key, such as a date's text.
    return true;
  }
}

function mapCall(map: Map<unknown, unknown>, place: Place, { dialect, settings }: Dumper): string {
  const entries = entriesOf(map, dialect.style.skip);
  if (settings.quoteBigints) checkQuotedKeys(entries.map(([key]) => key), "builtinTypes", place);
  if (dialect.replacer === undefined) return `new Map(${write(entries, dialect, place)})`;
  const pairs = copyEntries(entries, place.inside(entries), dialect, copyValue);
  return `new Map(${textOf(pairs, dialect.style, place)})`;
}

function setCall(set: Set<unknown>, place: Place, { dialect, settings }: Dumper): string {
  const items = [...set];
  if (settings.quoteBigints) checkQuotedKeys(items, "builtinTypes", place);
  return `new Set(${write(items, dialect, place)})`;
}

/** The call that makes an object which holds none of the program's values. */
function leafCall(value: unknown, kind: Kind, place: Place, dialect: Dialect): string {
  if (kind === "Date") return `new Date(${Number((value as Date).getTime())})`;
  const spelt = (argument: unknown): string =>
    write(argument, dialect.replacer ? { ...dialect, replacer: undefined } : dialect, place);
  if (kind === "URL") return `new URL(${spelt((value as URL).href)})`;
  if (kind === "RegExp") {
    return `new RegExp(${spelt((value as RegExp).source)},${spelt((value as RegExp).flags)})`;
  }
  // The tag names the standard class, which a page has, even for a subclass such as Buffer.
  const array = value as Uint8Array;
  return `new ${array[Symbol.toStringTag]}(${spelt([...array])})`;
}
