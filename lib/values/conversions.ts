/** What an object gives to be written: its method's result, or its contents less skipped keys. */

import { type Kind, kindOf } from "./kinds.ts";

/** Whether a key is left out. */
export type Skip = ((key: string) => boolean) | undefined;

type Method = (this: unknown, key?: string) => unknown;

export function skipFor(keys: readonly string[] | undefined, pattern: RegExp | undefined): Skip {
  if (keys === undefined && pattern === undefined) return undefined;
  const listed = new Set(keys);
  // `search`, unlike `test`, starts from 0 whatever the pattern's flags.
  return (key) => listed.has(key) || (pattern !== undefined && key.search(pattern) >= 0);
}

/** A map's entries, less those whose key is skipped. */
export function entriesOf(map: Iterable<[unknown, unknown]>, skip: Skip): [unknown, unknown][] {
  return [...map].filter(([key]) => !(typeof key === "string" && skip?.(key)));
}

/** `value`'s method of that name, if it has one. */
export function methodOf(value: unknown, name: PropertyKey = "toJSON"): Method | undefined {
  try {
    const method = (value as Record<PropertyKey, unknown>)[name];
    return typeof method === "function" ? method as Method : undefined;
  } catch (error) {
    // A proxy may throw for every name that it lacks, except those that the language itself reads.
    if (name === "toJSON" || name === "then" || name in Object(value)) throw error;
    return undefined;
  }
}

/** The object or prototype that has `value`'s `toJSON`. A proxy may have one with no owner. */
export function ownerOfToJson(value: object): object | null {
  let owner: object | null = value;
  while (owner !== null && !Object.hasOwn(owner, "toJSON")) owner = Object.getPrototypeOf(owner);
  return owner;
}

/** `value`'s `toJSON`, unless a script has given it to all objects or all arrays. */
export function toJsonOf(value: object): Method | undefined {
  const method = methodOf(value);
  if (method === undefined) return undefined;
  const owner = ownerOfToJson(value);
  if (owner === null || owner === value) return method;
  // Of all prototypes, only a realm's Array.prototype is an array and only its Object's is plain.
  const root = Object.getPrototypeOf(owner) === null && Object.hasOwn(owner, "isPrototypeOf");
  return root || (Array.isArray(owner) && Object.hasOwn(owner, "concat")) ? undefined : method;
}

/**
 * A plain array with the same items. Unlike `slice`, it never calls the constructor of a subclass.
 */
export function shallowCopy(array: readonly unknown[]): unknown[] {
  const { slice, toSpliced } = Array.prototype;
  return array.constructor === Array ? slice.call(array) : toSpliced.call(array, 0, 0);
}

/** The members of those keys. The getter of a skipped key does not run. */
function pick(value: object, keys: string[], skip: Skip): Record<string, unknown> {
  const kept = skip ? keys.filter((key) => !skip(key)) : keys;
  return Object.fromEntries(kept.map((key) => [key, (value as Record<string, unknown>)[key]]));
}

/** A key that is no string, for each map that had one. Many rows may share a large map. */
const oddKeys = new WeakMap<object, unknown>();

function hasOnlyStringKeys(map: Map<unknown, unknown>): boolean {
  if (oddKeys.has(map) && map.has(oddKeys.get(map))) return false;
  for (const key of map.keys()) {
    if (typeof key === "string") continue;
    oddKeys.set(map, key);
    return false;
  }
  return true;
}

/** Whether `contentsOf` can see all that `value` holds. */
export function hasContents(value: object, kind: Kind): boolean {
  if (kind === "Map") return hasOnlyStringKeys(value as Map<unknown, unknown>);
  if (kind === "builtin") return Object.keys(value).length > 0;
  return ["instance", "plain", "array", "Error", "Set", "TypedArray", "boxed"].includes(kind);
}

/** What an object that `hasContents` holds, as an array, a plain object or a primitive. */
export function contentsOf(value: object, kind: Kind, skip: Skip): unknown {
  if (kind === "array") return shallowCopy(value as unknown[]);
  if (kind === "Map") return Object.fromEntries(value as Map<string, unknown>);
  if (kind === "Set" || kind === "TypedArray") return [...value as Set<unknown>];
  if (kind === "boxed") return value.valueOf();
  if (kind !== "Error") return skip ? pick(value, Object.keys(value), skip) : { ...value };
  const own = Object.keys(value).filter((key) => key !== "stack");
  return pick(value, ["name", "message", ...("cause" in value ? ["cause"] : []), ...own], skip);
}

/**
 * Calls the method `name` of `value`, which stands under `key`, and returns what to write.
 *
 * The method may return `value` itself, or a plain object that carries the same method. Converting
 * that again would never end, so its members are returned instead. If it has no members that can be
 * seen, it is returned as it is.
 */
export function resultOf(
  value: object,
  name: "toJSON" | "TO_JSON",
  key: string,
  skip: Skip,
): unknown {
  const method = methodOf(value, name)!;
  const result = name === "toJSON" ? method.call(value, key) : method.call(value);
  if (typeof result !== "object" || result === null) return result;
  if (result !== value && methodOf(result, name) !== method) return result;
  const kind = kindOf(result);
  if (result === value ? !hasContents(result, kind) : kind !== "plain") return result;
  const members = contentsOf(result, kind, skip);
  if (typeof members !== "object" || methodOf(members, name) !== method) return members;
  return Object.defineProperty(members, name, { value: undefined, enumerable: false });
}
