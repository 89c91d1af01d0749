/** Finding the values that can be written in one piece: small ones with no callback or wait. */

import type { Dialect } from "../../encode/dialect.ts";
import { kindOf } from "../../values/kinds.ts";
import { isOrdinaryContainer, isOrdinaryDate, roleOf } from "../../values/roles.ts";
import type { Watcher } from "../../values/watcher.ts";

/** A value of about this length is written in one piece. */
export const PIECE_LENGTH = 16_384;
/**
 * Each open level of nesting adds this much to the weight, so that weighing a cycle comes to an
 * end.
 */
const LEVEL_WEIGHT = 64;
const DATE_WEIGHT = 26;

export class Scale {
  readonly #dialect: Dialect;
  readonly #limit: number;
  readonly #watcher: Watcher | undefined;
  /** The promise or the source at which the last weighing stopped, if it stopped at one. */
  #pending: object | undefined;

  /** A light value weighs at most `limit`. What `watcher` passes over weighs nothing. */
  constructor(dialect: Dialect, limit: number, watcher?: Watcher) {
    this.#dialect = dialect;
    this.#limit = limit;
    this.#watcher = watcher;
  }

  /**
   * What keeps a value from being written in one piece: the first promise or source in it, or
   * `"heavy"` if it is large or needs a callback. A light value has no obstacle.
   */
  obstacleIn(value: unknown): object | "heavy" | undefined {
    if (this.#weigh(value, this.#limit) >= 0) return undefined;
    const obstacle = this.#pending ?? "heavy";
    this.#pending = undefined;
    return obstacle;
  }

  /** How much of `budget` is left after `value`. It is negative if the value is not light. */
  #weigh(value: unknown, budget: number): number {
    if (typeof value === "string") return budget - value.length - 3;
    if (typeof value !== "object" || value === null) return budget - 8;
    if (this.#watcher?.passesOver(value)) return budget;
    const { roles } = this.#dialect;
    if (!isOrdinaryContainer(value, roles)) {
      if (isOrdinaryDate(value, roles)) return budget - DATE_WEIGHT;
      const kind = kindOf(value), role = roleOf(value, kind, roles);
      if (role === "promise" || role === "source") this.#pending = value;
      if (role !== "itself") return -1;
      if (kind !== "plain") return kind === "Date" ? budget - DATE_WEIGHT : -1;
    }
    budget -= LEVEL_WEIGHT;
    if (Array.isArray(value)) {
      for (let i = 0; i < value.length && budget >= 0; i++) budget = this.#weigh(value[i], budget);
    } else {
      const { skip } = this.#dialect.style.shapes.rules, object = value as Record<string, unknown>;
      for (const key in object) {
        if (budget < 0) break;
        if (!skip?.(key)) budget = this.#weigh(object[key], budget - key.length);
        else if (holdsObject(object, key)) return -1;
      }
    }
    return budget < 0 ? -1 : budget + LEVEL_WEIGHT - 2;
  }
}

/** An object under a skipped key is not written, but may hold a promise that has to be watched. */
function holdsObject(object: object, key: string): boolean {
  const value = Object.getOwnPropertyDescriptor(object, key)?.value;
  return typeof value === "object" && value !== null;
}
