/** Lets a function that is handed its options at every call resolve them only once. */

import { kindOf } from "../values/kinds.ts";
import { isOptionsObject } from "./table.ts";

/** A path that spells the options out leads to what they resolve to. */
class Step<Resolved> {
  next: Map<unknown, Step<Resolved>> | undefined;
  /** The way on that was taken last, which spares most calls the map. */
  lastKey: unknown;
  last: Step<Resolved> | undefined;
  /** The ways on for functions, which the cache must not keep alive. */
  byFunction: WeakMap<object, Step<Resolved>> | undefined;
  resolved: Resolved | undefined;
}

// Enough for every set of options that a program spells out; past either, the cache starts again.
const MAX_SETS = 128;
const MAX_STEPS = 4096;

/** Stands in a path for a function, and before the parts of an object. No option's value equals it. */
const MARK = {};

/**
 * Wraps `resolve` so that equal options share one result. A list, a table or a pattern counts by
 * what it holds at the call, and a function by its identity. The `ignored` options do not count,
 * so `resolve` must make no use of their values.
 */
export function cacheByOptions<Resolved>(
  resolve: (options: unknown) => Resolved,
  ignored?: readonly string[],
): (options: unknown) => Resolved {
  let root = new Step<Resolved>(), sets = 0, steps = 0;

  function step(from: Step<Resolved>, key: unknown): Step<Resolved> {
    if (from.lastKey === key && from.last !== undefined) return from.last;
    let next = (from.next ??= new Map<unknown, Step<Resolved>>()).get(key);
    if (next === undefined) {
      steps++;
      from.next.set(key, next = new Step());
    }
    from.lastKey = key;
    return from.last = next;
  }

  /** What spells an object out, if it is of a kind that an option takes. */
  function partsOf(value: object): unknown[] | undefined {
    const kind = kindOf(value);
    if (kind === "array" || kind === "Set") return [kind, ...value as unknown[]];
    if (kind === "RegExp") return [kind, (value as RegExp).source, (value as RegExp).flags];
    return kind === "plain" ? [kind, ...Object.keys(value), ...Object.values(value)] : undefined;
  }

  function find(options: Record<string, unknown>): Step<Resolved> | undefined {
    let at = root, functions: object[] | undefined;
    for (const name in options) {
      if (ignored?.includes(name)) continue;
      const value = options[name];
      at = step(at, name);
      if (Object(value) !== value) {
        at = step(at, value);
        continue;
      }
      const parts = typeof value === "function" ? [value] : partsOf(value as object);
      if (parts === undefined) return undefined;
      at = step(step(at, MARK), parts.length);
      for (const part of parts) {
        if (typeof part === "function") (functions ??= []).push(part);
        else if (typeof part === "object" && part !== null) return undefined;
        at = step(at, typeof part === "function" ? MARK : part);
      }
    }
    if (at.resolved === undefined && at.byFunction === undefined) sets++;
    if (functions === undefined) return at;
    for (const key of functions) {
      let next = (at.byFunction ??= new WeakMap()).get(key);
      if (next === undefined) at.byFunction.set(key, next = new Step());
      at = next;
    }
    return at;
  }

  return (options) => {
    if (sets > MAX_SETS || steps > MAX_STEPS) {
      root = new Step();
      sets = steps = 0;
    }
    const at = options === undefined ? root : isOptionsObject(options) ? find(options) : undefined;
    return at === undefined ? resolve(options) : at.resolved ??= resolve(options);
  };
}
