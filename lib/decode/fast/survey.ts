/** One walk over what `JSON.parse` has built, to find where the parser would differ. */

import { beginsWithDigit, suitsForIn } from "../../values/engine_objects.ts";
import { hasBackslash } from "../../text/wrong_keys.ts";

type Container = Record<string | number, unknown>;

/** Gives objects with different numbers of keys different slots in `hasBackslash`. */
const SPREAD = 7;

/** A number beyond the safe range, and where it is. */
export interface WideNumber {
  holder: Container;
  key: string | number;
  value: number;
}

export class Survey {
  /** Whether the nesting is deeper than allowed. The survey is then incomplete. */
  isTooDeep = false;
  /** How many keys the objects have in all. */
  keys = 0;
  /** The wide numbers in the order of the walk. */
  readonly wide: WideNumber[] = [];
  /**
   * Whether the order of `wide` may differ from the text's, because an object lists its integer
   * keys first.
   */
  reordered = false;
  readonly #largest: number;

  /** For filters: the holder and the key of each object, inner ones first. */
  readonly objects: (Container | string | number)[] | undefined;
  hasIntegerKeys = false;

  /** The keys that hold a backslash, if there are any. The engine may have got those wrong. */
  suspects: Set<string> | undefined;
  readonly #hasEscapes: boolean;

  /** With `rounding`, only a number that has overflowed counts as wide. */
  constructor(rounding: boolean, filtering: boolean, hasEscapes: boolean) {
    this.#hasEscapes = hasEscapes;
    if (filtering) this.objects = [];
    this.#largest = rounding ? Number.MAX_VALUE : Number.MAX_SAFE_INTEGER;
  }

  /** Surveys `container`, which may nest within `levels`, itself included. */
  walk(container: object, levels: number): void {
    if (levels <= 0) {
      this.isTooDeep = true;
      return;
    }
    const depthLeft = levels - 1;
    const holder = container as Container;
    if (Array.isArray(container)) {
      // Indexing would make V8 convert arrays of doubles to arrays of boxed numbers; `at` does not.
      for (let i = 0; i < container.length; i++) {
        this.#member(holder, i, container.at(i), depthLeft);
      }
      return;
    }
    const keys = Object.keys(holder);
    this.keys += keys.length;
    if (this.#hasEscapes) this.#noteSuspects(keys);
    if (suitsForIn(keys)) {
      for (const key in holder) this.#member(holder, key, holder[key], depthLeft);
      return;
    }
    const found = this.wide.length;
    for (const key of keys) this.#member(holder, key, holder[key], depthLeft);
    if (beginsWithDigit(keys[0]!)) {
      this.hasIntegerKeys = true;
      this.reordered ||= this.wide.length > found;
    }
  }

  #noteSuspects(keys: string[]): void {
    for (let i = 0; i < keys.length; i++) {
      if (!hasBackslash(keys[i]!, SPREAD * keys.length + i)) continue;
      this.suspects ??= new Set();
      this.suspects.add(keys[i]!);
    }
  }

  #member(holder: Container, key: string | number, value: unknown, depthLeft: number): void {
    if (typeof value === "object") {
      if (value === null || this.isTooDeep) return;
      this.walk(value, depthLeft);
      if (this.objects !== undefined && !Array.isArray(value)) this.objects.push(holder, key);
    }
    if (typeof value === "number" && Math.abs(value) > this.#largest) {
      this.wide.push({ holder, key, value });
    }
  }
}

/** Runs `filter` on the surveyed objects, and gives the new `root`. */
export function filterObjects(
  root: object,
  { objects }: Survey,
  filter: (object: Container) => unknown,
): unknown {
  for (let i = 0; i < objects!.length; i += 2) {
    const holder = objects![i] as Container;
    const key = objects![i + 1] as string;
    holder[key] = filter(holder[key] as Container);
  }
  return Array.isArray(root) ? root : filter(root as Container);
}

/** Every key in `value`, in the order of a survey. */
export function listKeys(value: unknown, list: string[] = []): string[] {
  if (Array.isArray(value)) value.forEach((item) => listKeys(item, list));
  else if (typeof value === "object" && value !== null) {
    for (const key of Object.keys(value)) {
      list.push(key);
      listKeys((value as Container)[key], list);
    }
  }
  return list;
}
