/** What is worked out once for all the objects that have the same keys. */

import { sortByCodePoint } from "./key_order.ts";

/** How keys are chosen, ordered and written. */
export interface KeyRules {
  /** `true` sorts by code point, `false` keeps the order. */
  sort: boolean | ((a: string, b: string) => number);
  skip: ((key: string) => boolean) | undefined;
  /** The key as it is written, with the separator that follows it. */
  label(key: string): string;
  /** Whether the label is more than `JSON.stringify` and the profile's `finish` would make. */
  isSpecial: ((key: string) => boolean) | undefined;
}

/** The plan for objects with one list of keys. */
export interface Shape {
  /** The keys as the objects have them. */
  readonly source: readonly string[];
  /** The keys to write, in the order to write them. */
  readonly keys: readonly string[];
  /** The writer's labels for `keys`, filled in as it needs them. */
  readonly labels: string[];
  /** The sorted copy's model object: `null` if it can have none, `undefined` until it asks. */
  model: object | null | undefined;
}

// An object past these limits is probably a dictionary, whose keys will not come again.
const MAX_KEYS = 256;
const MAX_KEY_LENGTH = 128;
/** Bounds the cache's memory; once it holds this many keys it starts again. */
const MAX_CACHED_KEYS = 4096;
/** Bounds the search among shapes that begin with the same key. */
const MAX_SIBLINGS = 16;

/** Whether two lists have the same keys in the same order. */
export function sameKeys(a: readonly string[], b: readonly string[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = a.length - 1; i >= 0; i--) if (a[i] !== b[i]) return false;
  return true;
}

/** A bounded cache of shapes under one set of rules. */
export class Shapes {
  readonly rules: KeyRules;
  readonly #byFirstKey = new Map<string | undefined, Shape[]>();
  #cachedKeys = 0;

  constructor(rules: KeyRules) {
    this.rules = rules;
  }

  of(object: object): Shape {
    const source = Object.keys(object);
    const siblings = this.#byFirstKey.get(source[0]);
    if (siblings !== undefined) {
      for (let i = 0; i < siblings.length; i++) {
        if (sameKeys(siblings[i]!.source, source)) return siblings[i]!;
      }
    }
    return this.#plan(source);
  }

  #plan(source: string[]): Shape {
    const { sort, skip } = this.rules;
    const keys = skip ? source.filter((key) => !skip(key)) : source.slice();
    if (sort === true) sortByCodePoint(keys);
    else if (sort) keys.sort(sort);
    const shape: Shape = { source, keys, labels: [], model: undefined };
    // A user's comparison may answer differently next time.
    const reusable = typeof sort === "boolean" && source.length <= MAX_KEYS &&
      source.every((key) => key.length <= MAX_KEY_LENGTH);
    if (reusable) this.#remember(shape);
    return shape;
  }

  #remember(shape: Shape): void {
    this.#cachedKeys += shape.source.length;
    if (this.#cachedKeys > MAX_CACHED_KEYS) {
      this.#byFirstKey.clear();
      this.#cachedKeys = shape.source.length;
    }
    const siblings = this.#byFirstKey.get(shape.source[0]) ?? [];
    if (siblings.unshift(shape) > MAX_SIBLINGS) siblings.pop();
    this.#byFirstKey.set(shape.source[0], siblings);
  }
}
