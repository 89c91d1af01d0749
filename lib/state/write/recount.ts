/**
 * Makes sure that the reader will give each object the number that the writer has given it.
 *
 * The data of a text holds the user's own arrays and objects wherever they need no mark. A getter or
 * a callback may fill or sort one of those after the walk has passed it, and the engine then prints
 * it as it is now. So the containers are counted again after the walk, as the reader will count them.
 */

import { isContainer, type Kind, kindOf } from "../../values/kinds.ts";
import { roleOf, type RoleRules } from "../../values/roles.ts";
import { isPrimitiveMark, markName } from "./marks.ts";
import type { StateWalk } from "./walk.ts";

/** Whether the reader gives a container no number of its own. It follows `previous` in the text. */
function isUnnumbered(container: object, previous: unknown): boolean {
  if (markName(container) === "ref" || isPrimitiveMark(container)) return true;
  return markName(previous) === "bare" && (previous as unknown[])[2] === container;
}

export class Recount {
  /** Whether a number that the text uses would lead the reader to another object. */
  isMisnumbered = false;
  /** The containers that the reader will number, if they are not the ones that the walk has. */
  found: object[] | undefined;
  /** The data of each object that the walk has numbered. */
  readonly written: object[];
  readonly #walk: StateWalk;
  readonly #roles: RoleRules;
  readonly #lastUsed: number;
  /** Whether another text may follow, which may refer to any object of this one. */
  readonly #isOpenEnded: boolean;
  #used: Set<number> | undefined;
  #counted = 0;

  constructor(walk: StateWalk, roles: RoleRules, isOpenEnded: boolean) {
    this.written = walk.dataByNumber();
    this.#walk = walk;
    this.#roles = roles;
    this.#lastUsed = walk.usedNumbers.reduce((a, b) => Math.max(a, b), -1);
    this.#isOpenEnded = isOpenEnded;
  }

  /** Counts the next container of the text. */
  count(container: object): void {
    if (this.isMisnumbered) return;
    const { written, found } = this;
    const index = this.#counted;
    if (container !== written[index]) {
      if (isUnnumbered(container, (found ?? written)[index - 1])) return;
      const effect = this.#effectOf(container);
      if (effect === "misnumbers") this.isMisnumbered = true;
      if (effect !== "takes a number") return;
      if (this.#isOpenEnded) this.found ??= written.slice(0, index);
    }
    this.found?.push(container);
    this.#counted++;
  }

  /** Checks that the text has not ended before a number that is used. */
  finish(): void {
    if (this.#number <= this.#lastUsed) this.isMisnumbered = true;
    if (this.#isOpenEnded && this.#counted < this.written.length) {
      this.found ??= this.written.slice(0, this.#counted);
    }
  }

  /** The number that the reader will give to the next container. */
  get #number(): number {
    return this.#walk.firstNumber + this.#counted;
  }

  /**
   * What a stranger does to the numbers. That is an object which stands where the walk had another.
   * It need not be a fault, since a getter may make a new array at each read.
   */
  #effectOf(stranger: object): "takes a number" | "takes none" | "misnumbers" {
    const isBeforeUse = this.#number <= this.#lastUsed;
    if (!isBeforeUse && !this.#isOpenEnded) return "takes a number";
    this.#used ??= new Set(this.#walk.usedNumbers);
    if (this.#used.has(this.#number)) return "misnumbers";
    const kind = kindOf(stranger);
    if (isContainer(kind)) return "takes a number";
    if (isBeforeUse) return "misnumbers";
    // The engine writes a date as a string.
    if (kind === "Date") return "takes none";
    // A second walk gives any other object its mark, as it does a map.
    return this.#wouldBeRefused(stranger, kind) ? "takes a number" : "misnumbers";
  }

  /**
   * Whether a second walk would throw for an instance, such as a formatter that a getter has kept.
   * The engine writes such an instance as an object, so the text can be sent as it is.
   */
  #wouldBeRefused(instance: object, kind: Kind): boolean {
    if (kind !== "instance" && kind !== "builtin") return false;
    const role = roleOf(instance, kind, this.#roles);
    return role === "itself" || role === "source";
  }
}
