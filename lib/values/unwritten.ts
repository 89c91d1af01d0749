/** Keeps the promises in values that will not be written from rejecting unhandled. */

import type { Skip } from "./conversions.ts";
import { kindOf } from "./kinds.ts";
import { forEachInside, isCollection, type Search, Watcher } from "./watcher.ts";

const IN_COLLECTIONS: Search = {
  handlers: /* @__PURE__ */ new WeakMap(),
  visit: (_object, kind) => isCollection(kind) ? "enter" : "leave",
};

const EVERYWHERE: Search = { handlers: /* @__PURE__ */ new WeakMap(), visit: () => "enter" };

function watchQuietly(value: unknown, watcher: Watcher, search: Search): void {
  try {
    watcher.watch(value, search);
  } catch {
    // A proxy that throws is no fault in a value that nobody has asked for.
  }
}

/** Watches the promises in a value, but not those inside an instance. */
export function watchUnwritten(value: unknown, watcher: Watcher = new Watcher()): void {
  watchQuietly(value, watcher, IN_COLLECTIONS);
}

/**
 * Watches the promises in state that will not be sent. It looks inside instances too, since their
 * tags or their `toJSON` would have led to those promises.
 */
export function watchUnsent(value: unknown, watcher: Watcher = new Watcher()): void {
  watchQuietly(value, watcher, EVERYWHERE);
}

/** Watches the promises under those keys of `object` that are skipped. */
export function watchSkipped(object: object, skip: Skip, watcher: Watcher): void {
  forEachInside(object, kindOf(object), (value, key) => {
    if (typeof key === "string" && skip?.(key)) watchUnwritten(value, watcher);
  });
}
