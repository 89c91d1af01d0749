/** Which values get a line each under `streamJson`'s format `"lines"`. */

import { SourceItems } from "../../encode/data.ts";
import { type Dialect, UNCHANGED } from "../../encode/dialect.ts";
import { Awaiting } from "../../encode/form.ts";
import type { Place } from "../../encode/place.ts";
import { methodOf, type Skip } from "../../values/conversions.ts";
import { kindOf } from "../../values/kinds.ts";
import { roleOf } from "../../values/roles.ts";

/**
 * A collection's items. The items of a `Map`, a `Headers` or the like are entries, and an entry
 * with a skipped key is left out.
 */
function* unskippedItems(collection: Iterable<unknown>, skip: Skip): Generator<unknown> {
  const isKeyed = methodOf(collection, "get") && methodOf(collection, "has");
  for (const item of collection) {
    const key = isKeyed && Array.isArray(item) ? item[0] : undefined;
    if (typeof key !== "string" || !skip?.(key)) yield item;
  }
}

/**
 * The values of the lines, as an array or `SourceItems`; or an `Awaiting` whose result has them. A
 * value that has no items gets one line, as does an iterable whose tag or method stands for
 * something else.
 */
export function linesOf(value: unknown, place: Place, dialect: Dialect): unknown {
  if (typeof value !== "object" || value === null) return [value];
  const kind = kindOf(value);
  const role = roleOf(value, kind, dialect.roles);
  if (role === "source") return new SourceItems(value);
  if (role === "promise") {
    place.noteConversion(value);
    return new Awaiting(value);
  }
  if (!(Symbol.iterator in value || Symbol.asyncIterator in value)) return [value];
  if (role === "itself" && (kind === "array" || methodOf(value) === undefined)) {
    const { skip } = dialect.style;
    return kind === "array"
      ? value
      : new SourceItems(unskippedItems(value as Iterable<unknown>, skip));
  }
  place.noteConversion(value);
  const result = dialect.convert(value, kind, role, place);
  return result === UNCHANGED ? [value] : linesOf(result, place, dialect);
}
