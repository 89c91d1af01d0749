/**
 * Makes the `this` of a replacer for a value that is in no container: a source's item, or a
 * promise's result.
 */

import type { Dialect } from "../../encode/dialect.ts";
import type { Place } from "../../encode/place.ts";

/**
 * Lets a replacer find `original` in `this[key]`, as it would if the data had been gathered first.
 */
export function showToReplacer(original: unknown, place: Place, dialect: Dialect): void {
  if (dialect.replacer === undefined || place.isTop) return;
  // The other members of an object stay in sight, with no copy of it for each promise.
  const isNamed = place.isMember || place.shownKey !== place.key;
  const holder = isNamed ? Object.create(place.holderOf(original)) : [];
  const key = place.shownKey;
  place.showAs(key, Object.defineProperty(holder, key, { value: original, enumerable: true }));
}
