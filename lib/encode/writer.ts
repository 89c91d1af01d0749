/** The pure backend's writer, which defines what the coder and the dumper put out. */

import { isBigFloat } from "../values/big_float.ts";
import {
  isStackOverflow,
  isStringOverflow,
  JsonEncodeError,
  type JsonEncodeErrorCode,
} from "../errors.ts";
import { formatPointer } from "../pointer.ts";
import { releaseLastMatch, TextBuilder } from "../text.ts";
import { isPlainObject } from "../values/kinds.ts";
import type { Context, Dialect, Form } from "./dialect.ts";

/** Conversions add no depth, so a chain of them that never ends needs a limit of its own. */
const MAX_CONVERSIONS = 512;
/** A message shows this much of a path; the error's `path` has all of it. */
const MAX_PATH_SHOWN = 100;

/** A finite number. Beyond the safe range it gets an exponent, so as not to become a bigint. */
export function formatNumber(value: number): string {
  if (value === 0) return Object.is(value, -0) ? "-0" : "0";
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? "" + value : value.toExponential();
}

/** An error about the value at `path`. */
export function encodeError(
  code: JsonEncodeErrorCode,
  path: string,
  problem: string,
  advice?: string,
): JsonEncodeError {
  const shown = path.length > MAX_PATH_SHOWN ? path.slice(0, MAX_PATH_SHOWN) + "..." : path;
  const place = path === "" ? "the top level" : shown;
  const message = `Cannot encode JSON: ${problem} at ${place}${advice ? `; ${advice}` : ""}`;
  return new JsonEncodeError(message, code, path);
}

