/** `JSON.stringify`, with bigints. The engine does all the rest, so this file imports no code. */

import type { Replacer } from "../options/shared.ts";

type Space = string | number | null | undefined;
type Keys = readonly (string | number)[];

/** Writes a value as `JSON.stringify` does, and a `bigint` as its digits. */
export function stringify(value: unknown): string;
/**
 * Does what `JSON.stringify` does, with the same arguments, but writes a `bigint` as its digits. In
 * a value that holds a bigint, a getter or a `toJSON` may run twice. The text is not safe in a page.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { stringify } from "@json-xs/core";
 *
 * const text = stringify({ id: 9007199254740993n, at: new Date(0), note: undefined });
 * assertEquals(text, '{"id":9007199254740993,"at":"1970-01-01T00:00:00.000Z"}');
 * ```
 */
export function stringify(
  value: unknown,
  replacer?: Replacer | readonly (string | number)[] | null,
  space?: string | number | null,
): string;
export function stringify(
  value: unknown,
  replacer?: Replacer | Keys | null,
  space?: Space,
): string {
  // A replacer must run only once, so it gets no first try.
  if (typeof replacer === "function") return withBigints(value, replacer, space);
  try {
    return JSON.stringify(value, replacer as string[], space!);
  } catch (error) {
    // Every engine names the type when it refuses a bigint.
    const { name, message } = Object(error);
    if (name !== "TypeError" || !/BigInt/.test(message)) throw error;
    return withBigints(value, Array.isArray(replacer) ? keeping(replacer) : undefined, space);
  }
}

function withBigints(value: unknown, replacer: Replacer | undefined, space: Space): string {
  const json = JSON as { rawJSON?(text: string): object };
  // Without `JSON.rawJSON`, the digits go into a string after a random mark that no data can know.
  let mark: string | undefined;
  const text = JSON.stringify(value, function (key, given) {
    const each = replacer === undefined ? given : replacer.call(this, key, given);
    if (typeof each !== "bigint" && !(each instanceof BigInt)) return each;
    const digits = `${BigInt.prototype.valueOf.call(each)}`;
    if (json.rawJSON) return json.rawJSON(digits);
    mark ??= crypto.getRandomValues(new Uint32Array(4)).join("_") + ":";
    return mark + digits;
  }, space!);
  if (mark === undefined) return text;
  return text.split(`"${mark}`).map((part, i) => i === 0 ? part : part.replace('"', "")).join("");
}

/** The function that does what a list of keys does, since the engine cannot be given both. */
function keeping(list: Keys): Replacer {
  // The engine reads `toJSON`, and then each key that it takes from the list.
  const reads: string[] = [], views = new WeakMap<object, object>();
  JSON.stringify(
    new Proxy({}, { get: (_, key) => void reads.push(key as string) }),
    list as string[],
  );
  const keys = reads.slice(1);
  return (_key, value) => {
    if (!hasKeys(value)) return value;
    // An object keeps its view, so that the engine still finds a cycle.
    const view = views.get(value) ?? new Proxy({}, {
      ownKeys: () => keys,
      getOwnPropertyDescriptor: () => ({ enumerable: true, configurable: true }),
      get: (_, key) => Reflect.get(value, key),
    });
    views.set(value, view);
    return view;
  };
}

/** Whether the engine writes a value as an object. */
function hasKeys(value: unknown): value is object {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  if ((JSON as { isRawJSON?(value: unknown): boolean }).isRawJSON?.(value)) return false;
  return ![BigInt, Boolean, Number, String].some((type) => value instanceof type);
}
