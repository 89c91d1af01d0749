/** The dumper's options: their types, defaults and checks. */

import {
  type Backend,
  callback,
  type Check,
  type Checks,
  count,
  type EitherSpelling,
  type Flag,
  flag,
  oneOf,
  string,
  wrongType,
} from "../options.ts";
import { isPlainObject } from "../values.ts";
import type { JsonDump } from "./json_dump.ts";

/** Returns JavaScript source for a value of unknown type, or `undefined` to decline it. */
export type UnknownTypeHandler = (dumper: JsonDump, value: unknown) => string | undefined;

/** The dumper's options under their camelCase names. Flags are off unless said otherwise. */
export interface DumpProperties {
  /** Lays the text out with `indent`, `hashNl`, `hashSep`, `arrayNl` and `strNl`. */
  pretty: Flag;
  /** Puts strings and keys in single quotes. */
  singleQuote: Flag;
  /** Sorts keys by code point. On by default, but off in the HTML helpers. */
  sortKeys: Flag;
  /** Calls functions, and dumps what they return. */
  playCoderefs: Flag;
  /** Is offered every instance, symbol and unplayed function. */
  handleUnknownTypes: UnknownTypeHandler;
  /** Keys to leave out at every level: one, a list, or the keys of an object. */
  skipKeys: string | readonly string[] | ReadonlySet<string> | Readonly<Record<string, unknown>>;
  /** Leaves out the keys that match, at every level. */
  skipKeysQr: RegExp;
  /** Under `pretty`, one level of indentation. The default is two spaces. */
  indent: string;
  /** Under `pretty`, what separates the lines of an object. The default is `"\n"`. */
  hashNl: string;
  /** Under `pretty`, what separates a key from its value. The default is `" : "`. */
  hashSep: string;
  /** Under `pretty`, what separates the lines of an array. The default is `"\n"`. */
  arrayNl: string;
  /** Under `pretty`, what separates the lines of a long string. The default is `"\n"`. */
  strNl: string;
  /** Writes for a JSON parser in place of a script. The result is not safe in a page. */
  noTagSplitting: Flag;
  /** Escapes everything above U+007F. */
  ascii: Flag;
  /** The deepest nesting allowed. The default is 512. */
  maxDepth: number;
  /** `"pure"` never uses the engine's JSON. The default is `"auto"`. */
  backend: Backend;
}

/** The options of `JsonDump` and `jsonDump`. */
export type JsonDumpOptions = EitherSpelling<DumpProperties>;

export const DEFAULTS = {
  pretty: false,
  singleQuote: false,
  sortKeys: true,
  playCoderefs: false,
  handleUnknownTypes: undefined as UnknownTypeHandler | undefined,
  skipKeys: undefined as ReadonlySet<string> | undefined,
  skipKeysQr: undefined as RegExp | undefined,
  indent: "  ",
  hashNl: "\n",
  hashSep: " : ",
  arrayNl: "\n",
  strNl: "\n",
  noTagSplitting: false,
  ascii: false,
  maxDepth: 512,
  backend: "auto" as Backend,
};

/** Every option's value, checked. */
export type DumpSettings = typeof DEFAULTS;

const keySet: Check<ReadonlySet<string>> = (value, name) => {
  if (typeof value === "string") return new Set([value]);
  if (Array.isArray(value) || value instanceof Set) {
    return new Set([...value].map((key, index) => string(key, `${name}[${index}]`)));
  }
  if (typeof value === "object" && value !== null && isPlainObject(value)) {
    return new Set(Object.keys(value));
  }
  throw wrongType(name, "a key, an array, a Set or a plain object", value);
};

const pattern: Check<RegExp> = (value, name) => {
  if (!(value instanceof RegExp)) throw wrongType(name, "a RegExp", value);
  return new RegExp(value);
};

/** Layout is written as it is, so it must not be able to begin a tag. */
const layout: Check<string> = (value, name) => {
  const text = string(value, name);
  if (text.includes("<")) throw new RangeError(`Option "${name}" must not contain "<"`);
  return text;
};

export const CHECKS: Checks<DumpSettings> = {
  pretty: flag,
  singleQuote: flag,
  sortKeys: flag,
  playCoderefs: flag,
  handleUnknownTypes: callback,
  skipKeys: keySet,
  skipKeysQr: pattern,
  indent: layout,
  hashNl: layout,
  hashSep: layout,
  arrayNl: layout,
  strNl: layout,
  noTagSplitting: flag,
  ascii: flag,
  maxDepth: count(),
  backend: oneOf("auto", "pure"),
};
