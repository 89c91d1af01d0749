/**
 * The walk that defines what every value encodes to, and the whole of the `pure` backend's first
 * stage. It copies the user's data into the JSON data of `data.ts`, for the printer to write.
 *
 * As in `JSON.stringify`, each member is written as it is when its turn comes, and a later change
 * to it does not show.
 */

import { shallowCopy } from "../values/conversions.ts";
import { Members, Tagged, Text } from "./data.ts";
import type { Dialect } from "./dialect.ts";
import { type Entry, EntryPlaces, isDropped } from "./entries.ts";
import { formOf, isFinal, shapeOf } from "./form.ts";
import type { Place } from "./place.ts";
import type { Shape } from "./shapes.ts";

/** Gives the data for a value. */
export type Walk = (value: unknown, place: Place, dialect: Dialect) => unknown;

/** The data for `value`, which shares nothing with it. */
export function copyValue(value: unknown, place: Place, dialect: Dialect): unknown {
  if (isFinal(value, dialect)) return value;
  try {
    const form = formOf(value, place, dialect);
    if (typeof form !== "object" || form === null || form instanceof Text) return form;
    if (Array.isArray(form)) return copyItems(form, place.inside(form), dialect, copyValue);
    if (form instanceof Tagged) {
      if (form.showsEntries) return copyTagged(form, place, dialect, copyValue);
      // Going past `copyTagged` spares the stack a frame for each level.
      const inside = place.inside(form.values, false);
      return new Tagged(form.name, copyItems(form.values, inside, dialect, copyValue));
    }
    const shape = shapeOf(form, Object.keys(form), place, dialect);
    return copyMembers(form, shape, place, dialect, copyValue);
  } catch (thrown) {
    throw place.explain(thrown);
  }
}

function copyItems(array: unknown[], inside: Place, dialect: Dialect, walk: Walk): unknown[] {
  // The loop sets every item. A copy that grew by `push` would take several times the memory, and
  // one that begins as the original stores numbers as compactly, which saves a fifth on those.
  const { length } = array;
  const items = dialect.mayReadTwice ? shallowCopy(array) : new Array(length);
  for (let i = 0; i < length; i++) {
    const item = array[i];
    items[i] = isFinal(item, dialect) ? item : walk(item, inside.at(i), dialect);
  }
  return items;
}

/** The pairs of a `Map`, less those that the replacer drops. */
export function copyEntries(entries: Entry[], list: Place, dialect: Dialect, walk: Walk): Entry[] {
  const places = new EntryPlaces(entries, list);
  const pairs: Entry[] = [];
  for (const [index, [key, value]] of entries.entries()) {
    const keyData = walk(key, places.ofKey(index), dialect);
    const place = places.ofValue(index);
    const data = walk(value, place, dialect);
    if (!isDropped(data, place)) pairs.push([keyData, data]);
  }
  return pairs;
}

/** A tag, with the data that `walk` gives for each of its values. */
export function copyTagged(tagged: Tagged, place: Place, dialect: Dialect, walk: Walk): Tagged {
  const { name, values } = tagged;
  const copy = tagged.showsEntries ? copyEntries : copyItems;
  return new Tagged(name, copy(values as Entry[], place.inside(values, false), dialect, walk));
}

/** An object, with the data that `walk` gives for each of its members. */
export function copyMembers(
  object: object,
  shape: Shape,
  place: Place,
  dialect: Dialect,
  walk: Walk,
): Members {
  const inside = place.inside(object);
  const { keys } = shape;
  const values = new Array(keys.length);
  for (let i = 0; i < keys.length; i++) {
    values[i] = walk((object as Record<string, unknown>)[keys[i]!], inside.at(keys[i]!), dialect);
  }
  return new Members(shape, values);
}
