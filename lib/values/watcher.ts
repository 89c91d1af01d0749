/** Finding the promises and the sources in a value, which are still at work while it is written. */

import { methodOf, type Skip } from "./conversions.ts";
import { isContainer, type Kind, kindOf } from "./kinds.ts";
import { handleRejection } from "./pending.ts";

/** What a search does with the objects that it meets, other than promises. */
export interface Search {
  /** Says whether to look inside an object, or else that it is a source which is `"new"`. */
  visit(value: object, kind: Kind): boolean | "new";
  /** The keys that are not written. What is under them goes to `onSkipped`, and not to `visit`. */
  skip?: Skip;
  onSkipped?(value: unknown): void;
  /** Whether an array's item is known to hold nothing pending, which spares the slow look. */
  isInert?(item: unknown): boolean;
}

/** An object is large if a search looks at more members than this in it, nested ones included. */
const FEW_MEMBERS = 32;
/** A large object that has been given a new promise or source is searched this many times more. */
const SEARCHES_AFTER_A_CHANGE = 64;

/** Stands on a search's stack for an array's item. */
class Item {
  constructor(readonly value: unknown) {}
}

/** Stands on a search's stack below an object's members, and so comes up when they are done. */
class Opened {
  ownMembers = 0;
  /** `members` and `found` are the search's counts before this object. */
  constructor(readonly object: object, readonly members: number, readonly found: number) {}
}

/**
 * Searches the many values of one stream, and watches each promise in them once.
 *
 * Rows may share a large object that is not written, and searching it for each row would take
 * quadratic time. A cursor may also reuse an object, and put new promises in it. So a small object
 * is always searched, and a large one is passed over only when searching it has stopped paying.
 */
export class Watcher {
  readonly #mayPassOver: (kind: Kind) => boolean;
  readonly #promises = new WeakSet<object>();
  readonly #large = new WeakMap<object, { ownMembers: number; searchesLeft: number }>();

  /** `mayPassOver` says whether objects of a kind may be missing from the output. */
  constructor(mayPassOver: (kind: Kind) => boolean = () => true) {
    this.#mayPassOver = mayPassOver;
  }

  passesOver(object: object): boolean {
    return this.#large.get(object)?.searchesLeft === 0;
  }

  /** Has an object searched again. Call it for one that is written, since its text pays for that. */
  forget(object: unknown): void {
    this.#large.delete(object as object);
  }

  /**
   * Handles the rejection of each promise in `value`, and in what those resolve to. `seen` has the
   * objects that this search has met, so that it ends on a cycle.
   */
  watch(value: unknown, search: Search, seen: WeakSet<object> = new WeakSet()): void {
    const stack = [value];
    let members = 0, found = 0;
    while (stack.length > 0) {
      let object = stack.pop();
      // An item is looked at only in its turn, when what it shares with the others is known.
      if (object instanceof Item) object = search.isInert!(object.value) ? null : object.value;
      if (object instanceof Opened) {
        const isLarge = members - object.members > FEW_MEMBERS;
        // An object that is passed over from now on adds nothing to the size of those around it.
        if (isLarge && this.#noteLarge(object, found > object.found)) members = object.members;
        continue;
      }
      if (typeof object !== "object" || object === null) continue;
      if (seen.has(object) || this.passesOver(object)) continue;
      const kind = kindOf(object);
      if (kind === "Promise") {
        if (this.#watchPromise(object, search, seen)) found++;
        continue;
      }
      seen.add(object);
      if (kind === "instance" && methodOf(object, "suppressUnhandledRejections")) {
        if (this.#watchPromise(object, search, seen)) found++;
      }
      const answer = search.visit(object, kind);
      if (answer === "new") found++;
      if (answer !== true) continue;
      const opened = new Opened(object, members, found);
      if (this.#mayPassOver(kind)) stack.push(opened);
      forEachInside(object, kind, (inner, key) => {
        opened.ownMembers++;
        if (typeof inner !== "object") return;
        if (typeof key === "string" && search.skip?.(key)) search.onSkipped?.(inner);
        else stack.push(kind === "array" && search.isInert ? new Item(inner) : inner);
      });
      members += opened.ownMembers;
    }
  }

  /** Watches a promise unless it is watched already, and says whether it was new. */
  #watchPromise(promise: object, search: Search, seen: WeakSet<object>): boolean {
    if (this.#promises.has(promise)) return false;
    this.#promises.add(promise);
    handleRejection(promise, (result) => this.watch(result, search, seen));
    return true;
  }

  /** Records the search of a large object, and says whether it is passed over from now on. */
  #noteLarge({ object, ownMembers }: Opened, hadNews: boolean): boolean {
    const before = this.#large.get(object);
    let searchesLeft: number;
    if (before === undefined) searchesLeft = hadNews ? 1 : 0;
    // An object that grows, such as a cache of promises, is shared and not reused.
    else if (ownMembers > before.ownMembers) searchesLeft = 0;
    else searchesLeft = hadNews ? SEARCHES_AFTER_A_CHANGE : before.searchesLeft - 1;
    this.#large.set(object, { ownMembers, searchesLeft });
    return searchesLeft === 0;
  }
}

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
  watcher: Watcher = new Watcher(),
  enters: (kind: Kind) => boolean = isCollection,
): void {
  try {
    watcher.watch(value, { visit: (_object, kind) => enters(kind) });
  } catch {
    // A proxy that throws is no fault in a value that nobody has asked for.
  }
}

/** Watches the promises under those keys of `object` that are skipped. */
export function watchSkipped(object: object, skip: Skip, watcher: Watcher): void {
  forEachInside(object, kindOf(object), (value, key) => {
    if (typeof key === "string" && skip?.(key)) watchUnwritten(value, watcher);
  });
}
