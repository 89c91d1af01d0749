/**
 * Maps a graph of values to the data of the state format, and has the engine print that.
 *
 * Plain data stays as it is. Only the containers above a mark are copied.
 */

import { tooLongForString } from "../encode/dialect.ts";
import { canHold } from "../encode/shapes.ts";
import { type Frame, Trail } from "../encode/trail.ts";
import { isStringOverflow } from "../errors.ts";
import { entriesOf, itemsOf, methodOf, resultOf, toJsonOf } from "../values/conversions.ts";
import { isStandardDate } from "../values/dates.ts";
import { FREEZE } from "../values/hooks.ts";
import { type Kind, kindOf, lineageOf, typeName } from "../values/kinds.ts";
import { copyOf, objectsInheritKeys, suitsForIn } from "../values/layouts.ts";
import { MAX_THAW_ARGUMENTS } from "../values/tags.ts";
import { ERROR_CLASS, VERSION } from "./format.ts";
import { leafMark, timeOf } from "./leaves.ts";
import type { StateRules } from "./options.ts";

type Plain = Record<string, unknown>;

/** Is told of each promise: its number, and where it stands. */
export type OnPromise = (
  promise: Promise<unknown>,
  number: number,
  place: Frame | undefined,
) => void;

/** Whether JSON carries a value that is no object. */
function isKept(value: unknown): boolean {
  if (typeof value === "string") return true;
  if (typeof value !== "number") return typeof value === "boolean" || value === null;
  return value === 0 ? 1 / value > 0 : value - value === 0;
}

/** Undoes the call of a `toJSON` that a script has given to all arrays or objects. */
function unconverted(this: Plain, key: string): unknown {
  return this[key];
}

/** Our `BigFloat` and Node's `Buffer` are no standard classes and have a `toJSON`, but have marks. */
function countsAsStandard(value: object, kind: Kind): boolean {
  return kind === "BigFloat" || (kind === "TypedArray" && typeName(value) === "Buffer");
}

/** Whether a value's `toJSON` is its author's, and not that of its standard class. */
function hasOwnForm(value: object, kind: Kind): boolean {
  if (toJsonOf(value) === undefined || countsAsStandard(value, kind)) return false;
  for (let owner = value; !Object.hasOwn(owner, "toJSON");) {
    owner = Object.getPrototypeOf(owner);
    if (owner === null) return true;
    if (lineageOf(owner).exact) return kind === "builtin" || kind === "instance";
  }
  return true;
}

/** The state of one call, or of one stream. */
export class StateWriter extends Trail {
  readonly #rules: StateRules;
  readonly #onPromise: OnPromise | undefined;
  /** The objects so far. Their order gives their numbers, which are worked out only when needed. */
  readonly #seen = new Set<unknown>();
  #numbers: Map<unknown, number> | undefined;
  #unnumbered: Iterator<unknown> | undefined;
  /** Tagged values that are being written, which the reader cannot yet refer to. */
  #freezing: Set<unknown> | undefined;
  #marks: unknown[][] = [];
  /** The first items of arrays that could be taken for a marker. */
  #taken: Set<string> | undefined;
  /** Whether nothing may be shared: a callback may fill the object that it returned again. */
  #copying = false;
  #inheritsKeys = false;

  constructor(rules: StateRules, onPromise?: OnPromise) {
    super(rules.maxDepth);
    this.#rules = rules;
    this.#onPromise = onPromise;
  }

  /** The text of `value`. That of a promise's result has a `place`, and ends with `outcome`. */
  write(value: unknown, place?: Frame, outcome?: [number: number, fulfilled: boolean]): string {
    // The path goes on from the promise, but the depth starts again.
    this.top = place && { ...place, depth: 0 };
    this.#inheritsKeys = objectsInheritKeys();
    const all = [VERSION, null as unknown];
    try {
      all[1] = this.#value(value);
      if (this.#marks.length > 0 || outcome) all.push(this.#settleMarker(), ...outcome ?? []);
    } catch (thrown) {
      throw this.explain(thrown);
    }
    try {
      const json = "toJSON" in all ? JSON.stringify(all, unconverted) : JSON.stringify(all);
      return this.#rules.style.profile.finish(json);
    } catch (thrown) {
      throw isStringOverflow(thrown) ? tooLongForString() : thrown;
    }
  }

  /** Chooses a marker that begins no array of the data, and gives it to the marks. */
  #settleMarker(): string {
    let marker = "~";
    for (let n = 1; this.#taken?.has(marker); n++) marker = "~" + n;
    if (marker !== "~") { for (const mark of this.#marks) mark[0] = marker; }
    this.#marks = [];
    return marker;
  }

  #mark(mark: unknown[]): unknown[] {
    this.#marks.push(mark);
    return mark;
  }

  /** Opens a container. A cycle ends at a reference, so there is none to look for. */
  #open(container: object): Frame {
    this.checkDepth();
    return this.top = { container, key: 0, parent: this.top, depth: this.depth + 1 };
  }

  #value(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return this.#primitive(value);
    const seen = this.#seen, { size } = seen;
    if (Array.isArray(value)) {
      if (Object.getPrototypeOf(value) === Array.prototype && !("toJSON" in value)) {
        return seen.add(value).size > size ? this.#array(value) : this.#reference(value);
      }
    } else if (Object.getPrototypeOf(value) === Object.prototype) {
      if ((value as Plain).toJSON === undefined) {
        return seen.add(value).size > size ? this.#object(value as Plain) : this.#reference(value);
      }
    } else if (
      this.#rules.tags === undefined && isStandardDate(value) &&
      Object.getPrototypeOf(value) === Date.prototype
    ) {
      if (seen.add(value).size > size) return this.#mark(["~", "Date", timeOf(value)]);
    }
    return seen.has(value) ? this.#reference(value) : this.#unusual(value, value);
  }