/** The state of one call. */
export class Writer implements Context {
  readonly #dialect: Dialect;
  #out = new TextBuilder();
  /** The containers and converted values that are being written, outermost first. */
  readonly #open: unknown[] = [];
  /** The key in hand in each open container; its length is the depth. */
  readonly #path: (string | number)[] = [];
  /** The levels of indentation. As in JSON::XS, the brackets of a tag add none. */
  #level = 0;
  #inCallback = false;

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  /** The text of `value`, as a whole document or as the item at `index` of a top-level array. */
  write(value: unknown, index?: number): string {
    if (index !== undefined) {
      this.#enter([]);
      this.#path[0] = index;
      this.#level = 1;
    }
    try {
      this.#value(value, "", false);
      return this.#out.toString();
    } catch (error) {
      if (isStackOverflow(error, this.#open.length)) {
        throw this.error("depth", "the nesting is deeper than the stack allows");
      }
      if (!this.#inCallback && isStringOverflow(error)) {
        throw encodeError("size", "", "the text is too long for a string", "stream it in parts");
      }
      throw error;
    } finally {
      releaseLastMatch();
    }
  }

  error(code: JsonEncodeErrorCode, problem: string, advice?: string): JsonEncodeError {
    return encodeError(code, formatPointer(this.#path), problem, advice);
  }

  call<Result>(callback: () => Result): Result {
    this.#inCallback = true;
    const result = callback();
    this.#inCallback = false;
    return result;
  }

  nested(value: unknown): string {
    const out = this.#out, open = this.#open.length, depth = this.#path.length, level = this.#level;
    this.#out = new TextBuilder();
    try {
      return this.write(value);
    } finally {
      // The handler that asked may catch an error and carry on.
      this.#out = out;
      this.#open.length = open;
      this.#path.length = depth;
      this.#level = level;
    }
  }

  /** Writes `prefix` and `value`, or nothing if the value is a `member` that is left out. */
  #value(value: unknown, prefix: string, member: boolean): boolean {
    const open = this.#open.length;
    let text: string | undefined;
    // Conversions go round a loop, so that a level of nesting takes only two frames of the stack.
    while ((text = this.#leaf(value)) === undefined) {
      const form = this.#converted(value);
      if (form?.kind === "value" || (form?.kind === "text" && form.optional && member)) {
        value = form.kind === "value" ? form.value : undefined;
        continue;
      }
      if (form?.kind === "text") text = form.text;
      else if (form) this.#tagged(form.name, form.values, prefix);
      else if (Array.isArray(value)) this.#array(value, prefix);
      else this.#object(value as Record<string, unknown>, prefix);
      break;
    }
    while (this.#open.length > open) this.#open.pop();
    if (member && value === undefined) return false;
    if (text !== undefined) this.#out.add(prefix + text);
    return true;
  }

  /** The text of `value`, unless it is a container or needs converting. */
  #leaf(value: unknown): string | undefined {
    const { wrap, profile, bigintSuffix } = this.#dialect;
    if (typeof value === "string") return wrap ? wrap(value, this.#level) : profile.quote(value);
    if (typeof value === "number") return Number.isFinite(value) ? formatNumber(value) : undefined;
    if (typeof value === "boolean") return value ? "true" : "false";
    if (typeof value === "bigint") return value + bigintSuffix;
    if (value === null || value === undefined) return "null";
    return isBigFloat(value) ? value.text : undefined;
  }

  /** The form of `value`, which is marked open, unless it is a container to write as it is. */
  #converted(value: unknown): Form | undefined {
    const plain = typeof value === "object" && (Array.isArray(value) || isPlainObject(value!));
    const conversion = plain ? this.#dialect.override?.(value!) : undefined;
    if (plain && !conversion) return undefined;
    this.#markOpen(value);
    if (this.#open.length > 2 * this.#path.length + MAX_CONVERSIONS) {
      throw this.error("depth", "a value is converted again and again without end");
    }
    return conversion ? conversion(this) : this.#dialect.convert(value, this);
  }

  #array(array: unknown[], prefix: string): void {
    const depth = this.#enter(array);
    const { length } = array;
    if (length === 0) {
      this.#out.add(prefix + "[]");
    } else {
      const { comma, arrayBreak, indent } = this.#dialect.layout;
      const outer = indent === "" ? arrayBreak : arrayBreak + indent.repeat(this.#level);
      const separator = comma + outer + indent;
      this.#level++;
      for (let i = 0; i < length; i++) {
        this.#path[depth] = i;
        this.#value(array[i], i === 0 ? prefix + "[" + outer + indent : separator, false);
      }
      this.#level--;
      this.#out.add(outer + "]");
    }
    this.#leave();
  }

  #object(object: Record<string, unknown>, prefix: string): void {
    const { shapes, layout: { comma, objectBreak, indent } } = this.#dialect;
    const { keys, labels } = shapes.of(Object.keys(object));
    const depth = this.#enter(object);
    const outer = indent === "" ? objectBreak : objectBreak + indent.repeat(this.#level);
    const separator = comma + outer + indent;
    let empty = true;
    this.#level++;
    for (let i = 0; i < keys.length; i++) {
      const key = this.#path[depth] = keys[i]!;
      const label = labels[i] ??= shapes.rules.label(key);
      const before: string = empty ? prefix + "{" + outer + indent : separator;
      if (this.#value(object[key], before + label, true)) empty = false;
    }
    this.#level--;
    this.#out.add(empty ? prefix + "{}" : outer + "}");
    this.#leave();
  }

  #tagged(name: string, values: unknown[], prefix: string): void {
    const depth = this.#enter(values);
    this.#out.add(`${prefix}(${this.#dialect.profile.quoteKey(name)})[`);
    for (let i = 0; i < values.length; i++) {
      this.#path[depth] = i;
      this.#value(values[i], i === 0 ? "" : ",", false);
    }
    this.#out.add("]");
    this.#leave();
  }

  /** Opens a container, and returns the index in the path that holds its key. */
  #enter(container: object): number {
    const { maxDepth } = this.#dialect;
    this.#markOpen(container);
    if (this.#path.length >= maxDepth) {
      throw this.error("depth", `more than ${maxDepth} levels`, "the maxDepth option allows more");
    }
    return this.#path.push(0) - 1;
  }

  #leave(): void {
    this.#path.pop();
    this.#open.pop();
  }

  #markOpen(value: unknown): void {
    const open = this.#open;
    for (let i = 0; i < open.length; i++) {
      if (open[i] === value) throw this.error("cycle", "a value contains itself");
    }
    open.push(value);
  }
}
