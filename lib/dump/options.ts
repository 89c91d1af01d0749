/** The dumper's options: their defaults and checks. */

import {
  type Backend,
  callback,
  type Check,
  type Checks,
  count,
  flag,
  oneOf,
  orNone,
  string,
} from "../options/table.ts";
import type { Replacer } from "../options/coder.ts";
import { keyList, pattern } from "../options/keys.ts";

export const DEFAULTS = {
  pretty: false,
  singleQuote: false,
  sortKeys: true,
  playCoderefs: false,
  handleUnknownTypes: undefined as ((dumper: never, value: unknown) => unknown) | undefined,
  skipKeys: undefined as readonly string[] | undefined,
  skipKeysQr: undefined as RegExp | undefined,
  indent: "  ",
  hashNl: "\n",
  hashSep: " : ",
  arrayNl: "\n",
  strNl: "\n",
  noTagSplitting: false,
  strict: false,
  ascii: false,
  escapeSlash: false,
  replacer: undefined as Replacer | undefined,
  convertBlessedUniversally: false,
  quoteBigints: false,
  base64Bytes: false,
  maxDepth: 512,
  backend: "auto" as Backend,
};

/** Every option's value, checked. */
export type DumpSettings = typeof DEFAULTS;

/** Layout is written as it is, so it must not be able to begin a tag. */
const layout: Check<string> = (value, name) => {
  const text = string(value, name);
  if (text.includes("<")) throw new RangeError(`Option "${name}" must not contain "<"`);
  return text;
};

export const dumpChecks = (): Checks<DumpSettings> => ({
  pretty: flag,
  singleQuote: flag,
  sortKeys: flag,
  playCoderefs: flag,
  handleUnknownTypes: callback,
  skipKeys: keyList,
  skipKeysQr: pattern,
  indent: layout,
  hashNl: layout,
  hashSep: layout,
  arrayNl: layout,
  strNl: layout,
  noTagSplitting: flag,
  strict: flag,
  ascii: flag,
  escapeSlash: flag,
  replacer: orNone(callback<Replacer>),
  convertBlessedUniversally: flag,
  quoteBigints: flag,
  base64Bytes: flag,
  maxDepth: count(),
  backend: oneOf("auto", "pure"),
});
