/**
 * The fast path for sorted and skipped keys: plain data is copied into objects that hold the right
 * keys in the right order, for `JSON.stringify` to write. Parts that need no change are shared.
 *
 * The keys come from the same shapes as the writer's. An order that no object can hold, as when
 * integer keys would jump ahead, is declined.
 */

import { HASHED_KEYS } from "../values/kinds.ts";
import type { Dialect } from "./dialect.ts";
import { isSorted } from "./key_order.ts";
import { type Ancestors, DECLINED, isPlainContainer, isPlainScalar } from "./plain_data.ts";
import { sameKeys, valuesOf } from "./shapes.ts";

/**
 * An object with `keys` in order, if assigning them makes one. While it lives, V8 keeps its layout
 * for the copies, which it would otherwise make hash tables.
 */
function modelFor(keys: readonly string[]): object | null {
  if (keys.length >= HASHED_KEYS || keys.some((key) => key in Object.prototype)) return null;
  const model = Object.fromEntries(keys.map((key) => [key, null]));
  return sameKeys(Object.keys(model), keys) ? model : null;
}

function copyArray(array: unknown[], depth: number, dialect: Dialect, open: Ancestors): unknown {
  let result = array;
  for (let i = 0; i < array.length; i++) {
    const item = array[i];
    const copy = sortedCopy(item, depth, dialect, open);
    if (copy === DECLINED) return DECLINED;
    if (copy === item) continue;
    // Unlike `slice` and spreading, `with` asks nothing of a subclass.
    if (result === array) result = Array.prototype.with.call(array, i, copy);
    else result[i] = copy;
  }
  return result;
}

function copyObject(
  object: Record<string, unknown>,
  depth: number,
  dialect: Dialect,
  open: Ancestors,
): unknown {
  const { shapes } = dialect, { sort, isSpecial } = shapes.rules, source = Object.keys(object);
  // A dictionary costs more to copy than the engine saves, so do not even sort it.
  if (source.length >= HASHED_KEYS && sort && !isSorted(source)) return DECLINED;
  const shape = shapes.of(source), { keys, order } = shape;
  shape.special ??= isSpecial !== undefined && keys.some(isSpecial);
  if (shape.special) return DECLINED;
  const known = valuesOf(object, shape);
  const values = known ?? keys.map((key) => object[key]);
  let changed = shape.rearranged;
  for (let i = 0; i < values.length; i++) {
    const copy = sortedCopy(values[i], depth, dialect, open);
    if (copy === DECLINED) return DECLINED;
    if (typeof copy !== "object" || copy === values[i]) continue;
    values[i] = copy;
    changed = true;
  }
  if (!changed) return object;
  if (shape.model === undefined) shape.model = modelFor(keys);
  if (shape.model === null) return DECLINED;
  const result: Record<string, unknown> = {};
  for (let i = 0; i < keys.length; i++) result[keys[i]!] = values[known ? order![i]! : i];
  return result;
}

/** `value`, inside `depth` containers, with its keys arranged by the dialect, or `DECLINED`. */
export function sortedCopy(
  value: unknown,
  depth: number,
  dialect: Dialect,
  open: Ancestors,
): unknown {
  if (typeof value !== "object" || value === null) return isPlainScalar(value) ? value : DECLINED;
  if (!isPlainContainer(value, dialect) || !open.enter(value, depth)) return DECLINED;
  return Array.isArray(value)
    ? copyArray(value, depth + 1, dialect, open)
    : copyObject(value as Record<string, unknown>, depth + 1, dialect, open);
}
