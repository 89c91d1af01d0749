/** Turns the parsed JSON of state into its values. docs/state_format.md defines each mark. */

import { fromBase64 } from "../../values/base64.ts";
import { BigFloat } from "../../values/big_float.ts";
import { type Tags, THAW } from "../../values/tag_types.ts";
import { ERROR_CLASS, TEMPORAL_CLASS, VIEW_CLASS } from "../format.ts";

/** A mark: the marker, the mark's name, and then its arguments. */
type Mark = unknown[];
type Members = Record<string, unknown>;

/** The standard classes by name. A name is looked up only after a pattern has accepted it. */
type Classes = Record<
  string,
  { new (...args: unknown[]): object; from(text: string, options?: object): object }
>;
const classes = globalThis as unknown as Classes & { Temporal: Classes };

/** An entry of `tags`, which is a class with `THAW` or an object with `thaw`. */
export type Thawer = Record<typeof THAW | "thaw", ((...values: unknown[]) => unknown) | undefined>;

/** Makes the promise that has this number. */
export type MakePromise = (number: number) => Promise<unknown>;

export function check(valid: unknown, problem = "no writer writes this"): asserts valid {
  if (!valid) throw new Error(problem);
}

/** A global that an older engine may lack, as it may `Temporal` or `Float16Array`. */
function fromEngine<Name extends string>(name: Name): NonNullable<typeof classes[Name]> {
  check(classes[name], `this engine has no ${name}`);
  return classes[name]!;
}

/** The one argument of a mark. */
function soleArgument(mark: Mark): unknown {
  check(mark.length === 3);
  return mark[2];
}

/** `value`, which must be a string, and must match `pattern` if there is one. */
function asText(value: unknown, pattern?: RegExp): string {
  check(typeof value === "string" && (pattern === undefined || pattern.test(value)));
  return value;
}

function readBigint(hex: string): bigint {
  return hex.startsWith("-") ? -BigInt("0x" + hex.slice(1)) : BigInt("0x" + hex);
}

function readDate(time: unknown): Date {
  const date = new Date(time as number ?? NaN);
  check(time === null || date.getTime() === time);
  return date;
}

/** A URL, or its text if this engine refuses it. Firefox refuses `https://*.example.com/`. */
function readUrl(text: string): URL | string {
  try {
    return new URL(text);
  } catch {
    // The text of every URL begins with a scheme.
    return asText(text, /^[a-z][a-z\d+.-]*:/);
  }
}

function readTemporal(name: string, text: string): object {
  const type = fromEngine("Temporal")[name]!;
  try {
    return type.from(text);
  } catch {
    // Our time zone data differs from the writer's, so the text's offset decides the instant. That
    // is only the second choice, because the offset is rounded: Paris in 1800 would move by 21 s.
    return type.from(text, { offset: "use" });
  }
}

/** The value of a mark that holds no other value, and that later marks may refer to. */
function readLeaf(name: string, mark: Mark): unknown {
  switch (name) {
    case "Date":
      return readDate(soleArgument(mark));
    case "RegExp":
      check(mark.length === 4);
      return new RegExp(asText(mark[2]), asText(mark[3]));
    case "Duration":
      check(mark.length === 12 && mark.slice(2).every(Number.isInteger));
      return new (fromEngine("Temporal")[name]!)(...mark.slice(2));
  }
  const text = asText(soleArgument(mark));
  switch (name) {
    case "BigFloat":
      return new BigFloat(text);
    case "URL":
      return readUrl(text);
    case "URLSearchParams":
      return new URLSearchParams(text);
    case "ArrayBuffer":
      return fromBase64(text).buffer;
  }
  if (VIEW_CLASS.test(name)) return new (fromEngine(name))(fromBase64(text).buffer);
  check(TEMPORAL_CLASS.test(name));
  return readTemporal(name, text);
}

/** Reads the data of one text after another. Each may refer to the objects of those before it. */
export class MarkReader {
  /** The name of the innermost mark that is being read, for an error's message. */
  markName: string | undefined;
  readonly #tags: Tags;
  readonly #kinds: readonly string[] | undefined;
  readonly #makePromise: MakePromise | undefined;
  /** The objects by number. A tagged value's slot is empty until that value has been made. */
  readonly #objects: unknown[] = [];
  #marker = "";

  constructor(tags: Tags, kinds: readonly string[] | undefined, makePromise?: MakePromise) {
    this.#tags = tags;
    this.#kinds = kinds;
    this.#makePromise = makePromise;
  }

  /** The value of a text's data, whose arrays and objects are reused. */
  read(data: unknown, marker: string): unknown {
    this.#marker = marker;
    return this.#value(data);
  }

