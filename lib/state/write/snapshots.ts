/** Remembers what an object holds, one level deep, so that a later change can be found. */

import type { Plain } from "../../encode/copies.ts";
import { sameKeys } from "../../encode/shapes.ts";
import type { Skip } from "../../values/conversions.ts";
import { suitsForIn } from "../../values/engine_objects.ts";
import type { Kind } from "../../values/kinds.ts";
import type { Role } from "../../values/roles.ts";
import { leafMark } from "./leaf_marks.ts";

export interface Snapshot {
  readonly values: readonly unknown[];
  /** What a comparison costs, counted in members. */
  readonly size: number;
  /** Whether the object still holds the same. It remembers what makes the next call cheaper. */
  matches(): boolean;
  /** Whether an array, a map or a set has grown or shrunk, which takes no comparison to see. */
  isResized?(): boolean;
}

/** Stands for a member that is not compared, as when its getter makes a new object each time. */
export const UNREAD: unique symbol = /* @__PURE__ */ Symbol();
/** Comparing this many bytes takes about as long as comparing one member. */
const BYTES_A_MEMBER = 8;

function isComputed(object: object, key: string): boolean {
  const property = Object.getOwnPropertyDescriptor(object, key);
  return property?.get !== undefined && property.set === undefined;
}

/** The snapshot of a plain object. It reads as the writer does, through any getter or proxy. */
export class MemberSnapshot implements Snapshot {
  readonly object: Plain;
  readonly keys: readonly string[];
  readonly skip: Skip;
  readonly values: unknown[];
  readonly #suitsForIn: boolean;

  /** `read` has what the writer has read. Without it, a getter that has no setter is left out. */
  constructor(object: Plain, keys: readonly string[], skip: Skip, read?: Plain) {
    this.object = object;
    this.keys = keys;
    this.skip = skip;
    this.#suitsForIn = suitsForIn(keys);
    this.values = keys.map((key) => {
      // Running a getter that has given a promise might start its query again.
      const mayRun = read !== undefined && !(read[key] instanceof Promise);
      return !mayRun && isComputed(object, key) ? UNREAD : (read ?? object)[key];
    });
  }

  get size(): number {
    return this.keys.length + 1;
  }

  matches(): boolean {
    const { object, keys, values, skip } = this;
    let i = 0;
    if (!this.#suitsForIn) {
      const now = Object.keys(object);
      if (!sameKeys(skip ? now.filter((key) => !skip(key)) : now, keys)) return false;
      for (; i < keys.length; i++) {
        const isSame = values[i] === UNREAD || this.#compare(i, object[keys[i]!]) === "same";
        if (!isSame) return false;
      }
      return true;
    }
    for (const key in object) {
      if (key !== keys[i]) {
        if (!skip?.(key) && Object.hasOwn(object, key)) return false;
        continue;
      }
      const isSame = values[i] === UNREAD || this.#compare(i, object[key]) === "same";
      if (!isSame) return false;
      i++;
    }
    return i === keys.length;
  }

  /** Compares a member's `value` with the snapshot's, and gives up on one that never repeats. */
  #compare(index: number, value: unknown): "same" | "changed" {
    if (Object.is(value, this.values[index])) return "same";
    if (typeof value !== "object") return "changed";
    // A getter or a proxy may make a new object at each read, which would always look like a
    // change. A second read tells: only a member that has really changed gives the same one twice.
    const again = this.object[this.keys[index]!];
    if (again === value) return "changed";
    this.values[index] = UNREAD;
    return "same";
  }
}

/** What an object of any other kind holds, as a list. */
function listOf(object: object, kind: Kind, skip: Skip): unknown[] {
  if (kind === "Date") return [Date.prototype.getTime.call(object)];
  if (kind === "Set") return [...object as Set<unknown>];
  if (kind === "array") return [(object as unknown[]).length, ...Object.entries(object).flat()];
  if (kind === "Error") {
    return ["name", "message", "cause"].map((key) => !skip?.(key) && (object as Plain)[key]);
  }
  if (kind !== "Map") return leafMark(object, kind) ?? [];
  const list: unknown[] = [];
  (object as Map<unknown, unknown>).forEach((value, key) => {
    if (typeof key !== "string" || !skip?.(key)) list.push(key, value);
  });
  return list;
}

function hasItems(array: readonly unknown[], items: readonly unknown[]): boolean {
  if (array.length !== items.length) return false;
  for (let i = 0; i < items.length; i++) if (!Object.is(array[i], items[i])) return false;
  return true;
}

/** The snapshot of an array with no holes. It is a class because that allocates least. */
class ArraySnapshot implements Snapshot {
  readonly array: unknown[];
  readonly values: unknown[];
  readonly size: number;

  constructor(array: unknown[], values: unknown[], size: number) {
    this.array = array;
    this.values = values;
    this.size = size;
  }

  matches(): boolean {
    return hasItems(this.array, this.values);
  }

  isResized(): boolean {
    return this.array.length !== this.values.length;
  }
}

/** The snapshot of any object but a plain one. */
export function snapshotOf(object: object, kind: Kind, skip: Skip): Snapshot {
  if (Array.isArray(object)) {
    // An array with holes may be of any length, so only one without is compared by index.
    const items = Object.values(object);
    if (items.length === object.length) return new ArraySnapshot(object, items, items.length + 1);
  }
  const values = listOf(object, kind, skip);
  const { byteLength = 0, size = values.length } = object as { byteLength?: number; size?: number };
  let count = countOf(object);
  return {
    values,
    size: size + byteLength / BYTES_A_MEMBER + 1,
    matches(): boolean {
      const isSame = hasItems(listOf(object, kind, skip), values);
      // A map may have grown by a skipped key, which is no change.
      if (isSame) count = countOf(object);
      return isSame;
    },
    isResized: () => countOf(object) !== count,
  };
}

function countOf(collection: object): unknown {
  return Array.isArray(collection) ? collection.length : (collection as Set<unknown>).size;
}

/**
 * The kind as which an object is compared, if it is. One that has a `toJSON` or a tag is converted
 * only once, unless it is a collection, as MobX's are, whose items change.
 */
export function kindToCompare(object: object, kind: Kind, role: Role): Kind | undefined {
  if (role === "itself") return kind;
  const name = kind === "instance" ? (object as Set<unknown>)[Symbol.toStringTag] : kind;
  const isCollection = name === "array" || name === "Map" || name === "Set";
  return isCollection && Symbol.iterator in object ? name : undefined;
}
