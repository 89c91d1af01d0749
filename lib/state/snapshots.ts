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
}

/** Stands for a member that is not compared, because it is skipped or has a getter. */
const UNREAD: unique symbol = /* @__PURE__ */ Symbol();

/** Comparing this many bytes takes about as long as comparing one member. */
const BYTES_A_MEMBER = 8;

/** Whether `array` has exactly these items. */
function hasItems(array: readonly unknown[], items: readonly unknown[]): boolean {
  if (array.length !== items.length) return false;
  for (let i = 0; i < items.length; i++) if (!Object.is(array[i], items[i])) return false;
  return true;
}

/**
 * The snapshot of a plain object. It runs no getter, since a getter may give a new object each
 * time.
 */
function plainSnapshot(object: Record<string, unknown>, skip: Skip): Snapshot {
  const keys = Object.keys(object);
  const values = keys.map((key) => {
    const property = skip?.(key) ? undefined : Object.getOwnPropertyDescriptor(object, key);
    return property === undefined || property.get ? UNREAD : property.value;
  });
  function matches(): boolean {
    if (!sameKeys(Object.keys(object), keys)) return false;
    for (let i = 0; i < keys.length; i++) {
      if (values[i] !== UNREAD && !Object.is(object[keys[i]!], values[i])) return false;
    }
    return true;
  }
  return { values, size: keys.length + 1, matches };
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
  if (kind === "plain") return plainSnapshot(object as Record<string, unknown>, skip);
  if (Array.isArray(object)) {
    // An array with holes may be of any length, so only one without is compared by index.
    const items = Object.values(object);
    if (items.length === object.length) {
      return { values: items, size: items.length + 1, matches: () => hasItems(object, items) };
    }
  }
  const values = listOf(object, kind, skip);
  const bytes = (object as { byteLength?: number }).byteLength ?? 0;
  // Skipped entries take time too.
  const members = kind === "Map" ? (object as Map<unknown, unknown>).size : values.length;
  return {
    values,
    size: members + bytes / BYTES_A_MEMBER + 1,
    matches: () => hasItems(listOf(object, kind, skip), values),
  };
}
