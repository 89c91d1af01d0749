/**
 * The fast path for sorted and skipped keys: plain data is copied into objects that hold the right
 * keys in the right order, for `JSON.stringify` to write. Parts that need no change are shared.
 *
 * The keys come from the same shapes as the writer's. An order that no object can hold, as when
 * integer keys would jump ahead, is declined.
 */

import type { Dialect } from "./dialect.ts";
import { DECLINED, isPlainContainer, isPlainScalar } from "./plain_data.ts";
import { type KeyRules, sameKeys, type Shape } from "./shapes.ts";

/** A dictionary this large costs more to copy than the engine saves in writing it. */
const MAX_COPIED_KEYS = 1000;

/** An object with the shape's keys in order, which is cheaper to clone than to build again. */
function modelFor({ keys }: Shape, { isSpecial }: KeyRules): object | null {
  if (isSpecial !== undefined && keys.some(isSpecial)) return null;
  const model = Object.fromEntries(keys.map((key) => [key, null]));
  return sameKeys(Object.keys(model), keys) ? model : null;
}

function copyArray(array: unknown[], depthLeft: number, dialect: Dialect): unknown {
  let result = array;
  for (let i = 0; i < array.length; i++) {
    const item = array[i];
    const copy = sortedCopy(item, depthLeft, dialect);
    if (copy === DECLINED) return DECLINED;
    if (copy === item) continue;
    if (result === array) result = Array.from(array);
    result[i] = copy;
  }
  return result;
}

function copyObject(object: Record<string, unknown>, depthLeft: number, dialect: Dialect): unknown {
  const shape = dialect.shapes.of(object);
  const { keys } = shape;
  if (keys.length > MAX_COPIED_KEYS) return DECLINED;
  if (shape.model === undefined) shape.model = modelFor(shape, dialect.shapes.rules);
  if (shape.model === null) return DECLINED;
  // The clone owns every key already, so assigning to "__proto__" is an ordinary assignment.
  const result: Record<string, unknown> = { ...shape.model };
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i]!;
    const copy = sortedCopy(object[key], depthLeft, dialect);
    if (copy === DECLINED) return DECLINED;
    result[key] = copy;
  }
  return result;
}

/** `value` with its keys arranged by the dialect's rules, or `DECLINED`. */
export function sortedCopy(value: unknown, depthLeft: number, dialect: Dialect): unknown {
  if (typeof value !== "object" || value === null) return isPlainScalar(value) ? value : DECLINED;
  if (depthLeft === 0 || !isPlainContainer(value, dialect)) return DECLINED;
  return Array.isArray(value)
    ? copyArray(value, depthLeft - 1, dialect)
    : copyObject(value as Record<string, unknown>, depthLeft - 1, dialect);
}
