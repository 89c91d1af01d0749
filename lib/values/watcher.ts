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
/** So is one that a search reaches below this many others, as it does in rows that link to rows. */
const FEW_LEVELS = 16;
/** A large object that has been given new promises or sources is searched this many times more. */
const SEARCHES_AFTER_A_CHANGE = 64;
/** An object that holds this many known promises for each new one is a cache, and not reused. */
const KNOWN_FOR_EACH_NEW = 8;

/** What a search has met so far. */
interface Counts {
  members: number;
  /** The promises and sources that were new, and the promises that were known. */
  found: number;
  known: number;
}

/** Stands on a search's stack for an array's item. */
class Item {
  constructor(readonly value: unknown) {}
}

/** Stands on a search's stack below an object's members, and so comes up when they are done. */
class Opened {
  constructor(readonly object: object, readonly before: Counts) {}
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
  /** How many more times each large object is to be searched. */
  readonly #searchesLeft = new WeakMap<object, number>();

  /** `mayPassOver` says whether objects of a kind may be missing from the output. */
  constructor(mayPassOver: (kind: Kind) => boolean = () => true) {
    this.#mayPassOver = mayPassOver;
  }

  passesOver(object: object): boolean {
    return this.#searchesLeft.get(object) === 0;
  }

  /** Has an object searched again. Call it for one that is written, since its text pays for that. */
  forget(object: unknown): void {
    this.#searchesLeft.delete(object as object);
  }

  /** Watches a source's item, which may be reused. A link from another row may still pass it over. */
  watchRow(row: object, search: Search): void {
    const wasPassedOver = this.passesOver(row);
    this.forget(row);
    this.watch(row, search);
    if (wasPassedOver) this.#searchesLeft.set(row, 0);
  }

  /**
   * Handles the rejection of each promise in `value`, and in what those resolve to. `seen` has the
   * objects that this search has met, so that it ends on a cycle.
   */
  watch(value: unknown, search: Search, seen: WeakSet<object> = new WeakSet()): void {
    const stack = [value], counts: Counts = { members: 0, found: 0, known: 0 };
    let depth = 0;
    while (stack.length > 0) {
      let object = stack.pop();
      if (object instanceof Opened) {
        this.#close(object, counts, --depth);
        continue;
      }
      // An item is looked at only in its turn, when what it shares with the others is known.
      if (object instanceof Item) object = search.isInert!(object.value) ? null : object.value;
      if (typeof object !== "object" || object === null) continue;
      if (seen.has(object) || this.passesOver(object)) continue;
      const kind = kindOf(object);
      if (isPromise(object, kind)) {
        if (this.#promises.has(object)) counts.known++;
        else {
          counts.found++;
          this.#promises.add(object);
          handleRejection(object, (result) => this.watch(result, search, seen));
        }
        continue;
      }
      seen.add(object);
      const answer = search.visit(object, kind);
      if (answer === "new") counts.found++;
      if (answer !== true) continue;
      if (this.#mayPassOver(kind)) {
        stack.push(new Opened(object, { ...counts }));
        depth++;
      }
      forEachInside(object, kind, (inner, key) => {
        counts.members++;
        if (typeof inner !== "object") return;
        if (typeof key === "string" && search.skip?.(key)) search.onSkipped?.(inner);
        else stack.push(kind === "array" && search.isInert ? new Item(inner) : inner);
      });
    }
  }

  /** Decides how often a large object is searched again, now that its members are done. */
  #close({ object, before }: Opened, counts: Counts, depth: number): void {
    if (counts.members - before.members <= FEW_MEMBERS && depth < FEW_LEVELS) return;
    const found = counts.found - before.found, known = counts.known - before.known;
    const hasNews = found * KNOWN_FOR_EACH_NEW > known, left = this.#searchesLeft.get(object);
    let next: number;
    // The first search finds everything new, so only the second shows whether the object changes.
    if (left === undefined) next = hasNews ? 1 : 0;
    else next = hasNews ? SEARCHES_AFTER_A_CHANGE : left - 1;
    this.#searchesLeft.set(object, next);
    // An object that is passed over from now on does not count for those around it.
    if (next === 0) Object.assign(counts, before);
  }
}

/** Whether an object is a promise of the engine's, or of Bluebird's. */
function isPromise(object: object, kind: Kind): boolean {
  return kind === "Promise" ||
    (kind === "instance" && !!methodOf(object, "suppressUnhandledRejections"));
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
