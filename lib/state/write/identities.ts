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
   * `#written`. An object whose stand-in is missing there has no number.
   */
  #standIns: Map<object, object> | undefined;
  /** What has been added since the last text of a stream ended. */
  #recent: object[] | undefined;

  /** The number that the next object will get. */
  get count(): number {
    return this.#written.size;
  }

  /** What has each number of the current text. */
  listText(): object[] {
    return [...this.#recent ?? this.#written];
  }

  has(object: object): boolean {
    return this.#written.has(this.#standIns?.get(object) ?? object);
  }

  /** Gives an object the next number, unless it has had one, and says whether it was new. */
  add(object: object): boolean {
    const { size } = this.#written;
    this.#written.add(object);
    const isNew = this.#written.size > size;
    if (isNew) this.#recent?.push(object);
    return isNew;
  }

  /** Gives an object the next number, in place of any that it has. */
  renew(object: object): number {
    const isNew = this.add(object);
    if (!isNew) {
      const standIn = {};
      this.add(standIn);
      this.#standIns ??= new Map();
      this.#standIns.set(object, standIn);
    }
    return this.count - 1;
  }

  /** The number of an object that has one. */
  numberOf(object: object): number {
    const latest = this.#standIns?.get(object) ?? object;
    this.#numbers ??= new Map();
    this.#uncounted ??= this.#written.values();
    const numbers = this.#numbers;
    while (!numbers.has(latest)) numbers.set(this.#uncounted.next().value, numbers.size);
    return numbers.get(latest)!;
  }

  /** Takes back the numbers of the current text. */
  abandonText(): void {
    for (const object of this.#takeBack()) this.#standIns?.delete(object);
  }

  /**
   * Numbers the current text again. `written` is the data that it had under each number, and `found`
   * is what it has now. An object whose data is missing there has no number any more.
   */
  renumber(written: object[], found: object[]): void {
    const objects = this.#takeBack();
    const byData = new Map(written.map((data, i) => [data, objects[i]]));
    for (const data of found) {
      const object = byData.get(data);
      // A container that is new, or that now stands twice, still takes up a number.
      this.add(object === undefined || this.#written.has(object) ? {} : object);
    }
  }

  #takeBack(): object[] {
    const objects = this.#recent?.splice(0) ?? [...this.#written];
    for (const object of objects) {
      this.#written.delete(object);
      this.#numbers?.delete(object);
    }
    return objects;
  }

  endText(): void {
    this.#recent = [];
  }
}
