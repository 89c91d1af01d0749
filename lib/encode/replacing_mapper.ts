/**
 * Mapping under a replacer, which sees every value. As in `JSON.stringify`, a member is read only
 * when its turn comes, and a later change to it does not show. So every container is copied.
 */

import type { Replacer } from "../options/coder.ts";
import { HASHED_KEYS } from "../values/layouts.ts";
import { isScalar, Members, Tagged, Text } from "./data.ts";
import type { Dialect } from "./dialect.ts";
import { Mapper } from "./mapper.ts";
import { canHold, type Shape } from "./shapes.ts";

type Plain = Record<string | number, unknown>;

export class ReplacingMapper extends Mapper {
  readonly #replacer: Replacer;

  constructor(dialect: Dialect, replacer: Replacer) {
    super(dialect);
    this.#replacer = replacer;
  }

  /** What the replacer makes of the value in hand, which is resolved. */
  replace(value: unknown): unknown {
    return this.#replacer.call(this.#holderOf(value), this.key, value);
  }

  protected override walk(value: unknown, resolved: boolean): unknown {
    if (!resolved) return this.#member(value, this.#holderOf(value), this.key);
    const { converting } = this, data = this.#members(this.settled(value, true));
    this.converting = converting;
    return data;
  }

  #holderOf(value: unknown): Plain {
    return this.top === this.floor ? { "": value } : this.top!.container as Plain;
  }

  /** Whether a value has no conversion to run. */
  #isResolved(value: unknown): boolean {
    return typeof value !== "object" || value === null ||
      ((value as Plain).toJSON === undefined && this.dialect.claims === undefined &&
        (Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype));
  }

  #member(given: unknown, holder: Plain, key: string): unknown {
    const { converting } = this, ordinary = this.#isResolved(given);
    const seen = ordinary ? given : this.resolve(given);
    let data = this.#replacer.call(holder, key, seen);
    if (!isScalar(data, this.dialect.wellFormed)) {
      // The replacer may return the object that a conversion has come from.
      if (data !== seen) this.converting = converting;
      if (!ordinary || data !== seen || typeof data !== "object") {
        data = this.settled(data, data === seen);
      }
      data = this.#members(data);
    }
    this.converting = converting;
    return data;
  }

  #members(data: unknown): unknown {
    if (typeof data !== "object" || data === null || data instanceof Text) return data;
    if (Array.isArray(data)) return this.#values(data, undefined);
    const { fillings } = this, level = this.depth - this.tags;
    let shape: Shape | undefined;
    if (!(data instanceof Tagged)) {
      const keys = Object.keys(data);
      // A dictionary costs more to copy than the engine saves.
      const byEngine = fillings !== undefined && keys.length < HASHED_KEYS;
      if (this.arranges || !byEngine) shape = this.shapeOf(data, keys);
      if (byEngine && shape?.inOrder !== false) {
        return this.#object(data as Plain, keys, { ...data });
      }
      if (byEngine && canHold(shape!)) {
        return this.#object(data as Plain, shape!.keys, {});
      }
    }
    this.fillings = undefined;
    if (shape) data = new Members(shape, this.#values(data, shape.keys), undefined);
    else {
      this.tags++;
      data = new Tagged((data as Tagged).name, this.#values((data as Tagged).values, undefined));
      this.tags--;
    }
    this.fillings = fillings;
    return fillings === undefined ? data : this.hole({ data: data as Members | Tagged, level });
  }

  #object(source: Plain, keys: readonly string[], result: Plain): Plain {
    const frame = this.enter(source);
    for (let i = 0; i < keys.length; i++) {
      const key = frame.key = keys[i]!, data = this.#member(source[key], source, key);
      if (result[key] !== data) result[key] = data;
    }
    this.leave(frame);
    return result;
  }

  /** The data under `keys`, or of an array's items. */
  #values(container: object, keys: readonly string[] | undefined): unknown[] {
    const source = container as Plain, { length } = keys ?? container as unknown[];
    const frame = this.enter(source), values: unknown[] = [];
    for (let i = 0; i < length; i++) {
      const key = frame.key = keys ? keys[i]! : i;
      values.push(this.#member(source[key], source, "" + key));
    }
    this.leave(frame);
    return values;
  }
}
