/** Comparing our callbacks and layouts with those of `JSON.stringify` and `JSON.parse`. */

import * as any from "./arbitraries.ts";
import { fc } from "./fast_check.ts";
import { Random } from "./random.ts";

/** What the built-ins write as we do. */
export const common = fc.oneof(any.text, fc.integer(), fc.constantFrom(0.5, true, null));

export type Holder = Record<string, unknown>;

/** A callback that records its calls, and drops, replaces and changes things as its seed says. */
export function meddler(seed: number, calls: unknown[], reviving = false) {
  const random = new Random(seed);
  return function (this: Holder, key: string, value: unknown, context?: object) {
    calls.push([JSON.stringify(this), key, JSON.stringify(value), context]);
    const other = random.pick(Object.keys(this)) ?? "a";
    if (random.below(9) === 0) delete this[other];
    if (random.below(9) === 0 && other !== "__proto__") this[other] = random.pick([1, "x", [2]]);
    // Deleting a key may uncover an inherited function, which only a reviver may keep.
    if (typeof value === "function" && !reviving) return undefined;
    return calls.length > 200
      ? value
      : random.pick([value, value, value, value, undefined, 7, { a: [value === null] }]);
  };
}
