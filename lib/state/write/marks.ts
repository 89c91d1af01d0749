/** Telling marks from data, and choosing the marker with which the marks of one text begin. */

import { engineJson } from "../../text/engine_json.ts";

/** Begins each mark until the marker has been chosen. No array of the user's can hold it. */
export const MARK: unique symbol = /* @__PURE__ */ Symbol();

/** The name of a mark that has no marker yet. Any other data has none. */
export function markName(data: unknown): string | undefined {
  return Array.isArray(data) && data[0] === MARK ? data[1] : undefined;
}

/** Whether a value needs no mark and has no members, so that JSON carries it as it is. */
export function isKept(value: unknown): boolean {
  if (typeof value === "string") return true;
  if (typeof value !== "number") return typeof value === "boolean" || value === null;
  return value === 0 ? 1 / value > 0 : value - value === 0;
}

/** Whether data is the mark of a value that is no object. */
export function isPrimitiveMark(data: unknown): boolean {
  const name = markName(data);
  return name === "undefined" || name === "bigint" || name === "number";
}

/**
 * The index of the first of `keys` that would arrive equal to an earlier one, or -1. They are the
 * data for the keys of a `Map` or the items of a `Set`.
 */
export function indexOfRepeat(keys: unknown[]): number {
  const seen = new Set<string>();
  for (const [index, key] of keys.entries()) {
    const isMark = isPrimitiveMark(key);
    if (!isMark && !isKept(key)) continue;
    // A Set or a Map keeps -0 as 0.
    const text = isMark && (key as unknown[])[2] === "-0" ? "0" : engineJson.stringify(key);
    if (seen.has(text)) return index;
    seen.add(text);
  }
  return -1;
}

export class Marks {
  readonly #marks: unknown[][] = [];
  /** The first items of the data's own arrays that could be taken for a marker. */
  #taken: Set<string> | undefined;

  get count(): number {
    return this.#marks.length;
  }

  /** Registers an array that holds `MARK`, then a name, and then its arguments. */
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