  /** Gives an object the next number. A container gets its number before its members do. */
  #numbered<Value>(object: Value): Value {
    this.#objects.push(object);
    return object;
  }

  #value(data: unknown): unknown {
    if (typeof data !== "object" || data === null) return data;
    if (!Array.isArray(data)) return this.#object(data as Members);
    if (data[0] !== this.#marker) return this.#array(data);
    const outerName = this.markName;
    const value = this.#mark(data);
    this.markName = outerName;
    return value;
  }

  #object(object: Members): Members {
    this.#numbered(object);
    for (const key in object) {
      const item = object[key];
      if (typeof item === "object" && item !== null && Object.hasOwn(object, key)) {
        object[key] = this.#value(item);
      }
    }
    return object;
  }

  #array(array: unknown[]): unknown[] {
    this.#numbered(array);
    for (let i = 0; i < array.length; i++) {
      // Indexing would make V8 convert arrays of doubles to arrays of boxed numbers.
      if (typeof array.at(i) === "object") array[i] = this.#value(array[i]);
    }
    return array;
  }

  #mark(mark: Mark): unknown {
    const name = asText(mark[1]);
    this.markName = name;
    check(!this.#kinds || this.#kinds.includes(name), "not in kinds, so it is not accepted");
    switch (name) {
      case "undefined":
        check(mark.length === 2);
        return undefined;
      case "number":
        return Number(asText(soleArgument(mark), /^(NaN|-?Infinity|-0)$/));
      case "bigint":
        return readBigint(asText(soleArgument(mark), /^-?[\da-f]+$/));
      case "ref":
        return this.#reference(soleArgument(mark));
      case "bare":
        return this.#bareObject(soleArgument(mark));
      case "sparse":
        return this.#sparseArray(mark);
      case "Map":
        return this.#map(mark);
      case "Set":
        return this.#set(mark);
      case "Error":
        return this.#error(mark);
      case "tag":
        return this.#tagged(mark);
      case "Promise":
        check(mark.length === 2);
        check(this.#makePromise, "only readState and parseStateStream can read a promise");
        return this.#numbered(this.#makePromise(this.#objects.length));
      default:
        return this.#numbered(readLeaf(name, mark));
    }
  }

  #reference(number: unknown): unknown {
    check(typeof number === "number" && number in this.#objects);
    return this.#objects[number];
  }

  #bareObject(members: unknown): Members {
    check(typeof members === "object" && members !== null && !Array.isArray(members));
    return this.#object(Object.assign(Object.create(null), members));
  }

  #sparseArray(mark: Mark): unknown[] {
    const length = mark[2] as number;
    const array = this.#numbered<unknown[]>([]);
    check(mark.length % 2 === 1 && length === length >>> 0);
    // Setting the highest index makes the engine keep a table, and not a slot for each hole.
    array[2 ** 32 - 2] = 0;
    delete array[2 ** 32 - 2];
    array.length = length;
    let previous = -1;
    for (let i = 3; i < mark.length; i += 2) {
      const index = mark[i] as number;
      check(Number.isInteger(index) && index > previous && index < length);
      array[index] = this.#value(mark[i + 1]);
      previous = index;
    }
    return array;
  }

  #map(mark: Mark): Map<unknown, unknown> {
    const map = this.#numbered(new Map());
    for (let i = 2; i < mark.length; i += 2) {
      map.set(this.#value(mark[i]), this.#value(mark[i + 1]));
    }
    // No key may be repeated or lack its value.
    check(mark.length === 2 + 2 * map.size);
    return map;
  }

  #set(mark: Mark): Set<unknown> {
    const set = this.#numbered(new Set());
    for (let i = 2; i < mark.length; i++) set.add(this.#value(mark[i]));
    check(mark.length === 2 + set.size);
    return set;
  }

  #error(mark: Mark): Error {
    check(mark.length <= 6);
    const type = asText(mark[2], ERROR_CLASS);
    const name = asText(mark[3]);
    const message = asText(mark[4]);
    // The cause may refer to this error, so it is set afterwards. Giving the constructor a stand-in
    // keeps the property from being enumerable.
    const hasCause = mark.length === 6;
    const options = hasCause ? { cause: undefined } : {};
    const error = this.#numbered(
      type === "AggregateError"
        ? new AggregateError([], message, options)
        : new classes[type]!(message, options) as Error,
    );
    if (error.name !== name) error.name = name;
    if (hasCause) error.cause = this.#value(mark[5]);
    return error;
  }

  #tagged(mark: Mark): unknown {
    const name = asText(mark[2]);
    check(Object.hasOwn(this.#tags, name), "a class is not in the tags option");
    const tag = this.#tags[name] as Thawer;
    const number = this.#objects.length;
    this.#objects.length++;
    const values = mark.slice(3).map((value) => this.#value(value));
    const instance = tag[THAW] ? tag[THAW]("JSON", ...values) : tag.thaw!(...values);
    this.#objects[number] = instance;
    return instance;
  }
}
