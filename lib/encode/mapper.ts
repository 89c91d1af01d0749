/**
 * The first stage of encoding: from JavaScript values to JSON data, in one walk.
 *
 * Where the engine will print, the data is a `Part`: only the containers above a changed value are
 * copied, and what the engine cannot write leaves a hole. Elsewhere all of it is copied.
 */

import { itemsOf } from "../values/conversions.ts";
import { dateText, isStandardDate } from "../values/dates.ts";
import { kindOf } from "../values/kinds.ts";
import { copyOf, HASHED_KEYS, objectsInheritKeys, suitsForIn } from "../values/layouts.ts";
import { type Filling, HOLE, isScalar, Members, Part, Tagged, Text } from "./data.ts";
import { type Dialect, UNCHANGED } from "./dialect.ts";
import { canHold, type Shape, valuesOf } from "./shapes.ts";
import { type Frame, Trail } from "./trail.ts";

type Plain = Record<string, unknown>;

/** No part begins deeper than this, since each one that holds another copies its text. */
const PART_DEPTH = 8;

const NO_FILLINGS: Filling[] = [];

function membersOf(object: Plain, shape: Shape): Members {
  const known = valuesOf(object, shape);
  return new Members(shape, known ?? shape.keys.map((key) => object[key]), known && shape.order);
}

/** The state of one call. */
export class Mapper extends Trail {
  readonly dialect: Dialect;
  /** The parts inside holes that are yet to be printed, each after those inside it. */
  parts: Part[] | undefined;
  /** How many open containers are tags. As in JSON::XS, their brackets add no indentation. */
  tags = 0;
  /** Those of the part in hand, or `undefined` outside any part. */
  protected fillings: Filling[] | undefined;
  /** Whether nothing may be shared: a callback may fill the object that it returned again. */
  #copying = false;
  protected readonly arranges: boolean;
  readonly #wellFormed: boolean;

  constructor(dialect: Dialect) {
    super(dialect.maxDepth);
    this.dialect = dialect;
    this.#wellFormed = dialect.wellFormed;
    const { sort, skip, isSpecial } = dialect.style.shapes.rules;
    this.arranges = sort !== false || skip !== undefined || isSpecial !== undefined;
  }

  /** The data for the value in hand. If it is `resolved`, its conversions have run. */
  map(value: unknown, resolved = false): unknown {
    const fillings = this.fillings, copying = this.#copying;
    // The engine would call such a toJSON, and our loops would list such keys.
    const byEngine = this.dialect.style.engineGap !== undefined &&
      !("toJSON" in Array.prototype) && !objectsInheritKeys();
    this.fillings = undefined;
    this.#copying = !byEngine;
    try {
      return byEngine ? this.#part(value, resolved) : this.walk(value, resolved);
    } finally {
      this.fillings = fillings;
      this.#copying = copying;
    }
  }

  /** Runs the conversions of the value in hand. They stay open until `converting` is set back. */
  resolve(value: unknown): unknown {
    for (;;) {
      if (this.dialect.datesAsText && isStandardDate(value)) return dateText(value);
      const kind = kindOf(value);
      if (kind === "BigFloat" || (kind === "primitive" && typeof value !== "symbol")) return value;
      if (kind === "raw") {
        const { rawJSON } = value as { rawJSON: string };
        return /^[-\d]/.test(rawJSON) ? value : JSON.parse(rawJSON);
      }
      if (value instanceof Text) return value;
      this.beginConversion(value);
      const result = this.dialect.convert(value, kind, this);
      if (result === UNCHANGED) {
        this.converting = this.converting!.outer;
        return value;
      }
      value = result;
    }
  }

  /** The plan for an object with these keys. */
  shapeOf(object: object, keys: string[]): Shape {
    const { style, wellFormed } = this.dialect, shape = style.shapes.of(keys);
    if (shape.special && wellFormed) {
      this.dialect.settle(
        this.enter(object).key = shape.keys.find((key) => !key.isWellFormed())!,
        "primitive",
        this,
      );
    }
    return shape;
  }

