/** Telling kinds of JavaScript values apart. */

import { isDigit } from "../chars.ts";

/** Whether `value`'s prototype is `null`, or the `Object.prototype` of this or another realm. */
export function isPlainObject(value: object): value is Record<string, unknown> {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return true;
  return Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, "isPrototypeOf") &&
    prototype.constructor?.name === "Object";
}

/** Whether `value` is a typed array of any element type. */
export function isTypedArray(value: unknown): value is Uint8Array | BigInt64Array {
  return ArrayBuffer.isView(value) && Symbol.iterator in value;
}

/** The name of `value`'s type or class. It never reveals the contents. */
export function typeName(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value === "function") return "Function";
  const name = Object.getPrototypeOf(value)?.constructor?.name;
  return typeof name === "string" && name !== "" ? name : "Object";
}

/** `value`'s method of that name, bound and taking no arguments, if it has one. */
export function methodOf(value: unknown, name: string): (() => unknown) | undefined {
  const method = (value as Record<string, unknown>)[name];
  return typeof method === "function" ? () => method.call(value) : undefined;
}

/** From this many keys on, `JSON.parse` builds a hash table in place of a fixed layout. */
export const HASHED_KEYS = 128;

/**
 * Whether to walk an object with these keys by `for...in`. In V8 that loop is the fastest, but it
 * runs at half speed for good once it has met a hash table or an integer key, which comes first.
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
