/** Keeps the promises in values that will not be written from rejecting unhandled. */

import type { Skip } from "../values/conversions.ts";
import { kindOf } from "../values/kinds.ts";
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

/** Watches the promises in a value's arrays, plain objects, maps and sets. */
export function watchOutsideInstances(value: unknown, watcher: Watcher = new Watcher()): void {
  watchQuietly(value, watcher, IN_COLLECTIONS);
}

/**
 * Watches the promises inside class instances too. State that will not be sent needs that, since
 * the tags or the `toJSON` of its instances would have led to those promises.
 */
export function watchEverywhere(value: unknown, watcher: Watcher = new Watcher()): void {
  watchQuietly(value, watcher, EVERYWHERE);
}

/** Watches the promises under those keys of `object` that are skipped. */
export function watchSkipped(object: object, skip: Skip, watcher: Watcher): void {
  forEachInside(object, kindOf(object), (value, key) => {
    if (typeof key === "string" && skip?.(key)) watchOutsideInstances(value, watcher);
  });
}