  #part(value: unknown, resolved: boolean): unknown {
    this.fillings = NO_FILLINGS;
    const data = this.walk(value, resolved);
    const fillings = this.fillings;
    this.fillings = undefined;
    if (data === HOLE) {
      const filling = fillings[0]!;
      return typeof filling === "string" ? new Text(filling) : filling.data;
    }
    if (typeof data !== "object" || data === null) return data;
    return new Part(data, fillings, this.depth - this.tags);
  }

  /** Where the walk begins. */
  protected walk(value: unknown, resolved: boolean): unknown {
    return this.#value(value, resolved);
  }

  protected hole(filling: Filling): number {
    if (this.fillings === NO_FILLINGS) this.fillings = [filling];
    else this.fillings!.push(filling);
    return HOLE;
  }

  /** A level of nesting takes two frames of the stack: this one, and that of a loop below. */
  #value(value: unknown, resolved?: boolean): unknown {
    const { claims } = this.dialect;
    let ordinary = false;
    // Arrays have a test of their own, which V8 keeps fast since it meets only a few layouts.
    if (Array.isArray(value)) {
      if ((value as { toJSON?: unknown }).toJSON === undefined && !claims?.(value)) {
        return this.#array(value);
      }
    } else if (typeof value === "object" && value !== null) {
      if ((value as Plain).toJSON === undefined) {
        ordinary = Object.getPrototypeOf(value) === Object.prototype && !claims?.(value);
        if (ordinary && !this.arranges && this.fillings !== undefined) {
          return this.#inOrder(value as Plain, Object.keys(value), true);
        }
      } else if (this.dialect.datesAsText && isStandardDate(value)) {
        return dateText(value);
      }
    }
    const { converting } = this, copying = this.#copying;
    let data = ordinary ? value : this.settled(value, resolved);
    if (typeof data !== "object" || data === null || (!ordinary && data instanceof Text)) {
      // It has no members.
    } else if (!ordinary && Array.isArray(data)) {
      data = this.#array(data);
    } else if (!ordinary && data instanceof Tagged) {
      data = this.#outsideParts(data, data.values);
    } else {
      const keys = Object.keys(data), inPart = this.fillings !== undefined;
      const shape = this.arranges || !inPart ? this.shapeOf(data, keys) : undefined;
      if (inPart && (shape === undefined || shape.inOrder)) {
        data = this.#inOrder(data as Plain, keys, ordinary);
      } else if (inPart && canHold(shape!)) data = this.#arranged(data as Plain, shape!);
      else data = this.#outsideParts(membersOf(data as Plain, shape!), data);
    }
    if (!ordinary) {
      this.converting = converting;
      this.#copying = copying;
    }
    return data;
  }

  /** What is left of a value after its conversions: data with no members, or a container to map. */
  protected settled(given: unknown, resolved: boolean | undefined): unknown {
    const value = resolved ? given : this.resolve(given);
    const data = isScalar(value, this.#wellFormed) || value instanceof Text
      ? value
      : this.dialect.settle(value, kindOf(value), this);
    if (typeof data !== "object" || data === null) return data;
    if (data instanceof Text) return this.fillings === undefined ? data : this.hole(data.text);
    if (data instanceof Tagged) this.beginConversion(value);
    this.#copying ||= data !== given || (data as Plain).toJSON !== undefined;
    return data;
  }

  #array(source: unknown[]): unknown[] {
    const array = this.#copying ? itemsOf(source) : source;
    let result = array, frame: Frame | undefined;
    for (let i = 0; i < array.length; i++) {
      // Indexing would make V8 convert arrays of doubles to arrays of boxed numbers.
      const item = Array.prototype.at.call(array, i);
      if (isScalar(item, this.#wellFormed)) continue;
      (frame ??= this.enter(source)).key = i;
      const data = this.#value(item);
      if (data !== item) (result = result === source ? itemsOf(source) : result)[i] = data;
    }
    this.leave(frame);
    return result;
  }

  /** An `ordinary` object inherits from this realm's `Object.prototype`. */
  #inOrder(object: Plain, keys: string[], ordinary: boolean): Plain {
    let result = this.#copying ? copyOf(object, keys) : object, frame: Frame | undefined;
    if (ordinary && result === object && suitsForIn(keys)) {
      for (const key in object) {
        const item = object[key];
        if (isScalar(item, this.#wellFormed)) continue;
        (frame ??= this.enter(object)).key = key;
        const data = this.#value(item);
        if (data !== item) (result = result === object ? copyOf(object, keys) : result)[key] = data;
      }
    } else {
      for (let i = 0; i < keys.length; i++) {
        const key = keys[i]!, item = result[key];
        if (isScalar(item, this.#wellFormed)) continue;
        (frame ??= this.enter(object)).key = key;
        const data = this.#value(item);
        if (data !== item) (result = result === object ? copyOf(object, keys) : result)[key] = data;
      }
    }
    this.leave(frame);
    return result;
  }

  /** A copy, for the engine, of an object whose keys are not to be written as it has them. */
  #arranged(object: Plain, shape: Shape): Plain {
    const { keys } = shape, { values, order } = membersOf(object, shape);
    const result: Plain = {};
    let frame: Frame | undefined;
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i]!, item = values[order ? order[i]! : i];
      if (isScalar(item, this.#wellFormed)) {
        result[key] = item;
      } else {
        (frame ??= this.enter(object)).key = key;
        result[key] = this.#value(item);
      }
    }
    this.leave(frame);
    return result;
  }

  /** Maps the values of a container that we print ourselves. In a part, it leaves a hole. */
  #outsideParts(data: Members | Tagged, source: object): unknown {
    const { values } = data, { tags } = this, fillings = this.fillings, copying = this.#copying;
    const keys = data instanceof Members ? data.shape.keys : undefined;
    const order = keys && (data as Members).order, { depth } = this;
    let frame: Frame | undefined;
    // A few values may be large, and each is a part. For many, the engine's calls cost too much.
    const asParts = fillings !== undefined && values.length < HASHED_KEYS && depth < PART_DEPTH;
    if (keys === undefined) this.tags++;
    this.fillings = undefined;
    this.#copying ||= !asParts;
    for (let i = 0; i < values.length; i++) {
      const place = order ? order[i]! : i, item = values[place];
      if (isScalar(item, this.#wellFormed)) continue;
      (frame ??= this.enter(source)).key = keys ? keys[i]! : i;
      const value = values[place] = asParts ? this.#part(item, false) : this.#value(item);
      if (asParts && value instanceof Part) (this.parts ??= []).push(value);
    }
    this.leave(frame);
    this.tags = tags;
    this.fillings = fillings;
    this.#copying = copying;
    return fillings === undefined ? data : this.hole({ data, level: depth - tags });
  }
}
