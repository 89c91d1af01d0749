/**
 * Writes the texts of state. It has a value walked, makes sure that the value has not changed behind
 * the walk, and has the engine print the data.
 */

import * as Advice from "../errors/advice.ts";
import type { Plain } from "../encode/copies.ts";
import { Place } from "../encode/place.ts";
import { Changes } from "./changes.ts";
import { VERSION } from "./format.ts";
import { Identities } from "./identities.ts";
import { KeyOrder } from "./key_order.ts";
import type { StateRules } from "./options.ts";
import { Misnumbered, Recount } from "./recount.ts";
import { type Expected, type Listener, StateWalk } from "./walk.ts";
import { engineJson } from "../text/engine_json.ts";

/** What a later text of a stream says beside its value. */
export interface Outcome {
  expected: Expected;
  isFulfilled: boolean;
}

/** Undoes the call of a `toJSON` that a script has given to all arrays or objects. */
function unconverted(this: Plain, key: string): unknown {
  return this[key];
}

/**
 * Writes the text of one call, or all the texts of one stream. A later text may refer to the
 * objects of an earlier one.
 */
export class StateWriter {
  readonly #rules: StateRules;
  readonly #listener: Listener | undefined;
  readonly #identities = new Identities();
  readonly #changes: Changes;
  #keyOrder: KeyOrder | undefined;

  constructor(rules: StateRules, listener?: Listener) {
    this.#rules = rules;
    this.#listener = listener;
    this.#changes = new Changes(rules, this.#identities);
  }

  /**
   * The text of `value`, which is a whole state or else belongs to the `outcome` of a promise.
   *
   * A getter or a callback may fill or sort a part that the walk has passed, as a lazy cache does.
   * Such a cache is full after one walk, so the value gets a second walk, but no third.
   */
  write(value: unknown, outcome?: Outcome): string {
    let result = this.#attempt(value, outcome);
    if (typeof result !== "string") result = this.#attempt(value, outcome);
    if (typeof result === "string") return result;
    const problem = "a shared object has changed while the state was written";
    throw Place.top(0, result.stalePath).error("unknown", problem, Advice.RETURN_NEW);
  }

  /** The text from one walk, or else where the value has changed behind that walk. */
  #attempt(value: unknown, outcome?: Outcome): string | { stalePath: string } {
    const changes = this.#changes, place = Place.top(this.#rules.maxDepth, outcome?.expected.path);
    const walk = new StateWalk(this.#rules, this.#identities, changes, this.#listener);
    let text: string | undefined;
    try {
      const data = walk.dataOf(value, place), stalePath = changes.findStalePath();
      if (stalePath !== undefined) return { stalePath };
      if (!changes.wasFilledEarly(walk)) text = this.#print(data, walk, place, outcome);
      return text ?? { stalePath: place.path };
    } finally {
      if (text === undefined) this.#abandon(walk);
      else this.#accept(walk);
    }
  }

  #accept({ promises }: StateWalk): void {
    if (this.#listener === undefined) return;
    this.#identities.endText();
    this.#changes.endText();
    for (const [promise, expected] of promises) this.#listener.onPromise(promise, expected);
  }

  #abandon({ promises }: StateWalk): void {
    this.#identities.abandonText();
    this.#changes.abandonText();
    for (const [promise] of promises) this.#listener!.onUnsent(promise);
  }

  /** The text of a walk's data, or `undefined` if a number in it would lead to another object. */
  #print(data: unknown, walk: StateWalk, place: Place, outcome?: Outcome): string | undefined {
    const all = [VERSION, data], usesNumbers = walk.usedNumbers.length > 0;
    try {
      // A promise's part may hold objects that only a later part refers to.
      const isOpenEnded = outcome !== undefined || walk.promises.length > 0;
      if (usesNumbers || isOpenEnded) this.#recount(data, walk, isOpenEnded);
      if (walk.marks.count > 0 || outcome) {
        all.push(walk.marks.chooseMarker(usesNumbers ? this.#keyOrder!.suffix : ""));
      }
      if (outcome) all.push(outcome.expected.number, outcome.isFulfilled);
      const json = "toJSON" in all
        ? engineJson.stringify(all, unconverted)
        : engineJson.stringify(all);
      return this.#rules.style.profile.finish(json);
    } catch (thrown) {
      if (thrown instanceof Misnumbered) return undefined;
      throw place.explainPrinting(thrown);
    }
  }

  /** Checks the numbers, and hashes the order of the keys in the same pass. */
  #recount(data: unknown, walk: StateWalk, isOpenEnded: boolean): void {
    const recount = new Recount(walk, this.#rules.roles, isOpenEnded);
    const keyOrder = new KeyOrder(this.#keyOrder, recount);
    keyOrder.add(data);
    recount.finish();
    if (recount.found) this.#identities.renumber(recount.written, recount.found);
    this.#keyOrder = keyOrder;
  }
}
