/** Finding the promises and the sources in a value, which are still at work while it is written. */

import { methodOf, type Skip } from "./conversions.ts";
import { isContainer, type Kind, kindOf } from "./kinds.ts";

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
  /** Is called with each object that may be written, and returns whether to look inside it. */
  visit(value: object, kind: Kind): boolean;
  /** The keys that are not written. What is under them goes to `onSkipped`, and not to `visit`. */
  skip?: Skip;
  onSkipped?(value: unknown): void;
  /** Whether an array's item is known to hold nothing pending, which spares the slow look. */
  isInert?(item: unknown): boolean;
  /**
   * The large parts that earlier searches have been through, and that this one passes over. A
   * caller with many values gives one set, so that what they share is searched only once.
   */
  searched?: WeakSet<object> | undefined;
}

/**
 * A search adds objects to `searched` only after it has looked at this many members. A small value
 * is cheap to search again, and may be an object that is reused with new promises in it.
 */
const FEW_MEMBERS = 32;

/**
 * Calls `take` with each value that an object holds, and with its key. It runs no getter of an
 * object.
 */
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
export function watchPromises(
  value: unknown,
  search: Search,
  seen: WeakSet<object> = new WeakSet(),
): void {
  const { searched } = search, stack = [{ object: value, isItem: false }];
  let members = 0;
  while (stack.length > 0) {
    const { object, isItem } = stack.pop()!;
    if (typeof object !== "object" || object === null) continue;
    if (searched?.has(object) || (isItem && search.isInert?.(object)) || seen.has(object)) continue;
    const kind = kindOf(object);
    if (kind === "Promise" || kind === "instance") {
      handleRejection(object, (result) => watchPromises(result, search, seen));
    }
    if (kind !== "Promise" && search.visit(object, kind)) {
      forEachInside(object, kind, (inner, key) => {
        members++;
        if (typeof inner !== "object") return;
        if (typeof key === "string" && search.skip?.(key)) search.onSkipped?.(inner);
        else stack.push({ object: inner, isItem: kind === "array" });
      });
    }
    (searched && members > FEW_MEMBERS ? searched : seen).add(object);
  }
}

/**
 * Whether objects of a kind hold nothing but data. An instance is not searched, since its fields
 * may lead to a whole server.
 */
export function isCollection(kind: Kind): boolean {
  return isContainer(kind) || kind === "Map" || kind === "Set";
}

/**
 * Handles the rejection of each promise in a value that will not be written. It looks inside the
 * objects whose kind it `enters`, and it never throws.
 */
export function watchUnwritten(
  value: unknown,
  searched?: WeakSet<object>,
  enters: (kind: Kind) => boolean = isCollection,
): void {
  try {
    watchPromises(value, { visit: (_object, kind) => enters(kind), searched });
  } catch {
    // A proxy that throws is no fault in a value that nobody has asked for.
  }
}

/** Watches the promises under those keys of `object` that are skipped. */
export function watchSkipped(object: object, skip: Skip, searched: WeakSet<object>): void {
  forEachInside(object, kindOf(object), (value, key) => {
    if (typeof key === "string" && skip?.(key)) watchUnwritten(value, searched);
  });
}

/**
 * The milliseconds that a response's body waits between its last chunk and its error. The servers
 * of Node, Bun and workerd destroy the connection at an error, with all that they have not sent
 * yet.
 */
export const TIME_TO_SEND = 10;
