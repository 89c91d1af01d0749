/**
 * The fast path for compact output: plain data goes to `JSON.stringify`.
 *
 * On arrays, plain objects, strings, booleans, `null`, `undefined` and most numbers, the engine
 * writes what the writer does; a number beyond the safe range gets its exponent afterwards. The
 * rest is declined here, with no callback run, so every conversion and every error is the writer's.
 */

import { TextBuilder } from "../text.ts";
import { suitsForIn } from "../values/kinds.ts";
import { findWideIntegers } from "../wide_integers.ts";
import type { Dialect } from "./dialect.ts";
import {
  Ancestors,
  DECLINED,
  isPlainContainer,
  isPlainScalar,
  MAX_FAST_DEPTH,
} from "./plain_data.ts";
import { sortedCopy } from "./sorted_copy.ts";
import { formatNumber } from "./writer.ts";

/** Indexing would make V8 convert arrays of doubles to arrays of boxed numbers; `at` does not. */
const { at } = Array.prototype;

/** How many numbers in `value` the engine writes without our exponent, or -1 to decline. */
function countWide(value: unknown, depthLeft: number, dialect: Dialect): number {
  // The commonest values come first, in a function small enough to be put right in the loops.
  const common = typeof value === "string" ||
    (typeof value === "number" && value !== 0 && Math.abs(value) <= Number.MAX_SAFE_INTEGER);
  return common ? 0 : countWideIn(value, depthLeft, dialect);
}

function countWideIn(value: unknown, depthLeft: number, dialect: Dialect): number {
  if (typeof value !== "object" || value === null) {
    return isPlainScalar(value) ? 0 : value !== 0 && Number.isFinite(value) ? 1 : -1;
  }
  if (depthLeft-- === 0 || !isPlainContainer(value, dialect)) return -1;
  let total = 0, count: number;
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length; i++, total += count) {
      if ((count = countWide(at.call(value, i), depthLeft, dialect)) < 0) return -1;
    }
    return total;
  }
  const object = value as Record<string, unknown>, keys = Object.keys(object);
  if (suitsForIn(keys)) {
    for (const key in object) {
      if ((count = countWide(object[key], depthLeft, dialect)) < 0) return -1;
      total += count;
    }
  } else {
    for (let i = 0; i < keys.length; i++, total += count) {
      if ((count = countWide(object[keys[i]!], depthLeft, dialect)) < 0) return -1;
    }
  }
  return total;
}

/** The text of a container with its `count` wide numbers given exponents, if all can be found. */
function withExponents(json: string, count: number): string | undefined {
  const result = new TextBuilder();
  let copied = 0;
  findWideIntegers(json, (start, end) => {
    result.add(json.slice(copied, start) + formatNumber(Number(json.slice(start, end))));
    copied = end;
    count--;
  });
  return count === 0 ? result.toString() + json.slice(copied) : undefined;
}

function inOwnOrder(value: unknown, dialect: Dialect, depth: number): string | undefined {
  const wide = countWide(value, Math.min(dialect.maxDepth, MAX_FAST_DEPTH) - depth, dialect);
  if (wide < 0) return undefined;
  const json = JSON.stringify(value ?? null);
  return wide === 0 ? json : withExponents(json, wide);
}

function rearranged(value: unknown, dialect: Dialect, depth: number): string | undefined {
  // The engine would call a toJSON that a copy inherits.
  if ("toJSON" in Array.prototype) return undefined;
  const copy = sortedCopy(value, depth, dialect, new Ancestors(dialect, depth));
  return copy === DECLINED ? undefined : JSON.stringify(copy ?? null);
}

/** The text of `value` inside `depth` containers, or `undefined` to decline. */
export function writeNatively(value: unknown, dialect: Dialect, depth: number): string | undefined {
  const { sort, skip, isSpecial } = dialect.shapes.rules;
  const json = (sort || skip || isSpecial ? rearranged : inOwnOrder)(value, dialect, depth);
  return json && dialect.profile.finish(json);
}
