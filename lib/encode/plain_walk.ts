/**
 * The walk that defines what every value encodes to, and the whole of the `pure` backend's first
 * stage. It copies the user's data into the JSON data of `data.ts`, for the printer to write.
 *
 * As in `JSON.stringify`, each member is read once, when its turn comes, and a later change to it
 * does not show.
 */

import { Members, Tagged, Text } from "./data.ts";
import type { Dialect } from "./dialect.ts";
import { formOf, shapeOf } from "./form.ts";
import type { Place } from "./place.ts";
import type { Shape } from "./shapes.ts";

/** Gives the data for a value. */
export type Walk = (value: unknown, place: Place, dialect: Dialect) => unknown;

/** The data for `value`, which shares nothing with it. */
export function copyValue(value: unknown, place: Place, dialect: Dialect): unknown {
  try {
    const form = formOf(value, place, dialect);
    if (typeof form !== "object" || form === null || form instanceof Text) return form;
    if (Array.isArray(form)) return copyItems(form, place.inside(form), dialect, copyValue);
    if (form instanceof Tagged) return copyTagged(form, place, dialect, copyValue);
    const shape = shapeOf(form, Object.keys(form), place, dialect);
    return copyMembers(form, shape, place, dialect, copyValue);
  } catch (thrown) {
    throw place.explain(thrown);
  }
}

function copyItems(array: unknown[], inside: Place, dialect: Dialect, walk: Walk): unknown[] {
  const { length } = array, items: unknown[] = [];
  for (let i = 0; i < length; i++) items.push(walk(array[i], inside.at(i), dialect));
  return items;
}

/** A tag, with the data that `walk` gives for each of its values. */
export function copyTagged(tagged: Tagged, place: Place, dialect: Dialect, walk: Walk): Tagged {
  const { name, values } = tagged;
  return new Tagged(name, copyItems(values, place.inside(values, false), dialect, walk));
}

/** A plain object, with the data that `walk` gives for each of its members. */
export function copyMembers(
  object: object,
  shape: Shape,
  place: Place,
  dialect: Dialect,
  walk: Walk,
): Members {
  const inside = place.inside(object), values: unknown[] = [];
  for (const key of shape.keys) {
    values.push(walk((object as Record<string, unknown>)[key], inside.at(key), dialect));
  }
  return new Members(shape, values);
}
