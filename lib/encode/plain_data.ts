/** Which values `JSON.stringify` writes exactly as the writer does. */

import type { Dialect } from "./dialect.ts";

/** Stands for a value that is left to the writer. */
export const DECLINED: unique symbol = Symbol("declined");

/** Deeper data goes to the writer. This ends any walk round a cycle, well within the stack. */
export const MAX_FAST_DEPTH = 64;

/** The open containers of a fast path that builds something, and so must not go round a cycle. */
export class Ancestors {
  readonly #open: object[] = [];
  readonly #first: number;
  readonly #limit: number;

  /** For a walk that starts inside `depth` containers. */
  constructor(dialect: Dialect, depth: number) {
    this.#first = depth;
    this.#limit = Math.min(dialect.maxDepth, MAX_FAST_DEPTH);
  }

  /** Whether `container`, which stands inside `depth` others, may be entered. */
  enter(container: object, depth: number): boolean {
    const open = this.#open, count = depth - this.#first;
    for (let i = 0; i < count; i++) if (open[i] === container) return false;
    open[count] = container;
    return depth < this.#limit;
  }
}

/** Whether a value that is no object, or is `null`, is written alike by both. */
export function isPlainScalar(value: unknown): boolean {
  if (typeof value === "string") return true;
  if (typeof value === "number") {
    const size = Math.abs(value);
    // The engine drops the sign of -0, and uses an exponent only from 1e21 on.
    if (size <= Number.MAX_SAFE_INTEGER) return !Object.is(value, -0);
    return size >= 1e21 && size < Infinity;
  }
  return typeof value === "boolean" || value === null || value === undefined;
}

/** Whether an object is, to both, only a container of its members. */
export function isPlainContainer(value: object, dialect: Dialect): boolean {
  if ((value as { toJSON?: unknown }).toJSON !== undefined) return false;
  if (dialect.override !== undefined && dialect.override(value) !== undefined) return false;
  if (Array.isArray(value)) return true;
  const prototype = Object.getPrototypeOf(value);
  // JSON.rawJSON makes objects with no prototype, which the engine writes as their raw text.
  return prototype === Object.prototype || (prototype === null && !("rawJSON" in value));
}
