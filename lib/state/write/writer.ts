/**
 * Writes the texts of state. It has a value walked, makes sure that the value has not changed behind
 * the walk, and has the engine print the data.
 */

import * as Advice from "../../errors/advice.ts";
import type { Plain } from "../../encode/copies.ts";
import { Place } from "../../encode/place.ts";
import { Changes, type WatchList } from "./changes.ts";
import { VERSION } from "../format.ts";
import { Identities } from "./identities.ts";
import { KeyOrder } from "../key_order.ts";
import type { StateRules } from "./options.ts";
import { Recount } from "./recount.ts";
import { type Expected, type Listener, StateWalk } from "./walk.ts";
import { engineJson } from "../../text/engine_json.ts";

/** What a later text of a stream says beside its value. */
export interface Outcome {
  expected: Expected;
  isFulfilled: boolean;
}

/** A walk whose text cannot be sent, because the value has changed behind it. */
interface StaleWalk {
  /** The path of the reference that would be wrong, or else of the whole text. */
  path: string;
  /** The objects that the walk has watched, if they still matched their snapshots at its end. */
  watched: WatchList | undefined;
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
    const first = this.#attempt(value, outcome, undefined);
    if (typeof first === "string") return first;
    const second = this.#attempt(value, outcome, first.watched);
    if (typeof second === "string") return second;
    const problem = "a shared object has changed while the state was written";
    throw Place.top(0, second.path).error("unknown", problem, Advice.RETURN_NEW);
  }

  /** The text from one walk, unless the value has changed behind it. */
  #attempt(
    value: unknown,
    outcome: Outcome | undefined,
    watchedBefore: WatchList | undefined,
  ): string | StaleWalk {
    const changes = this.#changes;
    const place = Place.top(this.#rules.maxDepth, outcome?.expected.path);
    const walk = new StateWalk(this.#rules, this.#identities, changes, this.#listener);
    let text: string | undefined;
    try {
      const data = walk.dataOf(value, place);
      const stalePath = changes.verifyReferences();
      if (stalePath !== undefined) return { path: stalePath, watched: undefined };
      const wasFilled = watchedBefore
        ? changes.wasResizedSince(watchedBefore)
        : changes.wasFilledEarly(walk);
      if (!wasFilled) text = this.#print(data, walk, place, outcome);
      return text ?? { path: place.path, watched: changes.watched };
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
    const all = [VERSION, data];
    const usesNumbers = walk.usedNumbers.length > 0;
    try {
      // A promise's part may hold objects that only a later part refers to.
      const isOpenEnded = outcome !== undefined || walk.promises.length > 0;
      if (usesNumbers || isOpenEnded) {
        const numbers = this.#recount(data, walk, isOpenEnded);
        if (numbers === "misnumbered") return undefined;
      }
      if (walk.marks.count > 0 || outcome) {
        all.push(walk.marks.chooseMarker(usesNumbers ? this.#keyOrder!.suffix : ""));
      }
      if (outcome) all.push(outcome.expected.number, outcome.isFulfilled);
      const json = "toJSON" in all
        ? engineJson.stringify(all, unconverted)
        : engineJson.stringify(all);
      return this.#rules.style.profile.finish(json);
    } catch (thrown) {
      throw place.explainPrinting(thrown);
    }
  }

  /**
   * Counts the containers of the data as the reader will, and hashes the order of its keys. One pass
   * over the data serves both.
   */
  #recount(data: unknown, walk: StateWalk, isOpenEnded: boolean): "right" | "misnumbered" {
    const recount = new Recount(walk, this.#rules.roles, isOpenEnded);
    const keyOrder = new KeyOrder(this.#keyOrder);
    keyOrder.add(data, (container) => {
      recount.count(container);
      return recount.isMisnumbered ? "leave" : "enter";
    });
    recount.finish();
    if (recount.isMisnumbered) return "misnumbered";
    if (recount.found) this.#identities.renumber(recount.written, recount.found);
    this.#keyOrder = keyOrder;
    return "right";
  }
}
