/** What is worked out once for all the objects that have the same keys. */

import type { Skip } from "../values/conversions.ts";
import { HASHED_KEYS } from "../values/engine_objects.ts";
import type { Packed } from "./byte_buffer.ts";
import { sortByCodePoint } from "./key_order.ts";

/** How keys are chosen, ordered and written. */
export interface KeyRules {
  /** `true` sorts by code point and `"units"` by UTF-16 code unit; `false` keeps the order. */
  sort: boolean | "units" | ((a: string, b: string) => number);
  skip: Skip;
  /** The key as it is written, with the colon. */
  label(key: string): string;
  /** Whether a key needs more than `JSON.stringify` and the profile's `finish` would do. */
  isSpecial: ((key: string) => boolean) | undefined;
}

/** The plan for objects with one list of keys. */
export interface Shape {
  /** The keys as the objects have them. */
  readonly ownKeys: readonly string[];
  /** The keys to write, in the order to write them. */
  readonly keys: readonly string[];
  /** Whether `JSON.stringify` would write such an object's own keys as they should be. */
  readonly inOrder: boolean;
  /** Whether any of `keys` is special. */
  readonly special: boolean;
  /** Whether a second object has had this shape. */
  recurs: boolean;
  /** The labels of `keys`, once the printer has made them. */
  labels: Packed[] | undefined;
  /** What `canAssign` has found: an object with `keys` in order, or `null` if there can be none. */
  model: object | null | undefined;
}

/** An object with a longer key is probably a dictionary, whose keys will not come again. */
const MAX_KEY_LENGTH = 128;
/** Bounds the cache's memory; once it holds this many keys it starts again. */
const MAX_CACHED_KEYS = 8192;

/** Whether two lists have the same keys in the same order. */
export function sameKeys(a: readonly string[], b: readonly string[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = a.length - 1; i >= 0; i--) if (a[i] !== b[i]) return false;
  return true;
}

/** A node of the cache's tree. The keys of a shape lead from the root to its node. */
interface Branch {
  shape: Shape | undefined;
  next: Map<string, Branch> | undefined;
}

const newBranch = (): Branch => ({ shape: undefined, next: undefined });

/** A bounded cache of shapes under one set of rules. */
export class Shapes {
  readonly rules: KeyRules;
  #root = newBranch();
  #cachedKeys = 0;

  constructor(rules: KeyRules) {
    this.rules = rules;
  }

  /** The shape of an object whose keys are `ownKeys`. */
  of(ownKeys: string[]): Shape {
    let branch: Branch | undefined = this.#root;
    for (let i = 0; i < ownKeys.length && branch; i++) branch = branch.next?.get(ownKeys[i]!);
    const shape = branch?.shape;
    if (shape === undefined) return this.#plan(ownKeys);
    shape.recurs = true;
    return shape;
  }

  #plan(ownKeys: string[]): Shape {
    const { sort, skip, isSpecial } = this.rules;
    const keys = skip ? ownKeys.filter((key) => !skip(key)) : sort ? ownKeys.slice() : ownKeys;
    if (sort === true) sortByCodePoint(keys);
    else if (sort) keys.sort(sort === "units" ? undefined : sort);
    const special = isSpecial !== undefined && keys.some(isSpecial);
    const shape: Shape = {
      ownKeys,
      keys,
      inOrder: !special && sameKeys(ownKeys, keys),
      special,
      recurs: false,
      labels: undefined,
      model: undefined,
    };
    // A user's comparison may answer differently next time.
    const reusable = typeof sort !== "function" && ownKeys.length < HASHED_KEYS &&
      ownKeys.every((key) => key.length <= MAX_KEY_LENGTH);
    if (reusable) this.#remember(shape);
    return shape;
  }

  #remember(shape: Shape): void {
    this.#cachedKeys += shape.ownKeys.length;
    if (this.#cachedKeys > MAX_CACHED_KEYS) {
      this.#root = newBranch();
      this.#cachedKeys = shape.ownKeys.length;
    }
    let branch = this.#root;
    for (const key of shape.ownKeys) {
      branch.next ??= new Map();
      if (!branch.next.has(key)) branch.next.set(key, newBranch());
      branch = branch.next.get(key)!;
    }
    branch.shape = shape;
  }
}
