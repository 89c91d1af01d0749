/** The dumper's options: their defaults and checks. */

import {
  type Backend,
  callback,
  type Check,
  type Checks,
  count,
  flag,
  oneOf,
  string,
  wrongType,
} from "../options/table.ts";
import { isPlainObject } from "../values/kinds.ts";

export const DEFAULTS = {
  pretty: false,
  singleQuote: false,
  sortKeys: true,
  playCoderefs: false,
  handleUnknownTypes: undefined as ((dumper: never, value: unknown) => unknown) | undefined,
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
