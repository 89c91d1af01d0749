/** Lets a function that is handed its options at every call resolve them only once. */

import { kindOf } from "../values/kinds.ts";
import { ignore } from "../errors/ignore.ts";
import { isOptionsObject, type OptionTable } from "./table.ts";

/**
 * A node of the cache's tree. The names and the values of the options lead from the root to the
 * node that has their result.
 */
class Step<Resolved> {
  next: Map<unknown, Step<Resolved>> | undefined;
  /** The children for options that are functions, which the cache must not keep alive. */
  byFunction: WeakMap<object, Step<Resolved>> | undefined;
  resolved: Resolved | undefined;
  /** The result for these options and a stand-in for the late callback. */
  template: Resolved | undefined;

  under(callback: object): Step<Resolved> {
    this.byFunction ??= new WeakMap();
    let next = this.byFunction.get(callback);
    if (next === undefined) {
      next = new Step();
      this.byFunction.set(callback, next);
    }
    return next;
  }
}

/** What a function tells the cache about its options. */
export interface CacheRules<Resolved> {
  table?: Pick<OptionTable<unknown>, "hasUnlisted">;
  /** The options that do not count, so `resolve` must make no use of their values. */
  ignored?: readonly string[];
  /**
   * A callback that is often written in the call, and so is a new function each time. The other
   * options are resolved once, with a stand-in for it, and `bind` puts it in that one's place.
   */
  late?: { name: string; bind(template: Resolved, callback: never): Resolved };
}

/** A copy of the options as they read, which for a proxy may differ from its descriptors. */
function withStandIn(options: object, late: string): object {
  const copy = {};
  for (const name of Object.getOwnPropertyNames(options)) {
    const value = name === late ? ignore : Reflect.get(options, name);
    const enumerable = Object.prototype.propertyIsEnumerable.call(options, name);
    Object.defineProperty(copy, name, { value, enumerable });
  }
  return copy;
}

// Enough for every set of options that a program spells out; past either, the cache starts again.
const MAX_SETS = 128;
const MAX_STEPS = 4096;

/** The deepest value of an option is a table of `{ is, freeze, thaw }`. */
const MAX_NESTING = 2;

/**
 * Keys of the tree that stand for any function, and for the start of an object's parts. No option's
 * value equals them.
 */
const FUNCTION = {};
const PARTS = {};

/**
 * The values that tell an object from others, or `undefined` if no option takes an object of its
 * kind.
 */
function partsOf(value: object): unknown[] | undefined {
  const kind = kindOf(value);
  if (kind === "array" || kind === "Set") return [kind, ...value as unknown[]];
  if (kind === "RegExp") return [kind, (value as RegExp).source, (value as RegExp).flags];
  return kind === "plain" ? [kind, ...Object.keys(value), ...Object.values(value)] : undefined;
}

/** Whether `options` has an option that hides data, but does not list it among its `names`. */
function hidesUnlisted(options: object, names: string[]): boolean {
  return ("skipKeys" in options && !names.includes("skipKeys")) ||
    ("skipKeysQr" in options && !names.includes("skipKeysQr")) ||
    ("skip_keys" in options && !names.includes("skip_keys")) ||
    ("skip_keys_qr" in options && !names.includes("skip_keys_qr")) ||
    ("replacer" in options && !names.includes("replacer"));
}

/**
 * Wraps `resolve` so that equal options share one result. A list, a table or a pattern counts by
 * what it holds at the call, and a function by its identity.
 *
 * The cache knows options by their own properties, but a proxy may have options that it does not
 * list. Asking for every name in `table` takes longer than writing a small value. So that is done
 * for the first options of their kind, and for an object that lists nothing. Any other call asks
 * only for the options that hide data.
 */
export function cacheByOptions<Resolved>(
  resolve: (options: unknown) => Resolved,
  { table, ignored, late }: CacheRules<Resolved> = {},
): (options: unknown) => Resolved {
  let root = new Step<Resolved>();
  let sets = 0;
  let steps = 0;

  function step(from: Step<Resolved>, key: unknown): Step<Resolved> {
    from.next ??= new Map();
    let next = from.next.get(key);
    if (next === undefined) {
      steps++;
      next = new Step();
      from.next.set(key, next);
    }
    return next;
  }

  /**
   * The node that `value` leads to from `from`, or `undefined` if no option takes a value of its
   * kind.
   */
  function spell(
    from: Step<Resolved>,
    value: unknown,
    functions: object[],
    depthLeft: number,
  ): Step<Resolved> | undefined {
    if (typeof value === "function") functions.push(value);
    if (typeof value !== "object" || value === null) {
      return step(from, typeof value === "function" ? FUNCTION : value);
    }
    const parts = depthLeft > 0 ? partsOf(value) : undefined;
    if (parts === undefined) return undefined;
    let at: Step<Resolved> | undefined = step(step(from, PARTS), parts.length);
    for (const part of parts) at &&= spell(at, part, functions, depthLeft - 1);
    return at;
  }

  /** The result from the cache, or `undefined` if the cache cannot tell these options from others. */
  function find(options: Record<string, unknown>): Resolved | undefined {
    const names = Object.getOwnPropertyNames(options);
    const functions: object[] = [];
    if (hidesUnlisted(options, names)) return undefined;
    let at: Step<Resolved> | undefined = root;
    let callback: object | undefined;
    for (const name of names) {
      if (ignored?.includes(name)) continue;
      const value = options[name];
      const isLate = name === late?.name && typeof value === "function";
      at = step(at, name);
      if (isLate) callback = value;
      at = isLate ? step(at, FUNCTION) : spell(at, value, functions, MAX_NESTING);
      if (at === undefined) return undefined;
    }
    const isNew = at.resolved === undefined && at.byFunction === undefined;
    if ((isNew || names.length === 0) && table?.hasUnlisted(options)) return undefined;
    if (isNew) sets++;
    for (const key of functions) at = at.under(key);
    if (callback === undefined) return at.resolved ??= resolve(options);
    at.template ??= resolve(withStandIn(options, late!.name));
    return at.under(callback).resolved ??= late!.bind(at.template, callback as never);
  }

  return (options) => {
    if (sets > MAX_SETS || steps > MAX_STEPS) {
      root = new Step();
      sets = 0;
      steps = 0;
    }
    if (options === undefined) return root.resolved ??= resolve(options);
    // Only a plain object has all its options as its own properties.
    const isPlain = isOptionsObject(options) &&
      (Object.getPrototypeOf(options) === Object.prototype || kindOf(options) === "plain");
    return (isPlain ? find(options) : undefined) ?? resolve(options);
  };
}
