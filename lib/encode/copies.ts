/**
 * Makes the copies that `JSON.stringify` writes in place of the user's objects. The coder's sharing
 * walk and the state writer both use them.
 */

import { beginsWithDigit, HASHED_KEYS } from "../values/engine_objects.ts";
import { sameKeys, type Shape } from "./shapes.ts";

export type Plain = Record<string, unknown>;

/**
 * A copy of an object whose keys are `keys`. A large one is not spread, because V8 would make a
 * hidden class for each key.
 */
export function copyOf(object: Plain, keys: readonly string[]): Plain {
  if (keys.length < HASHED_KEYS) return { ...object };
  const copy = Object.create(null);
  for (const key of keys) copy[key] = object[key];
  return copy;
}

/** Sets a member of `result`, which is copied first if it is still the user's own `object`. */
export function withMember(
  result: Plain,
  object: Plain,
  keys: readonly string[],
  key: string,
  value: unknown,
): Plain {
  const copy = result === object ? copyOf(object, keys) : result;
  copy[key] = value;
  return copy;
}

/**
 * Makes `copy` list exactly `keys`, in their order, because placeholders are filled in that order.
 * The copy of a proxy may need this: an ordinary object lists `"10"` before `"20"`, whichever of
 * them the proxy listed first.
 */
export function inOrder(copy: Plain, keys: string[]): Plain {
  const same = keys.length < HASHED_KEYS
    ? sameKeys(Object.keys(copy), keys)
    : isOrdinaryOrder(keys);
  return same ? copy : new Proxy(copy, { ownKeys: () => keys });
}

/** Whether a key is a whole number in the form in which an array lists it. */
export function isIndex(key: string): boolean {
  return beginsWithDigit(key) && String(+key >>> 0) === key;
}

/**
 * Whether an ordinary object can list its keys in this order. It lists integers first, from the
 * smallest, whereas a sorted list or a proxy may have `"20"` before `"10"`, or `"a"` before both.
 */
export function isOrdinaryOrder(keys: readonly string[]): boolean {
  for (let i = 1; i < keys.length; i++) {
    const key = keys[i]!;
    const before = keys[i - 1]!;
    if (isIndex(key) && !(+before < +key && isIndex(before))) return false;
  }
  return true;
}

/** Whether assigning a shape's keys to `{}` makes an object that the engine writes as we would. */
export function canAssign(shape: Shape): boolean {
  if (shape.model === undefined) shape.model = modelFor(shape);
  return shape.model !== null;
}

/**
 * An object with the shape's keys, or `null` if the shape cannot be copied by assignment. While
 * this object lives, V8 keeps its hidden class for the copies. It would otherwise make hash tables
 * of them.
 */
function modelFor({ keys, special }: Shape): object | null {
  // A dictionary costs more to copy than the engine saves.
  if (special || keys.length >= HASHED_KEYS || !isOrdinaryOrder(keys)) return null;
  // Assignment would meet the setter `__proto__`, or a frozen prototype's `toString`.
  if (keys.some((key) => key in Object.prototype)) return null;
  return Object.fromEntries(keys.map((key) => [key, null]));
}
