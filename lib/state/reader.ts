/** Reading state. Pages download this file, so it is kept small and imports little. */

import { fromBase64 } from "../values/base64.ts";
import { BigFloat } from "../values/big_float.ts";
import { type Tags, THAW } from "../values/hooks.ts";
import { ERROR_CLASS, TEMPORAL_CLASS, VERSION, VIEW_CLASS } from "./format.ts";

/** The options of `parseState` and `readState`. */
export interface ReadStateOptions {
  /** The classes that the text may name, each with a static `THAW` method. */
  tags?: Tags | undefined;
}

type Container = Record<string | number, unknown>;
type Classes = Record<string, { new (...args: unknown[]): object; from(text: string): object }>;

/** Makes the promise that has this number. */
export type Expect = (number: number) => Promise<unknown>;

function check(valid: unknown): asserts valid {
  if (!valid) throw new Error("no writer writes this");
}

/**
 * Makes a function that reads one text after another, each of which may refer to the objects of
 * those before. It returns the text's array with the value revived, which has `extra` more items.
 */
export function stateReader(
  options: ReadStateOptions = {},
  expect?: Expect,
): (text: string, extra?: number) => unknown[] {
  const { tags = {}, ...others } = options;
  for (const name of Object.keys(others)) throw new TypeError(`Unknown option "${name}"`);
  const globals = globalThis as unknown as Classes & { Temporal: Classes };
  /** By number. A tagged value's place is empty until it has been made. */
  const objects: unknown[] = [];
  let marker: unknown;

  function keep<Value>(object: Value): Value {
    objects.push(object);
    return object;
  }

  function members(object: Container): Container {
    for (const key in object) {
      const item = object[key];
      if (typeof item === "object" && item && Object.hasOwn(object, key)) {
        object[key] = revive(item);
      }
    }
    return object;
  }

  function revive(node: unknown): unknown {
    if (typeof node !== "object" || !node) return node;
    if (!Array.isArray(node)) return members(keep(node as Container));
    if (node[0] === marker) return marked(node);
    keep(node);
    for (let i = 0; i < node.length; i++) {
      // Indexing would make V8 convert arrays of doubles to arrays of boxed numbers.
      if (typeof node.at(i) === "object") node[i] = revive(node[i]);
    }
    return node;
  }

  function marked(mark: unknown[]): unknown {
    const { length } = mark, kind = mark[1], first = mark[2] as string;
    const number = mark[2] as number;
    const isText = (index: number): boolean => typeof mark[index] === "string";
    let i = 3;
    if (length === 3) {
      if (kind === "Date") {
        const date = new Date(number ?? NaN);
        check(first === null || +date === number);
        return keep(date);
      }
      if (kind === "ref") {
        check(typeof first === "number" && first in objects);
        return objects[first];
      }
      if (kind === "bare") {
        check(Object.getPrototypeOf(first) === Object.prototype);
        return members(keep(Object.assign(Object.create(null), first)));
      }
    }
    if (length === 3 && isText(1) && isText(2)) {
      if (kind === "number" && /^(NaN|-?Infinity|-0)$/.test(first)) return +first;
      if (kind === "bigint" && /^-?[\da-f]+$/.test(first)) {
        return first[0] === "-" ? -BigInt("0x" + first.slice(1)) : BigInt("0x" + first);
      }
      if (kind === "BigFloat") return keep(new BigFloat(first));
      if (kind === "URL" || kind === "URLSearchParams") return keep(new globals[kind]!(first));
      if (kind === "ArrayBuffer") return keep(fromBase64(first).buffer);
      const name = kind as string;
      if (VIEW_CLASS.test(name)) return keep(new globals[name]!(fromBase64(first).buffer));
      if (TEMPORAL_CLASS.test(name)) return keep(globals.Temporal[name]!.from(first));
    }
    if (kind === "undefined" && length === 2) return undefined;
    if (kind === "Promise" && length === 2 && expect) return keep(expect(objects.length));
    if (kind === "RegExp" && length === 4 && isText(2) && isText(3)) {
      return keep(new RegExp(first, mark[3] as string));
    }
    if (kind === "Duration" && length === 12 && mark.slice(2).every(Number.isInteger)) {
      return keep(new globals.Temporal.Duration!(...mark.slice(2)));
    }
    if (kind === "Map" || kind === "Set") {
      const isMap = kind === "Map", all = keep(isMap ? new Map() : new Set());
      for (i = 2; i < length;) {
        const item = revive(mark[i++]);
        if (all instanceof Map) all.set(item, revive(mark[i++]));
        else all.add(item);
      }
      check(all.size * (isMap ? 2 : 1) === length - 2);
      return all;
    }
    if (kind === "sparse" && length % 2 && number === number >>> 0) {
      // The last index makes the engine keep a table, and not a slot for each hole.
      const array = keep<unknown[]>([]);
      array[2 ** 32 - 2] = 0;
      delete array[2 ** 32 - 2];
      array.length = number;
      for (let last = -1; i < length; i += 2) {
        const index = mark[i] as number;
        check(Number.isInteger(index) && index > last && index < number);
        array[last = index] = revive(mark[i + 1]);
      }
      return array;
    }
    if (kind === "Error" && length < 7 && [2, 3, 4].every(isText) && ERROR_CLASS.test(first)) {
      const args = [mark[4], length > 5 ? { cause: 0 } : {}];
      const error = keep(new globals[first]!(...first[0] === "A" ? [[], ...args] : args) as Error);
      if (error.name !== mark[3]) error.name = mark[3] as string;
      if (length > 5) error.cause = revive(mark[5]);
      return error;
    }
    check(kind === "tag" && isText(2));
    if (!Object.hasOwn(tags, first)) throw new Error("a class is not in the tags option");
    const type = tags[first] as Record<typeof THAW | "thaw", (...values: unknown[]) => unknown>;
    return objects[objects.length++] = type[THAW]
      ? type[THAW]("JSON", ...mark.slice(3).map(revive))
      : type.thaw(...mark.slice(3).map(revive));
  }

  return (text, extra = 0) => {
    try {
      const all = JSON.parse(text);
      check(Array.isArray(all) && all[0] === VERSION);
      if (all.length === 2 && !extra) return all;
      marker = all[2];
      check(all.length === 3 + extra && typeof marker === "string" && marker[0] === "~");
      all[1] = revive(all[1]);
      return all;
    } catch (cause) {
      throw new SyntaxError(`Cannot read state: ${(cause as Error)?.message}`, { cause });
    }
  };
}

/**
 * Reads what `stringifyState` has written. It may be given anyone's text: it runs no code but the
 * `THAW` methods of `tags`, and takes time and memory in proportion to the text.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { parseState } from "@json-xs/core/state";
 *
 * assertEquals(parseState('[1,{"at":["~","Date",0]},"~"]'), { at: new Date(0) });
 * ```
 *
 * @throws {SyntaxError} If the text is not state, or names a class that is not in `tags`.
 */
export function parseState(text: string, options?: ReadStateOptions): unknown {
  return stateReader(options)(text)[1];
}
