/**
 * The fast path for layouts that the engine cannot write, such as Perl's `pretty`.
 *
 * It reads what the plain walk reads, in the same order. For a scalar or an ordinary container,
 * `formOf` would do nothing, so this walk does not call it. Any other value goes to the plain walk.
 * That, and making each copy at its final size, saves a tenth or more on small records.
 */

import { shallowCopy } from "../../values/conversions.ts";
import { isOrdinaryContainer } from "../../values/roles.ts";
import { isScalar, Members } from "../data.ts";
import type { Dialect } from "../dialect.ts";
import { shapeOf } from "../form.ts";
import type { Place } from "../place.ts";
import { copyValue } from "../plain_walk.ts";
import type { Plain } from "../copies.ts";

/** The data for `value`, in a dialect that has no replacer. */
export function copyLeanly(value: unknown, place: Place, dialect: Dialect): unknown {
  try {
    if (!isOrdinaryContainer(value, dialect.roles)) return copyValue(value, place, dialect);
    const object = value as Plain, array = value as unknown[];
    const shape = Array.isArray(value)
      ? undefined
      : shapeOf(object, Object.keys(object), place, dialect);
    const inside = place.inside(object);
    // Only the length of this copy matters. The loop sets every item.
    const values = shallowCopy(shape ? shape.keys : array);
    for (let i = 0; i < values.length; i++) {
      const item = shape ? object[shape.keys[i]!] : array[i];
      values[i] = isScalar(item, dialect.wellFormed)
        ? item
        : copyLeanly(item, inside.at(shape ? shape.keys[i]! : i), dialect);
    }
    return shape ? new Members(shape, values) : values;
  } catch (thrown) {
    throw place.explain(thrown);
  }
}
