/**
 * The fast path for writing: plain data goes to `JSON.stringify`.
 *
 * On arrays, plain objects, strings, booleans, `null`, `undefined` and most numbers, the engine
 * writes what the writer does. Everything else is declined here, with no callback run, so every
 * conversion and every error is the writer's.
 */

import { releaseLastMatch } from "../text.ts";
import type { Dialect } from "./dialect.ts";
import { DECLINED, isPlainContainer, isPlainScalar, MAX_NATIVE_DEPTH } from "./plain_data.ts";
import { sortedCopy } from "./sorted_copy.ts";

function isPlainData(value: unknown, depthLeft: number, dialect: Dialect): boolean {
  if (typeof value !== "object" || value === null) return isPlainScalar(value);
  return isPlainTree(value, depthLeft, dialect);
}

function isPlainTree(value: object, depthLeft: number, dialect: Dialect): boolean {
  if (depthLeft === 0 || !isPlainContainer(value, dialect)) return false;
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length; i++) {
      if (!isPlainData(value[i], depthLeft - 1, dialect)) return false;
    }
  } else {
    for (const key in value) {
      if (!isPlainData(value[key as keyof object], depthLeft - 1, dialect)) return false;
    }
  }
  return true;
}

/** The text of `value` inside `depth` containers, or `undefined` to leave it to the writer. */
export function writeNatively(value: unknown, dialect: Dialect, depth: number): string | undefined {
  if (!dialect.native || depth > dialect.maxDepth) return undefined;
  // The engine would call a toJSON that a copy inherits.
  if ("toJSON" in Array.prototype) return undefined;
  const depthLeft = Math.min(dialect.maxDepth - depth, MAX_NATIVE_DEPTH);
  const { sort, skip, isSpecial } = dialect.shapes.rules;
  try {
    if (sort || skip || isSpecial) {
      value = sortedCopy(value, depthLeft, dialect);
      if (value === DECLINED) return undefined;
    } else if (!isPlainData(value, depthLeft, dialect)) {
      return undefined;
    }
    const text = dialect.profile.finish(JSON.stringify(value ?? null));
    releaseLastMatch();
    return text;
  } catch {
    // A getter threw, or the text is too long. The writer meets the same, in its own order.
    return undefined;
  }
}
