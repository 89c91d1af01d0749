/**
 * The step that every walk takes at each value: convert it, offer it to the replacer, convert what
 * that returns, and represent what is left. Only the walks go into containers.
 */

import { dateText } from "../values/dates.ts";
import { isContainer, type Kind, kindOf } from "../values/kinds.ts";
import { isOrdinaryContainer, isOrdinaryDate, type Role, roleOf } from "../values/roles.ts";
import { isScalar, Text } from "./data.ts";
import { type Dialect, UNCHANGED } from "./dialect.ts";
import type { Place } from "./place.ts";
import type { Shape } from "./shapes.ts";
import { engineJson } from "../text/engine_json.ts";

/** Stands for a promise. The caller awaits it, and gives its result to `formOf` at the same place. */
export class Awaiting {
  readonly promise: unknown;

  constructor(promise: unknown) {
    this.promise = promise;
  }
}

/**
 * What to write for `given`: a scalar, `Text`, or a container whose members are still the user's,
 * which is an array, an object or a `Tagged`. Only a dialect with `asyncValues` gets an
 * `Awaiting` or `SourceItems`.
 */
export function formOf(given: unknown, place: Place, dialect: Dialect): unknown {
  const { replacer, roles } = dialect;
  for (let value = given;;) {
    let kind: Kind = "primitive";
    let role: Role = "itself";
    let isJson = isScalar(value, dialect.wellFormed) || isOrdinaryContainer(value, roles);
    if (!isJson) {
      kind = kindOf(value);
      if (typeof value === "object") role = roleOf(value!, kind, roles);
      if (role === "promise") return new Awaiting(value);
      isJson = role === "itself" && isContainer(kind);
      const converted = isJson ? UNCHANGED : convert(value, kind, role, place, dialect);
      if (converted instanceof Text) return converted;
      if (converted !== UNCHANGED) {
        value = converted;
        continue;
      }
    }

    if (replacer !== undefined && !place.isReplaced) {
      const replacement = place.ask(replacer, given, value);
      if (!Object.is(replacement, value)) {
        place.noteReplacement();
        value = replacement;
        continue;
      }
    }

    return isJson ? value : dialect.represent(value, kind, role, place);
  }
}

/** Whether a value is its own data, so that `formOf` would return it as it is. */
export function isFinal(value: unknown, dialect: Dialect): boolean {
  return dialect.replacer === undefined && isScalar(value, dialect.wellFormed);
}

/** Whether `dateText` gives what the dialect's `convert` would. */
export function isDateForText(value: unknown, dialect: Dialect): value is Date {
  return dialect.datesAsText && isOrdinaryDate(value, dialect.roles);
}

function convert(value: unknown, kind: Kind, role: Role, place: Place, dialect: Dialect): unknown {
  if (kind === "primitive" && typeof value !== "symbol") return UNCHANGED;
  if (isDateForText(value, dialect)) return dateText(value);
  if (kind === "BigFloat" && role === "itself") return UNCHANGED;
  if (kind === "raw") {
    // A raw string is read, so that it gets this dialect's escapes. A raw number keeps its text.
    const { rawJSON } = value as { rawJSON: string };
    return /^[-\d]/.test(rawJSON) ? UNCHANGED : engineJson.parse(rawJSON);
  }
  place.noteConversion(value);
  return dialect.convert(value, kind, role, place);
}

/** Which of an object's `keys` to write, and in which order. */
export function shapeOf(object: object, keys: string[], place: Place, dialect: Dialect): Shape {
  const shape = dialect.style.shapes.of(keys);
  if (shape.special && dialect.wellFormed) {
    const key = shape.keys.find((key) => !key.isWellFormed())!;
    dialect.represent(key, "primitive", "itself", place.inside(object).at(key));
  }
  return shape;
}
