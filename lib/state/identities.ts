/** The objects that a state has written, and the numbers by which later marks refer to them. */

/**
 * Objects are numbered in the order of writing. Most states have no reference, so the numbers are
 * worked out only when one is needed.
 */
export class Identities {
  readonly #written = new Set<object>();
  #numbers: Map<object, number> | undefined;
  /** The written objects that have no number in `#numbers` yet. */
  #uncounted: Iterator<object> | undefined;
  /**
   * For each object that has been written again, the stand-in that has its latest number in
   * `#written`.
   */
  #renewals: Map<object, object> | undefined;

  has(object: object): boolean {
    return this.#written.has(object);
  }

  /** Gives an object the next number, unless it has one, and says whether it was new. */
  add(object: object): boolean {
    const { size } = this.#written;
    return this.#written.add(object).size > size;
  }

  /** Gives an object the next number, in place of any that it has. */
  renew(object: object): number {
    if (!this.add(object)) {
      const renewal = {};
      this.add(renewal);
      this.#renewals ??= new Map();
      this.#renewals.set(object, renewal);
    }
    return this.#written.size - 1;
  }

  /** The number of an object that has been added. */
  numberOf(object: object): number {
    const latest = this.#renewals?.get(object) ?? object;
    const numbers = this.#numbers ??= new Map();
    const uncounted = this.#uncounted ??= this.#written.values();
    while (!numbers.has(latest)) numbers.set(uncounted.next().value, numbers.size);
    return numbers.get(latest);
  }
}
