/** Reading state. Pages download this file, so it is kept small and imports little. */

import { fromBase64 } from "../values/base64.ts";
import { BigFloat } from "../values/big_float.ts";
import { type Tags, THAW } from "../values/tag_types.ts";
import { ERROR_CLASS, TEMPORAL_CLASS, VERSION, VIEW_CLASS } from "./format.ts";

/** The options of `parseState`, `readState` and `parseStateStream`. */
export interface ReadStateOptions {
  /** What the text may name: classes with a static `THAW` method, or `{ thaw }`. */
  tags?: Tags | undefined;
  /** The only marks to accept, such as `["Date", "ref"]`. Set it for text from a client. */
  kinds?: readonly string[] | undefined;
}

type Container = Record<string | number, unknown>;
type Classes = Record<
  string,
  { new (...args: unknown[]): object; from(text: string, options?: object): object }
>;
type Thawer = Record<typeof THAW | "thaw", ((...values: unknown[]) => unknown) | undefined>;

/** Makes the promise that has this number. */
export type Expect = (number: number) => Promise<unknown>;

function check(valid: unknown, problem = "malformed"): asserts valid {
  if (!valid) throw new Error(problem);
}

/**
 * Makes a function that reads one text after another, each of which may refer to the objects of
 * those before. It returns the text's array with the value revived. That of a promise has two more
 * items, and is revived only if its number is among the `wanted`.
 */
export function stateReader(
  options: ReadStateOptions = {},
  expect?: Expect,
): (text: string, wanted?: Map<unknown, unknown>) => unknown[] {
  const { tags = {}, kinds, ...others } = options;
  for (const name of Object.keys(others)) throw new TypeError(`Unknown option "${name}"`);
  if (kinds && !Array.isArray(kinds)) throw new TypeError('Option "kinds" is not an array');
  for (const name of Object.keys(tags)) {
    const type = tags[name] as Thawer;
    if (typeof (type?.thaw ?? type?.[THAW] ?? type) !== "function") {
      throw new TypeError(`Option "tags.${name}" is not a class or { is, freeze, thaw }`);
    }
  }
  const globals = globalThis as unknown as Classes & { Temporal: Classes };
  /** By number. A tagged value's place is empty until it has been made. */
  const objects: unknown[] = [];
  let marker: unknown;
  /** The name of the innermost mark that is being read, for an error. */
  let current: string | undefined;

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
    if (node[0] === marker) {
      const outer = current, value = marked(node);
      current = outer;
      return value;
    }
    keep(node);
    for (let i = 0; i < node.length; i++) {
      // Indexing would make V8 convert arrays of doubles to arrays of boxed numbers.
      if (typeof node.at(i) === "object") node[i] = revive(node[i]);
    }
    return node;
  }

  function marked(mark: unknown[]): unknown {
    const { length } = mark, kind = mark[1] as string, first = mark[2] as string;
    const number = mark[2] as number;
    const isText = (index: number): boolean => typeof mark[index] === "string";
    check(isText(1));
    current = kind;
    check(!kinds || kinds.includes(kind), "not in kinds");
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
        check(typeof first === "object" && first && !Array.isArray(first));
        return members(keep(Object.assign(Object.create(null), first)));
      }
    }
    if (length === 3 && typeof first === "string") {
      if (kind === "number" && /^(NaN|-?Infinity|-0)$/.test(first)) return +first;
      if (kind === "bigint" && /^-?[\da-f]+$/.test(first)) {
        return first[0] === "-" ? -BigInt("0x" + first.slice(1)) : BigInt("0x" + first);
      }
      if (kind === "BigFloat") return keep(new BigFloat(first));
      if (kind === "URL" || kind === "URLSearchParams") return keep(new globals[kind]!(first));
      if (kind === "ArrayBuffer") return keep(fromBase64(first).buffer);
      if (VIEW_CLASS.test(kind)) return keep(new globals[kind]!(fromBase64(first).buffer));
      if (TEMPORAL_CLASS.test(kind)) {
        try {
          return keep(globals.Temporal[kind]!.from(first));
        } catch {
          // Our time zone data differs from the writer's, so keep the instant. This is no first
          // choice: a text's offset is rounded, which would move Paris in 1800 by 21 seconds.
          return keep(globals.Temporal[kind]!.from(first, { offset: "use" }));
        }
      }
    }
    if (length === 2 && kind === "undefined") return undefined;
    if (length === 2 && kind === "Promise" && expect) return keep(expect(objects.length));
    if (length === 4 && kind === "RegExp" && [2, 3].every(isText)) {
      return keep(new RegExp(first, mark[3] as string));
    }
    if (length === 12 && kind === "Duration" && mark.slice(2).every(Number.isInteger)) {
      return keep(new globals.Temporal.Duration!(...mark.slice(2)));
    }
    if (kind === "Map" || kind === "Set") {
      const all = keep(new globals[kind]!()) as Map<unknown, unknown> | Set<unknown>;
      for (let i = 2; i < length;) {
        const item = revive(mark[i++]);
        if (all instanceof Map) all.set(item, revive(mark[i++]));
        else all.add(item);
      }
      check(length === 2 + all.size * (all instanceof Map ? 2 : 1));
      return all;
    }
    if (kind === "sparse" && length % 2 && number === number >>> 0) {
      // The last index makes the engine keep a table, and not a slot for each hole.
      const array = keep<unknown[]>([]);
      array[2 ** 32 - 2] = 0;
      delete array[2 ** 32 - 2];
      array.length = number;
      for (let i = 3, last = -1; i < length; i += 2) {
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
    check(kind === "tag" && typeof first === "string");
    check(Object.hasOwn(tags, first), "not in tags");
    const type = tags[first] as Thawer;
    return objects[objects.length++] = type[THAW]
      ? type[THAW]("JSON", ...mark.slice(3).map(revive))
      : type.thaw!(...mark.slice(3).map(revive));
  }

  return (text, wanted) => {
    try {
      const all = JSON.parse(text);
      check(Array.isArray(all) && all[0] === VERSION);
      if (all.length === 2 && !wanted) return all;
      marker = all[2];
      check(all.length === (wanted ? 5 : 3) && typeof marker === "string" && marker[0] === "~");
      if (!wanted || wanted.has(all[3])) all[1] = revive(all[1]);
      return all;
    } catch (cause) {
      const what = current
        ? `mark ${JSON.stringify(current.slice(0, 20))}`
        : "the text is not state";
      throw new SyntaxError(`Cannot read state: ${what}: ${(cause as Error)?.message}`, { cause });
    }
  };
}

/**
 * Reads what `stringifyState` has written. It runs no code but that of `tags`. For a client's text
 * set `kinds`, since some marks, such as a `RegExp`, can cost the engine far more than their text.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { parseState } from "@json-xs/core/state";
 *
 * assertEquals(parseState('[1,{"at":["~","Date",0]},"~"]'), { at: new Date(0) });
 * ```
 *
 * @throws {SyntaxError} If the text is not state, or names a tag or a mark that is not allowed.
 */
export function parseState(text: string, options?: ReadStateOptions): unknown {
  return stateReader(options)(text)[1];
}
