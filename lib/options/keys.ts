/** The checks of the options that leave keys out. */

import { kindOf } from "../values/kinds.ts";
import { type Check, string, wrongType } from "./table.ts";

/** Keys to leave out: one, a list, or the keys of an object. */
export type SkipKeys =
  | string
  | readonly string[]
  | ReadonlySet<string>
  | Readonly<Record<string, unknown>>;

export const keyList: Check<readonly string[]> = (value, name) => {
  const kind = kindOf(value);
  let keys: unknown[];
  if (typeof value === "string") keys = [value];
  else if (kind === "array" || kind === "Set") keys = [...value as unknown[]];
  else if (kind === "plain") keys = Object.keys(value as object);
  else throw wrongType(name, "a key, an array, a Set or a plain object", value);
  return Object.freeze(keys.map((key, index) => string(key, `${name}[${index}]`)));
};

export const pattern: Check<RegExp> = (value, name) => {
  if (kindOf(value) !== "RegExp") throw wrongType(name, "a RegExp", value);
  return new RegExp(value as RegExp);
};
