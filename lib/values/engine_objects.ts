/** How V8 stores objects, as far as the speed of a walk depends on it. */

import { isDigit } from "../text/chars.ts";

/**
 * From this many keys on, `JSON.parse` stores an object as a hash table, and not with a hidden
 * class.
 */
export const HASHED_KEYS = 128;

/**
 * Whether to walk an object with these keys by `for...in`. In V8 that loop is the fastest. But once
 * it has met a hash table or an integer key, it runs at half speed for good. Integer keys are
 * listed first, so the first key shows whether there are any.
 */
export function suitsForIn(keys: readonly string[]): boolean {
  return keys.length === 0 || (keys.length < HASHED_KEYS && !beginsWithDigit(keys[0]!));
}

/** Whether `key` may be an integer, which objects list before their other keys. */
export function beginsWithDigit(key: string): boolean {
  return key !== "" && isDigit(key.charCodeAt(0));
}

/** Whether `for...in` over a plain object would list more than its own keys. */
export function objectsInheritKeys(): boolean {
  for (const _key in {}) return true;
  return false;
}
