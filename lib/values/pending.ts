/** Finding the promises and the sources in a value, which are still at work while it is written. */

import { type Kind, kindOf } from "./kinds.ts";

export function ignore(): void {}

/** Whether an object is a promise, or an instance that acts as one, such as a query. */
export function isAwaited(value: object, kind: Kind): boolean {
  return kind === "Promise" ||
    (kind === "instance" && typeof (value as PromiseLike<unknown>).then === "function");
}

/** Whether an object gives items one after another, and only once. */
export function isSource(value: object, kind: Kind): boolean {
  if (Symbol.asyncIterator in value || value instanceof ReadableStream) return true;
  return kind !== "array" && Symbol.iterator in value &&
    typeof (value as { next?: unknown }).next === "function";
}

export interface Search {
  /** Whether to look inside an object. */
  enters(value: object, kind: Kind): boolean;
  skip?: ((key: string) => boolean) | undefined;
  /** Whether an array's item is known to hold neither, which spares the slow, careful look. */
  isInert?(item: unknown): boolean;
  onSource?(source: object): void;
}

/**
 * Handles the rejection of each promise in `value`, and in what those resolve to. Whoever awaits
 * one still gets its rejection, but the runtime does not stop for it. No getter or method runs.
 */
export function adopt(value: unknown, search: Search, seen: WeakSet<object> = new WeakSet()): void {
  for (const stack = [value]; stack.length > 0;) {
    const item = stack.pop() as object;
    if (typeof item !== "object" || item === null || seen.has(item)) continue;
    const kind = kindOf(item), { length } = stack;
    const add = (inner: unknown, key?: unknown): void => {
      if (typeof inner !== "object" || (typeof key === "string" && search.skip?.(key))) return;
      stack.push(inner);
    };
    if (kind === "Promise") {
      seen.add(item);
      Promise.prototype.then.call(item, (result) => adopt(result, search, seen), ignore).catch(
        ignore,
      );
    } else if (isSource(item, kind)) search.onSource?.(item);
    else if (kind === "TypedArray" || !search.enters(item, kind)) continue;
    else if (kind === "Map") {
      (item as Map<unknown, unknown>).forEach((inner, key) => (add(key), add(inner, key)));
    } else if (kind === "Set") (item as Set<unknown>).forEach((inner) => add(inner));
    else if (kind === "array") {
      Object.values(item).forEach((inner) => search.isInert?.(inner) || add(inner));
    } else {
      for (const key of Object.getOwnPropertyNames(item)) {
        add(Object.getOwnPropertyDescriptor(item, key)?.value, key);
      }
    }
    // Only what holds other objects can be in a cycle.
    if (stack.length > length) seen.add(item);
  }
}
