/**
 * JSON data: what a walk makes and the printer takes.
 *
 * JSON data consists of strings, booleans, `null`, the numbers that the engine spells as we do,
 * arrays of data, and the classes below. In an object, `undefined` stands for a member that is left
 * out. Anywhere else it stands for `null`.
 */

import type { Shape } from "./shapes.ts";

/** Text that is written as it is. */
export class Text {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** An object, with a value for each of its shape's keys. */
export class Members {
  readonly shape: Shape;
  readonly values: unknown[];

  constructor(shape: Shape, values: unknown[]) {
    this.shape = shape;
    this.values = values;
  }
}

/** A tagged value. If it `showsEntries`, its values are a map's pairs, and there is a replacer. */
export class Tagged {
  readonly name: string;
  readonly values: unknown[];
  readonly showsEntries: boolean;

  constructor(name: string, values: unknown[], showsEntries: boolean = false) {
    this.name = name;
    this.values = values;
    this.showsEntries = showsEntries;
  }
}

/** A source, whose items `streamJson` writes as an array. No printer gets one. */
export class SourceItems {
  readonly source: object;

  constructor(source: object) {
    this.source = source;
  }
}

/**
 * Whether a value is JSON data as it is, and has no members. With `wellFormed`, a string that has a
 * lone surrogate is not.
 */
export function isScalar(value: unknown, wellFormed?: boolean): boolean {
  // The commonest values come first. The function is kept small, so that V8 inlines it in the
  // loops.
  if (typeof value === "string") return !wellFormed || value.isWellFormed();
  if (typeof value !== "number") {
    return typeof value === "boolean" || value === null || value === undefined;
  }
  // The engine drops the sign of -0, and gives a large whole number no exponent.
  return value === 0 ? 1 / value > 0 : Math.abs(value) <= Number.MAX_SAFE_INTEGER;
}
