/** A `Map` as a tag and `builtinTypes` write it: what a replacer sees, and keys that would merge. */

import * as Advice from "../errors/advice.ts";
import { isObject } from "../values/kinds.ts";
import type { Place } from "./place.ts";

export type Entry = [key: unknown, value: unknown];

/**
 * Shows the entries to a replacer as if they were an object's members. The replacer gets each value
 * under its key, and never gets the list or a pair. An entry whose key is an object has no name, so
 * the replacer gets that object and its value under the entry's index.
 */
export class EntryPlaces {
  readonly #entries: Entry[];
  /** The place of the pairs. */
  readonly #list: Place;
  /** The replacer's `this` for the entries that have a string key. */
  readonly #holder: object;

  constructor(entries: Entry[], list: Place) {
    this.#entries = entries;
    this.#list = list;
    // With no prototype, it is a hash table at once, and `__proto__` is an ordinary key.
    const holder = Object.create(null);
    for (const [key, value] of entries) if (typeof key === "string") holder[key] = value;
    this.#holder = holder;
  }

  ofKey(index: number): Place {
    const [key] = this.#entries[index]!;
    const place = this.#inPair(index).at(0);
    if (isObject(key)) place.showAs(String(index), { [index]: key });
    else place.noteReplacement();
    return place;
  }

  ofValue(index: number): Place {
    const [key, value] = this.#entries[index]!;
    const place = this.#inPair(index).at(1);
    const name = String(isObject(key) ? index : key);
    place.showAs(name, typeof key === "string" ? this.#holder : { [name]: value });
    return place;
  }

  #inPair(index: number): Place {
    return this.#list.at(index).inside(this.#entries[index]!);
  }
}

/** Whether the replacer has dropped the entry whose value, at `place`, has become `data`. */
export function isDropped(data: unknown, place: Place): boolean {
  return data === undefined && place.isReplaced;
}

/**
 * Throws if `quoteBigints` would make two of `keys` equal, so that a reader would lose one. They are
 * the keys of a `Map` or the items of a `Set`, which the option `writtenBy` writes.
 */
export function checkQuotedKeys(keys: unknown[], writtenBy: string, place: Place): void {
  const quoted = new Set(keys.filter((key) => typeof key === "bigint").map(String));
  if (quoted.size === 0 || !keys.some((key) => quoted.has(key as string))) return;
  const problem =
    `quoteBigints with ${writtenBy} would merge a bigint and a string in a Map or a Set`;
  throw place.error("blessed", problem, Advice.UNIFY_KEYS);
}
