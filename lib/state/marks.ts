/** The marks of one text, and the choice of the marker with which they begin. */

export class Marks {
  readonly #marks: unknown[][] = [];
  /** The first items of the data's own arrays that could be taken for a marker. */
  #taken: Set<string> | undefined;

  get count(): number {
    return this.#marks.length;
  }

  /**
   * Registers an array as a mark. It must hold `"~"`, then the mark's name, and then its arguments.
   */
  add(mark: unknown[]): unknown[] {
    this.#marks.push(mark);
    return mark;
  }

  /** Notes the first item of an array that is no mark, so that the marker will differ from it. */
  avoid(first: unknown): void {
    if (typeof first !== "string" || first[0] !== "~") return;
    this.#taken ??= new Set();
    this.#taken.add(first);
  }

  /**
   * The index of the first of `keys` that would arrive equal to an earlier one, or -1. They are the
   * data for the keys of a `Map` or the items of a `Set`. `count` is how many marks there were
   * before those keys were written.
   */
  indexOfRepeat(keys: unknown[], count: number): number {
    const marks = new Set<unknown>(this.#marks.slice(count)), seen = new Set<string>();
    for (const [index, key] of keys.entries()) {
      const [, name, argument] = marks.has(key) ? key as unknown[] : [];
      const isPrimitiveMark = name === "undefined" || name === "bigint" || name === "number";
      if (typeof key === "object" && key !== null && !isPrimitiveMark) continue;
      // A Set or a Map keeps -0 as 0.
      const text = argument === "-0" ? "0" : JSON.stringify(key);
      if (seen.has(text)) return index;
      seen.add(text);
    }
    return -1;
  }

  /** Whether any mark depends on the numbers of objects. */
  get usesNumbers(): boolean {
    return this.#marks.some((mark) => mark[1] === "ref" || mark[1] === "Promise");
  }

  /**
   * Chooses a marker that ends in `suffix` and begins no array of the data, and gives it to the
   * marks.
   */
  chooseMarker(suffix: string): string {
    let marker = "~" + suffix;
    for (let n = 1; this.#taken?.has(marker); n++) marker = `~${n}${suffix}`;
    for (const mark of this.#marks) mark[0] = marker;
    return marker;
  }
}