  #primitive(value: unknown): unknown {
    if (isKept(value)) return value;
    if (value === undefined) return this.#mark(["~", "undefined"]);
    if (typeof value === "bigint") return this.#mark(["~", "bigint", value.toString(16)]);
    if (typeof value === "number") {
      return this.#mark(["~", "number", value === 0 ? "-0" : "" + value]);
    }
    throw this.error("unknown", `a ${typeof value} cannot travel as state`);
  }

  #reference(value: object): unknown[] {
    if (this.#freezing?.has(value)) throw this.error("cycle", "a tagged value contains itself");
    const numbers = this.#numbers ??= new Map(),
      unnumbered = this.#unnumbered ??= this.#seen.values();
    while (!numbers.has(value)) numbers.set(unnumbered.next().value, numbers.size);
    return this.#mark(["~", "ref", numbers.get(value)]);
  }

  /** An object that stands for `identity`, which is itself or the object whose `toJSON` gave it. */
  #unusual(value: object, identity: object): unknown {
    const kind = kindOf(value), container = kind === "plain" || kind === "array";
    const tag = FREEZE in value ? this.#rules.tags?.of(value) : undefined;
    const freeze = tag?.freezer(value as never);
    const { converting } = this, copying = this.#copying;
    let data: unknown;
    if (freeze === undefined && (container ? toJsonOf(value) : hasOwnForm(value, kind))) {
      this.beginConversion(value);
      const result = resultOf(
        value,
        methodOf(value)!,
        this.key,
        this.#rules.style.shapes.rules.skip,
      );
      this.#copying = true;
      if (result === value) throw this.#refusal(value, kind);
      data = typeof result === "object" && result !== null
        ? this.#unusual(result, identity)
        : this.#primitive(result);
    } else {
      this.#seen.add(identity);
      this.#copying ||= container && (value as Plain).toJSON !== undefined;
      data = freeze ? this.#tagged(tag!.name, freeze(), identity) : this.#standard(value, kind);
    }
    this.converting = converting;
    this.#copying = copying;
    return data;
  }

  #standard(value: object, kind: Kind): unknown {
    const { base, exact } = lineageOf(Object.getPrototypeOf(value));
    const { skip } = this.#rules.style.shapes.rules;
    if (kind === "plain") {
      const data = this.#object(value as Plain, false);
      return base === undefined ? this.#mark(["~", "bare", data]) : data;
    }
    if (kind === "Error") return this.#error(value as Error, base!);
    if (kind === "Promise" && this.#onPromise) {
      this.#onPromise(value as Promise<unknown>, this.#seen.size - 1, this.top && { ...this.top });
      return this.#mark(["~", kind]);
    }
    // An instance of a subclass would arrive as something else.
    if (!exact && !countsAsStandard(value, kind)) {
      throw this.#refusal(value, kind);
    }
    if (kind === "array") return this.#array(value as unknown[]);
    if (kind === "Set") return this.#items(["~", kind], [...value as Set<unknown>]);
    if (kind === "Map") {
      return this.#entries(["~", kind], entriesOf(value as Map<unknown, unknown>, skip));
    }
    const leaf = leafMark(value, kind);
    if (leaf === undefined) throw this.#refusal(value, kind);
    return this.#mark(["~", ...leaf]);
  }

  #refusal(value: object, kind: Kind): Error {
    const what = kind === "raw" ? "raw JSON" : `an instance of ${typeName(value)}`;
    const advice = kind === "Promise"
      ? "await it, or use stateScriptStream"
      : kind === "raw"
      ? "a BigFloat keeps a number's digits"
      : "give its class a toJSON method, or FREEZE, THAW and a place in the tags option";
    return this.error("blessed", `${what} cannot travel as state`, advice);
  }

  #tagged(name: string, values: unknown, identity: object): unknown[] {
    if (!Array.isArray(values)) {
      throw this.error("blessed", `the FREEZE method of ${name} returned no array`);
    }
    if (values.length > MAX_THAW_ARGUMENTS) {
      throw this.error(
        "size",
        `the FREEZE method of ${name} returned over ${MAX_THAW_ARGUMENTS} values`,
      );
    }
    (this.#freezing ??= new Set()).add(identity);
    const mark = this.#items(["~", "tag", name], itemsOf(values));
    this.#freezing.delete(identity);
    return mark;
  }

  #error(error: Error, base: string): unknown[] {
    const { skip } = this.#rules.style.shapes.rules;
    const { name } = error, message = skip?.("message") ? "" : error.message;
    if (typeof name !== "string" || typeof message !== "string") {
      throw this.error("blessed", "an error's name or message is not a string");
    }
    const mark = ["~", "Error", ERROR_CLASS.test(base) ? base : "Error", name, message];
    if (!("cause" in error) || skip?.("cause")) return this.#mark(mark);
    return this.#items(mark, [error.cause], "cause");
  }

  /** Adds values to a mark. In a path they have their indices, or else `key`. */
  #items(mark: unknown[], values: unknown[], key?: string): unknown[] {
    const frame = this.#open(mark);
    for (let i = 0; i < values.length; i++) {
      frame.key = key ?? i;
      mark.push(this.#value(values[i]));
    }
    this.leave(frame);
    return this.#mark(mark);
  }

  /** Adds keys and values to a mark. In a path they have their key if it is a string or a number. */
  #entries(mark: unknown[], entries: [unknown, unknown][]): unknown[] {
    const frame = this.#open(mark);
    for (let i = 0; i < entries.length; i++) {
      const [key, value] = entries[i]!;
      frame.key = typeof key === "string" || typeof key === "number" ? key : i;
      mark.push(this.#value(key), this.#value(value));
    }
    this.leave(frame);
    return this.#mark(mark);
  }

  #array(source: unknown[]): unknown[] {
    // The copy grows an item at a time, since a sparse array may be of any length.
    let result = this.#copying ? [] : source, frame: Frame | undefined;
    for (let i = 0; i < source.length; i++) {
      // Indexing would make V8 convert arrays of doubles to arrays of boxed numbers.
      const item = Array.prototype.at.call(source, i);
      if (isKept(item)) {
        if (result !== source) result.push(item);
        continue;
      }
      if (item === undefined && !(i in source)) {
        this.leave(frame);
        return this.#sparse(source, result, i);
      }
      (frame ??= this.#open(source)).key = i;
      const data = this.#value(item);
      if (data !== item && result === source) result = source.slice(0, i);
      if (result !== source) result.push(data);
    }
    this.leave(frame);
    const first = Array.prototype.at.call(result, 0);
    if (typeof first === "string" && first[0] === "~") (this.#taken ??= new Set()).add(first);
    return result;
  }

  /** An array whose first hole is at `hole`, and whose items before that are `mapped`. */
  #sparse(source: unknown[], mapped: unknown[], hole: number): unknown[] {
    const mark: unknown[] = ["~", "sparse", source.length];
    for (let i = 0; i < hole; i++) mark.push(i, mapped[i]);
    const rest = Object.keys(source).filter((key) =>
      key === String(+key >>> 0) && +key > hole && +key < source.length
    );
    return this.#entries(mark, rest.map((key) => [+key, source[+key]]));
  }

  /** An `ordinary` object inherits from this realm's `Object.prototype`. */
  #object(source: Plain, ordinary = true): Plain {
    const { shapes } = this.#rules.style;
    let keys: readonly string[] = Object.keys(source), result = source, frame: Frame | undefined;
    const shape = shapes.rules.skip && shapes.of(keys as string[]);
    if (shape && !shape.inOrder) {
      keys = shape.keys;
      result = canHold(shape) ? {} : Object.create(null);
      for (const key of keys) result[key] = source[key];
    } else if (this.#copying) {
      result = copyOf(source, keys);
    }
    if (result === source && ordinary && !this.#inheritsKeys && suitsForIn(keys)) {
      for (const key in source) {
        const item = source[key];
        if (isKept(item)) continue;
        (frame ??= this.#open(source)).key = key;
        const data = this.#value(item);
        if (data !== item) (result = result === source ? copyOf(source, keys) : result)[key] = data;
      }
    } else {
      for (let i = 0; i < keys.length; i++) {
        const key = keys[i]!, item = result[key];
        if (isKept(item)) continue;
        (frame ??= this.#open(source)).key = key;
        const data = this.#value(item);
        if (data !== item) (result = result === source ? copyOf(source, keys) : result)[key] = data;
      }
    }
    this.leave(frame);
    return result;
  }
}
