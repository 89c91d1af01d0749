/**
 * The fast path for the first stage: a walk that prepares the user's own data for `JSON.stringify`.
 *
 * It calls `formOf` on the same values as the plain walk and in the same order, except where
 * `formOf` is known to do nothing. It copies only the containers above a value that has changed,
 * and it puts a placeholder for what the engine cannot write. So an awkward value costs its own
 * size, and not the document's.
 */

import { shallowCopy } from "../../values/conversions.ts";
import { dateText } from "../../values/dates.ts";
import { HASHED_KEYS, suitsForIn } from "../../values/engine_objects.ts";
import { isOrdinaryContainer } from "../../values/roles.ts";
import { isScalar, Tagged, Text } from "../data.ts";
import type { Dialect } from "../dialect.ts";
import { formOf, isDateForText, isFinal, shapeOf } from "../form.ts";
import type { Place } from "../place.ts";
import { copyMembers, copyTagged, copyValue, type Walk } from "../plain_walk.ts";
import { canAssign, copyOf, inOrder, type Plain, withMember } from "../copies.ts";
import { type Filling, PLACEHOLDER, printByEngine } from "./engine.ts";

/**
 * The engine's text for a value inside a placeholder is copied once more for each placeholder
 * around it. Once this many levels are open, the plain walk takes over, so that no text is copied
 * more often than this.
 */
const MAX_PLACEHOLDER_NESTING = 8;

/**
 * Whether `JSON.stringify` can write this dialect. It cannot if a script has given all arrays a
 * `toJSON`, since it would call that.
 */
export function suitsEngine(dialect: Dialect): boolean {
  return dialect.style.engineGap !== undefined && !("toJSON" in Array.prototype);
}

/** The data for `value`, in which all that the engine can write is `Text` already. */
export function shareValue(value: unknown, place: Place, dialect: Dialect): unknown {
  return new SharingWalk(dialect).dataOf(value, place);
}

/** The state of one call of the engine. */
class SharingWalk {
  readonly #dialect: Dialect;
  readonly #fillings: Filling[] = [];
  /** Whether any key is moved, left out or written in a special way. */
  readonly #hasKeyRules: boolean;
  readonly #hasReplacer: boolean;
  readonly #wellFormed: boolean;

  constructor(dialect: Dialect) {
    const { sort, skip, isSpecial } = dialect.style.shapes.rules;
    this.#dialect = dialect;
    this.#hasKeyRules = sort !== false || skip !== undefined || isSpecial !== undefined;
    this.#hasReplacer = dialect.replacer !== undefined;
    this.#wellFormed = dialect.wellFormed;
  }

