/**
 * JSON data: what a walk makes and the printer takes.
 *
 * It is strings, booleans, `null`, numbers that the engine spells as we do, arrays of data, and the
 * classes below. `undefined` stands for an absent member, and elsewhere for `null`.
 */

import type { Shape } from "./shapes.ts";

/** Text that is written as it is. */
export class Text {
  constructor(readonly text: string) {}
}

/** An object, with a value for each of its shape's keys. */
export class Members {
  constructor(readonly shape: Shape, readonly values: unknown[]) {}
}

/** A tagged value. */
export class Tagged {
  constructor(readonly name: string, readonly values: unknown[]) {}
}

/** A source, whose items `streamJson` writes as an array. No printer gets one. */
export class Reading {
  constructor(readonly source: object) {}
}

/** Whether a value is JSON data as it is, with no members. A lone surrogate may be ruled out. */
export function isScalar(value: unknown, wellFormed?: boolean): boolean {
  // The commonest values come first, in a function small enough to be put right in the loops.
  if (typeof value === "string") return !wellFormed || value.isWellFormed();
  if (typeof value !== "number") {
    return typeof value === "boolean" || value === null || value === undefined;
  }
  // The engine drops the sign of -0, and gives a large whole number no exponent.
  return value === 0 ? 1 / value > 0 : Math.abs(value) <= Number.MAX_SAFE_INTEGER;
}
