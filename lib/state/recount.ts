/**
 * Makes sure that the reader will give each object the number that the writer has given it.
 *
 * The data of a text holds the user's own arrays and objects wherever they need no mark. A getter or
 * a callback may fill or sort one of those after the walk has passed it, and the engine then prints
 * it as it is now. So the containers are counted again after the walk, as the reader will count them.
 */

import { isContainer, kindOf } from "../values/kinds.ts";
import type { Identities } from "./identities.ts";
import { isPrimitiveMark, markName } from "./marks.ts";
import type { StateWalk } from "./walk.ts";

/** Is thrown when a number is found to lead to another object. */
export class Misnumbered {}

/** Whether the reader gives a container no number of its own. It follows `previous` in the text. */
function isUnnumbered(container: object, previous: unknown): boolean {
  if (markName(container) === "ref" || isPrimitiveMark(container)) return true;
  return markName(previous) === "bare" && (previous as unknown[])[2] === container;
}

export class Recount {
  /** The objects whose numbers will lead elsewhere, so that no later text may refer to them. */
  readonly displaced: object[] = [];
  readonly #walk: StateWalk;
  readonly #written: object[];
  readonly #identities: Identities;
  /** Whether another text may follow, which may refer to any object of this one. */
  readonly #isOpenEnded: boolean;
  /** The highest number that matters. A change past it shifts nothing that is used. */
  readonly #lastUsed: number;
  #used: Set<number> | undefined;
  /** How many containers of this text have been counted. */
  #count = 0;

  constructor(walk: StateWalk, identities: Identities, isOpenEnded: boolean) {
    this.#walk = walk;
    this.#written = walk.dataByNumber();
    this.#identities = identities;
    this.#isOpenEnded = isOpenEnded;
    this.#lastUsed = isOpenEnded ? Infinity : walk.usedNumbers.reduce((a, b) => Math.max(a, b));
  }

  /** Counts the next container of the text. */
  visit(container: object): void {
    const written = this.#written, index = this.#count;
    if (container !== written[index]) {
      if (isUnnumbered(container, written[index - 1])) return;
      this.#checkStranger(container, written[index]);
    }
    this.#count++;
  }

  /** Checks that the text has not ended before a number that matters. */
  finish(): void {
    if (this.#count < this.#written.length && this.#number <= this.#lastUsed) {
      throw new Misnumbered();
    }
  }

  /** The number that the reader will give to the next container. */
  get #number(): number {
    return this.#walk.firstNumber + this.#count;
  }

  /**
   * Checks a container that stands where the walk had another. That need not be a fault, since a
   * getter may make a new array at each read.
   */
  #checkStranger(container: object, expected: object | undefined): void {
    if (this.#number > this.#lastUsed) return;
    this.#used ??= new Set(this.#walk.usedNumbers);
    if (this.#used.has(this.#number)) throw new Misnumbered();
    // The engine may write an instance, such as a date, as something that gets no number.
    if (!isContainer(kindOf(container))) throw new Misnumbered();
    if (!this.#isOpenEnded) return;
    if (!this.#identities.has(expected!) || this.#identities.has(container)) {
      throw new Misnumbered();
    }
    this.displaced.push(expected!);
  }
}
