/** Finding the promises and the sources in a value, which are still at work while it is written. */

import { methodOf, type Skip } from "./conversions.ts";
import { type Kind, kindOf } from "./kinds.ts";

export function ignore(): void {}

/**
 * Keeps a promise's rejection from ending the process. Whoever awaits it still gets the rejection.
 * No `then` of a library's is called, since that is what starts a query of Drizzle or postgres.js.
 */
export function handleRejection(
  value: unknown,
  onResult: (result: unknown) => void = ignore,
): void {
  if (typeof value !== "object" || value === null) return;
  try {
    if (kindOf(value) === "Promise") Promise.prototype.then.call(value, onResult).catch(ignore);
    // Bluebird reports unhandled rejections by itself.
    else methodOf(value, "suppressUnhandledRejections")?.call(value);
  } catch {
    // It only looks like a promise, as a proxy of one does, and cannot be watched.
  }
}

/** What a search for promises does with the other objects that it meets. */
export interface Search {
  /** Is shown each object that may be written, and says whether to look inside it. */
  visit(value: object, kind: Kind): boolean;
  /** The keys that are not written. What is under them is searched, but not shown to `visit`. */
  skip?: Skip;
  /** Whether an array's item is known to hold nothing pending, which spares the slow look. */
  isInert?(item: unknown): boolean;
}

/** The search of what will not be written. It stays out of instances, such as a whole server. */
const UNWRITTEN: Search = { visit: (_value, kind) => /^(array|plain|Map|Set)$/.test(kind) };

/** Shows `take` each value that an object holds, with its key. No getter of an object runs. */
function forEachInside(
  object: object,
  kind: Kind,
  take: (value: unknown, key?: unknown) => void,
): void {
  if (kind === "Map") {
    for (const [key, value] of object as Map<unknown, unknown>) {
      take(key);
      take(value, key);
    }
  } else if (kind === "Set" || kind === "array") {
    for (const item of kind === "Set" ? object as Set<unknown> : Object.values(object)) take(item);
  } else if (kind !== "TypedArray") {
    const keys = kind === "Error" ? ["cause", ...Object.keys(object)] : Object.keys(object);
    for (const key of keys) take(Object.getOwnPropertyDescriptor(object, key)?.value, key);
  }
}

/** Handles the rejection of each promise in `value`, and in what those resolve to. */
export function watchPromises(value: unknown, search: Search = UNWRITTEN): void {
  watch(value, search, new WeakSet(), new WeakSet());
}

/** An object may stand both under a skipped key and elsewhere, so each search has its own `seen`. */
function watch(
  value: unknown,
  search: Search,
  seen: WeakSet<object>,
  seenUnwritten: WeakSet<object>,
): void {
  for (const stack = [value]; stack.length > 0;) {
    const object = stack.pop();
    if (typeof object !== "object" || object === null || seen.has(object)) continue;
    const kind = kindOf(object), { length } = stack;
    if (kind === "Promise" || kind === "instance") {
      seen.add(object);
      handleRejection(object, (result) => watch(result, search, seen, seenUnwritten));
    }
    if (kind === "Promise" || !search.visit(object, kind)) continue;
    forEachInside(object, kind, (inner, key) => {
      if (typeof inner !== "object" || (kind === "array" && search.isInert?.(inner))) return;
      const isSkipped = typeof key === "string" && search.skip?.(key);
      if (isSkipped) watch(inner, UNWRITTEN, seenUnwritten, seenUnwritten);
      else stack.push(inner);
    });
    // Only what holds other objects can be in a cycle.
    if (stack.length > length) seen.add(object);
  }
}
