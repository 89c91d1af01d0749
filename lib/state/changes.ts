/** Watches for changes to the objects that the callbacks of one state return. */

import type { Place } from "../encode/place.ts";
import type { Identities } from "./identities.ts";
import type { StateRules } from "./options.ts";
import { OuterObjects } from "./outer_objects.ts";
import { Refills } from "./refills.ts";

export class Changes {
  readonly #rules: StateRules;
  readonly #identities: Identities;
  #refills: Refills | undefined;
  #outerObjects: OuterObjects | undefined;
  /** Only the first text is checked when it ends. A program may change its data while it waits. */
  #isFirstText = true;

  constructor(rules: StateRules, identities: Identities) {
    this.#rules = rules;
    this.#identities = identities;
  }

  /** The objects that were written inside results. Most states have no result, and need none. */
  get refills(): Refills {
    return this.#refills ??= new Refills();
  }

  /** Whether a result may refer to an object that has been written, and need not write it again. */
  mayShare(object: object, place: Place): boolean {
    if (this.refills.isRefilled(object, place)) return false;
    if (!this.#isFirstText) return true;
    this.#outerObjects ??= new OuterObjects(this.#rules, this.#identities, this.refills);
    this.#outerObjects.add(object, place);
    return true;
  }

  /** The path of a reference to an object that has changed since, if there is one. */
  findStalePath(): string | undefined {
    if (!this.#isFirstText) return undefined;
    return this.#refills?.findStalePath() ?? this.#outerObjects?.findStalePath();
  }

  /** Whether a callback has filled an object before it returned it, but after that was written. */
  wasFilledEarly(walk: { dataByNumber(): object[] }): boolean {
    return this.#outerObjects?.wasFilledEarly(walk.dataByNumber()) ?? false;
  }

  /** Forgets a walk whose text will not be sent. What a later part has noted does no harm. */
  abandonText(): void {
    if (this.#isFirstText) this.#refills = this.#outerObjects = undefined;
  }

  endText(): void {
    this.#isFirstText = false;
    this.#outerObjects = undefined;
  }
}
