/**
 * Applies `numberTypes` to what the engine has read, where the values alone tell the result.
 *
 * A safe integer is exactly the bigint that the parser would give, unless a longer decimal has been
 * rounded to it. A bigint rounds to the same `number` as its text does. The types that keep a
 * number's text, and every error, are left to the parser.
 */

import type { NumberType } from "../../options/coder.ts";
import { objectsInheritKeys } from "../../values/engine_objects.ts";
import type { Grammar } from "../grammar.ts";
import { mayHoldBigDecimal } from "./big_decimals.ts";

type Types = ReadonlyMap<string, NumberType>;

/** Whether `withNumberTypes` can work on the engine's value for `text`. */
export function suitsNumberTypes(
  text: string,
  { numberTypes, settings, filter }: Grammar,
): boolean {
  for (const type of numberTypes!.values()) {
    if (type !== "bigint" && type !== "number") return false;
  }
  // A filter must see the types, and a big integer must not be taken for a string.
  if (filter || settings.bigIntegers === "string" || objectsInheritKeys()) return false;
  return !mayHoldBigDecimal(text, Number.isSafeInteger);
}

/** `value`, which stands where `type` is asked for, with its types; `undefined` to decline. */
export function withNumberTypes(
  value: unknown,
  type: NumberType | undefined,
  types: Types,
): unknown {
  if (typeof value !== "object" || value === null) {
    if (type === "bigint" && typeof value === "number") {
      return Number.isSafeInteger(value) ? BigInt(value) : undefined;
    }
    if (type !== "number" || typeof value !== "bigint") return value;
    return Number.isFinite(Number(value)) ? Number(value) : undefined;
  }
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length; i++) {
      const item = value.at(i);
      const typed = withNumberTypes(item, type, types);
      if (typed === undefined) return undefined;
      if (typed !== item) value[i] = typed;
    }
    return value;
  }
  const object = value as Record<string, unknown>;
  for (const key in object) {
    const item = object[key];
    if (typeof item === "string") continue;
    const typed = withNumberTypes(item, types.get(key), types);
    if (typed === undefined) return undefined;
    if (typed !== item) object[key] = typed;
  }
  return value;
}
