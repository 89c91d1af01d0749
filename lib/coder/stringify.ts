/** `JSON.stringify`, with bigints. The engine does all the rest, so this file needs little. */

import type { Replacer } from "../options/shared.ts";
import { engineJson } from "../text/engine_json.ts";

type Space = string | number | null | undefined;
type Keys = readonly (string | number)[];

/** Writes as `JSON.stringify` does, and a `bigint` as its digits. The text is not safe in a page. */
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
  // deno-lint-ignore no-explicit-any
  replacer?: Replacer<any> | readonly (string | number)[] | null,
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
    return engineJson.stringify(value, replacer as string[], space!);
  } catch (error) {
    // Every engine names the type when it refuses a bigint.
    const { name, message } = Object(error);
    if (name !== "TypeError" || !/BigInt/.test(message)) throw error;
    return withBigints(value, Array.isArray(replacer) ? keeping(replacer) : undefined, space);
  }
}

/** The digits of a bigint, boxed or not. Any other value has none. */
function digitsOf(value: unknown): string | undefined {
  const isBigint = typeof value === "bigint" || value instanceof BigInt;
  return isBigint ? `${BigInt.prototype.valueOf.call(value)}` : undefined;
}

function withBigints(value: unknown, replacer: Replacer | undefined, space: Space): string {
  const { rawJSON } = engineJson;
  if (rawJSON === undefined) return withPlaceholders(value, replacer, space);
  return engineJson.stringify(value, function (key, given) {
    const each = replacer === undefined ? given : replacer.call(this, key, given);
    const digits = digitsOf(each);
    return digits === undefined ? each : rawJSON(digits);
  }, space!);
}

/** Stands for a bigint where the engine has no `JSON.rawJSON`. */
const PLACEHOLDER = "<bigint>";
/** Matches a placeholder in the engine's text. A key that looks like one has a colon after it. */
const WRITTEN_PLACEHOLDER = /"<bigint>"(?!:)/g;

/**
 * Has the engine write a placeholder for each bigint, and then puts the digits in. A string of the
 * data that could be taken for a placeholder gets one too, so the two are never confused.
 */
function withPlaceholders(value: unknown, replacer: Replacer | undefined, space: Space): string {
  const fillings: string[] = [];
  const text = engineJson.stringify(value, function (key, given) {
    const each = replacer === undefined ? given : replacer.call(this, key, given);
    const filling = endsLikePlaceholder(each) ? engineJson.stringify(each) : digitsOf(each);
    if (filling === undefined) return each;
    fillings.push(filling);
    return PLACEHOLDER;
  }, space!);
  if (fillings.length === 0) return text;
  const remaining = fillings.values();
  return text.replace(WRITTEN_PLACEHOLDER, () => remaining.next().value!);
}

function endsLikePlaceholder(value: unknown): boolean {
  const isString = typeof value === "string" || value instanceof String;
  return isString && value.endsWith(PLACEHOLDER);
}

/** The function that does what a list of keys does, since the engine cannot be given both. */
function keeping(list: Keys): Replacer {
  // The engine reads `toJSON`, and then each key that it takes from the list.
  const reads: string[] = [];
  const views = new WeakMap<object, object>();
  engineJson.stringify(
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
  if (engineJson.isRawJSON?.(value)) return false;
  return ![BigInt, Boolean, Number, String].some((type) => value instanceof type);
}
