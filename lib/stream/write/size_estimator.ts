/** Finding the values that can be written in one piece: small ones with no callback or wait. */

import type { Dialect } from "../../encode/dialect.ts";
import { kindOf } from "../../values/kinds.ts";
import { isOrdinaryContainer, isOrdinaryDate, roleOf } from "../../values/roles.ts";
import type { Watcher } from "../../promises/watcher.ts";

/** A value of about this length is written in one piece. */
export const PIECE_LENGTH = 16_384;
/**
 * Each open level of nesting adds this much to the size, so that the estimate of a cycle comes to
 * an end.
 */
const LEVEL_SIZE = 64;
const DATE_SIZE = 26;

export class SizeEstimator {
  readonly #dialect: Dialect;
  readonly #limit: number;
  readonly #watcher: Watcher | undefined;
  /** The promise or the source at which the last estimate stopped, if it stopped at one. */
  #pending: object | undefined;

  /** A small value has about `limit` characters at most. What `watcher` passes over has none. */
  constructor(dialect: Dialect, limit: number, watcher?: Watcher) {
    this.#dialect = dialect;
    this.#limit = limit;
    this.#watcher = watcher;
  }

  /**
   * What keeps a value from being written in one piece: the first promise or source in it, or
   * `"too large"` if it is large or needs a callback. A small value has no obstacle.
   */
  obstacleIn(value: unknown): object | "too large" | undefined {
    if (this.#subtract(value, this.#limit) >= 0) return undefined;
    const obstacle = this.#pending ?? "too large";
    this.#pending = undefined;
    return obstacle;
  }

  /** How much of `budget` is left after `value`. It is negative if the value has an obstacle. */
  #subtract(value: unknown, budget: number): number {
    if (typeof value === "string") return budget - value.length - 3;
    if (typeof value !== "object" || value === null) return budget - 8;
    if (this.#watcher?.passesOver(value)) return budget;
    const { roles } = this.#dialect;
    if (!isOrdinaryContainer(value, roles)) {
      if (isOrdinaryDate(value, roles)) return budget - DATE_SIZE;
      const kind = kindOf(value);
      const role = roleOf(value, kind, roles);
      if (role === "promise" || role === "source") this.#pending = value;
      if (role !== "itself") return -1;
      if (kind !== "plain") return kind === "Date" ? budget - DATE_SIZE : -1;
    }
    budget -= LEVEL_SIZE;
    if (Array.isArray(value)) {
      for (let i = 0; i < value.length && budget >= 0; i++) {
        budget = this.#subtract(value[i], budget);
      }
    } else {
      const { skip } = this.#dialect.style;
      const object = value as Record<string, unknown>;
      for (const key in object) {
        if (budget < 0) break;
        if (!skip?.(key)) budget = this.#subtract(object[key], budget - key.length);
        else if (holdsObject(object, key)) return -1;
      }
    }
    return budget < 0 ? -1 : budget + LEVEL_SIZE - 2;
  }
}

/** An object under a skipped key is not written, but may hold a promise that has to be watched. */
function holdsObject(object: object, key: string): boolean {
  const value = Object.getOwnPropertyDescriptor(object, key)?.value;
  return typeof value === "object" && value !== null;
}
