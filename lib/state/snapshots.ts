/** Remembers what an object holds, one level deep, so that a later change can be found. */

import { sameKeys } from "../encode/shapes.ts";
import { entriesOf, type Skip } from "../values/conversions.ts";
import { type Kind, kindOf } from "../values/kinds.ts";
import { leafMark } from "./leaf_marks.ts";

export interface Snapshot {
  readonly values: readonly unknown[];
  /** What a comparison costs, counted in members. */
  readonly size: number;
  /** Whether the object still holds the same. */
  matches(): boolean;
  /** Whether a few members are still the same. That is cheap, and finds most refills at once. */
  samplesMatch(): boolean;
}

/** Stands for a member that is not compared, because it is skipped or has a getter. */
const UNREAD: unique symbol = /* @__PURE__ */ Symbol();

/** Comparing this many bytes takes about as long as comparing one member. */
const BYTES_A_MEMBER = 8;

/** How many members a sample has. More would find smaller refills, but every row pays for them. */
const SAMPLES = 4;

/** A few indexes below `length`, spread from the first to the last. */
function sampleIndexes(length: number): number[] {
  const count = Math.min(length, SAMPLES), step = count > 1 ? (length - 1) / (count - 1) : 0;
  const indexes: number[] = [];
  for (let i = 0; i < count; i++) indexes.push(Math.round(i * step));
  return indexes;
}

/** Whether `array` has exactly these items. */
function hasItems(array: readonly unknown[], items: readonly unknown[]): boolean {
  if (array.length !== items.length) return false;
  for (let i = 0; i < items.length; i++) if (!Object.is(array[i], items[i])) return false;
  return true;
}

// Every object and array in every result gets a snapshot. So those two kinds are classes, which
// allocate less than closures do.

/**
 * The snapshot of a plain object. It runs no getter, since a getter may give a new object each
 * time.
 */
class PlainSnapshot implements Snapshot {
  readonly values: readonly unknown[];
  readonly #object: Record<string, unknown>;
  readonly #keys: string[];

  constructor(object: Record<string, unknown>, skip: Skip) {
    this.#object = object;
    this.#keys = Object.keys(object);
    this.values = this.#keys.map((key) => {
      const property = skip?.(key) ? undefined : Object.getOwnPropertyDescriptor(object, key);
      return property === undefined || property.get ? UNREAD : property.value;
    });
  }

  get size(): number {
    return this.#keys.length + 1;
  }

  matches(): boolean {
    if (!sameKeys(Object.keys(this.#object), this.#keys)) return false;
    for (let i = 0; i < this.#keys.length; i++) if (!this.#isSame(i)) return false;
    return true;
  }

  samplesMatch(): boolean {
    return sampleIndexes(this.#keys.length).every((i) => this.#isSame(i));
  }

  #isSame(index: number): boolean {
    const value = this.values[index];
    return value === UNREAD || Object.is(this.#object[this.#keys[index]!], value);
  }
}

/** The snapshot of an array with no holes. `values` is a copy of its items. */
class ArraySnapshot implements Snapshot {
  constructor(readonly array: readonly unknown[], readonly values: readonly unknown[]) {}

  get size(): number {
    return this.values.length + 1;
  }

  matches(): boolean {
    return hasItems(this.array, this.values);
  }

  samplesMatch(): boolean {
    const { array, values } = this;
    return array.length === values.length &&
      sampleIndexes(values.length).every((i) => Object.is(array[i], values[i]));
  }
}

/** A typed array's list holds only its base64, so its samples have to be taken at once. */
function sampleOfTypedArray(array: ArrayLike<unknown>): () => boolean {
  const { length } = array, indexes = sampleIndexes(length), items = indexes.map((i) => array[i]);
  return () => array.length === length && indexes.every((at, i) => Object.is(array[at], items[i]));
}

/** The `samplesMatch` of an object of any other kind, for which `listOf` gave `values`. */
function sampleOf(object: object, kind: Kind, values: unknown[]): () => boolean {
  if (kind === "TypedArray") return sampleOfTypedArray(object as Uint8Array);
  if (kind === "Set") {
    const set = object as Set<unknown>;
    return () => sampleIndexes(values.length).every((i) => set.has(values[i]));
  }
  if (kind !== "Map") return () => true;
  const map = object as Map<unknown, unknown>;
  const isSame = (i: number): boolean => Object.is(map.get(values[2 * i]), values[2 * i + 1]);
  return () => sampleIndexes(values.length / 2).every(isSame);
}

/** What an object of any other kind holds, as a list. */
function listOf(object: object, kind: Kind, skip: Skip): unknown[] {
  if (kind === "Map") return entriesOf(object as Map<unknown, unknown>, skip).flat();
  if (kind === "Set") return [...object as Set<unknown>];
  if (kind === "array") return [(object as unknown[]).length, ...Object.entries(object).flat()];
  return leafMark(object, kind) ?? [];
}

export function snapshotOf(object: object, skip: Skip): Snapshot {
  const kind = kindOf(object);
  if (kind === "plain") return new PlainSnapshot(object as Record<string, unknown>, skip);
  if (Array.isArray(object)) {
    // An array with holes may be of any length, so only one without is compared by index.
    const items = Object.values(object);
    if (items.length === object.length) return new ArraySnapshot(object, items);
  }
  const values = listOf(object, kind, skip);
  const bytes = (object as { byteLength?: number }).byteLength ?? 0;
  // Skipped entries take time too.
  const members = kind === "Map" ? (object as Map<unknown, unknown>).size : values.length;
  return {
    values,
    size: members + bytes / BYTES_A_MEMBER + 1,
    matches: () => hasItems(listOf(object, kind, skip), values),
    samplesMatch: sampleOf(object, kind, values),
  };
}