  dataOf(value: unknown, place: Place): unknown {
    const { style } = this.#dialect;
    // The engine reads shared data after the walk. By then a replacer may have changed it, or a
    // getter may have added a skipped key, as `get a() { return this._cache ??= 5 }` does.
    const mayShare = !this.#hasReplacer && style.skip === undefined;
    const prepared = this.#prepare(value, place, mayShare);
    if (prepared === PLACEHOLDER) return this.#fillings[0]!.data;
    if (typeof prepared !== "object" || prepared === null) return prepared;
    try {
      return new Text(printByEngine(prepared, this.#fillings, place, style));
    } catch (thrown) {
      throw place.explainPrinting(thrown);
    }
  }

  /**
   * What the engine gets for `value`. To spare the stack, a level of nesting takes only this call
   * and one loop's.
   */
  #prepare(value: unknown, place: Place, mayShare: boolean): unknown {
    const dialect = this.#dialect;
    try {
      let form = value;
      const isOrdinary = !this.#hasReplacer && isOrdinaryContainer(value, dialect.roles);
      if (!isOrdinary) {
        if (!this.#hasReplacer && isDateForText(value, dialect)) return dateText(value);
        form = formOf(value, place, dialect);
        if (typeof form !== "object" || form === null) return form;
        if (form instanceof Text) return this.#placeholder(form, place);
        if (form instanceof Tagged) {
          const walk = walkInPlaceholder(form.values.length, place);
          return this.#placeholder(copyTagged(form, place, dialect, walk), place);
        }
        // The engine must get a copy in two cases. A callback may refill the object that it has
        // returned, and the engine would call a toJSON that we have chosen not to call.
        if (form !== value || (form as { toJSON?: unknown }).toJSON !== undefined) mayShare = false;
      }
      if (Array.isArray(form)) {
        return mayShare ? this.#shareArray(form, place) : this.#copyArray(form, place);
      }
      const object = form as Plain;
      const keys = Object.keys(object);
      const shape = this.#hasKeyRules ? shapeOf(object, keys, place, dialect) : undefined;
      if (shape === undefined || shape.inOrder) {
        if (mayShare) return this.#shareObject(object, keys, place, isOrdinary);
        return inOrder(this.#fill(copyOf(object, keys), object, keys, place, false), keys);
      }
      if (canAssign(shape)) return this.#fill({}, object, shape.keys, place, mayShare);
      const walk = walkInPlaceholder(keys.length, place);
      return this.#placeholder(copyMembers(object, shape, place, dialect, walk), place);
    } catch (thrown) {
      throw place.explain(thrown);
    }
  }

  #placeholder(data: Filling["data"], { level }: Place): number {
    this.#fillings.push({ data, level });
    return PLACEHOLDER;
  }

  /** The array itself, or a copy if any item has to change. */
  #shareArray(array: unknown[], place: Place): unknown[] {
    let result = array;
    let inside: Place | undefined;
    for (let i = 0; i < array.length; i++) {
      // Indexing would make V8 convert arrays of doubles to arrays of boxed numbers.
      const item = Array.prototype.at.call(array, i);
      if (isScalar(item, this.#wellFormed)) continue;
      inside ??= place.inside(array);
      const prepared = this.#prepare(item, inside.at(i), true);
      if (prepared === item) continue;
      if (result === array) result = shallowCopy(array);
      result[i] = prepared;
    }
    if (inside === undefined) place.checkDepth();
    return result;
  }

  /**
   * Returns the object itself, or a copy if any member has to change. The two loops do the same
   * work. The `for...in` loop reads members faster, which saves an eighth on database rows. The
   * second loop takes the keys that the first cannot.
   */
  #shareObject(object: Plain, keys: string[], place: Place, isOrdinary: boolean): Plain {
    let result = object;
    let inside: Place | undefined;
    let i = 0;
    if (isOrdinary && suitsForIn(keys)) {
      for (const key in object) {
        // Stop at an inherited key, or where a proxy lists other keys than it did before.
        if (key !== keys[i]) break;
        i++;
        const item = object[key];
        if (isScalar(item, this.#wellFormed)) continue;
        inside ??= place.inside(object);
        const prepared = this.#prepare(item, inside.at(key), true);
        if (prepared !== item) result = withMember(result, object, keys, key, prepared);
      }
    }
    for (; i < keys.length; i++) {
      const key = keys[i]!;
      const item = result[key];
      if (isScalar(item, this.#wellFormed)) continue;
      inside ??= place.inside(object);
      const prepared = this.#prepare(item, inside.at(key), true);
      if (prepared !== item) result = withMember(result, object, keys, key, prepared);
    }
    if (inside === undefined) place.checkDepth();
    return result === object ? object : inOrder(result, keys);
  }

  #copyArray(array: unknown[], place: Place): unknown[] {
    const inside = place.inside(array);
    const { length } = array;
    const copy: unknown[] = [];
    for (let i = 0; i < length; i++) {
      const item = array[i];
      copy.push(isFinal(item, this.#dialect) ? item : this.#prepare(item, inside.at(i), false));
    }
    return copy;
  }

  /** Gives `copy` what the engine gets for each of an object's `keys`. */
  #fill(
    copy: Plain,
    object: Plain,
    keys: readonly string[],
    place: Place,
    mayShare: boolean,
  ): Plain {
    const inside = place.inside(object);
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i]!;
      const item = object[key];
      copy[key] = isFinal(item, this.#dialect)
        ? item
        : this.#prepare(item, inside.at(key), mayShare);
    }
    return copy;
  }
}

/**
 * The walk for the `count` members of what a placeholder stands for. If they are few, each may be
 * large, so each goes to the engine. If they are many, a call of the engine for each would cost too
 * much.
 */
function walkInPlaceholder(count: number, place: Place): Walk {
  return count < HASHED_KEYS && place.depth < MAX_PLACEHOLDER_NESTING ? shareValue : copyValue;
}
