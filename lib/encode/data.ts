/**
 * JSON data: what mapping makes and printing takes.
 *
 * It is strings, booleans, `null`, numbers that the engine spells as we do, arrays of data, and the
 * classes below. `undefined` stands for an absent member, and elsewhere for `null`.
 */

import type { Shape } from "./shapes.ts";

/** Text that is written as it is. */
export class Text {
  constructor(readonly text: string) {}
}

/** An object. The value of `shape.keys[i]` is at `order[i]`, or at `i` if there is no order. */
export class Members {
  constructor(
    readonly shape: Shape,
    readonly values: unknown[],
    readonly order: readonly number[] | undefined,
  ) {}
}

/** A tagged value. */
export class Tagged {
  constructor(readonly name: string, readonly values: unknown[]) {}
}

/** Stands in a `Part` for what the engine cannot write. A number that equals it is a hole too. */
export const HOLE = 7.3015946e291;

/** What fills a hole: text, or data at a level of indentation. */
export type Filling = string | { data: Members | Tagged; level: number };

/**
 * An array or a plain object for `JSON.stringify` to write, which shares with the caller's data all
 * that mapping has not changed. Printing gives it its text.
 */
export class Part {
  text = "";
  constructor(
    readonly container: object,
    /** In the order of the text. */
    readonly fillings: readonly Filling[],
    readonly level: number,
  ) {}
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
