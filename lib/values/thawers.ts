/** From the values of a tag to its instance. */

import { fromBase64 } from "./base64.ts";
import { THAW } from "./tag_types.ts";
import { type Builtin, MAX_THAW_ARGUMENTS, type TagEntry } from "./tags.ts";

/** Why a tag's values make no instance. */
export class BadTag {
  readonly reason: string;

  constructor(reason: string) {
    this.reason = reason;
  }
}

function soleString(values: unknown[]): values is [string] {
  return values.length === 1 && typeof values[0] === "string";
}

function thawDate(values: unknown[]): Date | false {
  if (values.length === 1 && values[0] === null) return new Date(NaN);
  if (!soleString(values)) return false;
  // Engines guess at other forms, each in its own way and in local time.
  const date = new Date(values[0]);
  return date.toJSON() === values[0] && date;
}

function thawUrl(values: unknown[]): URL | false {
  // `URL.canParse` is newer than the oldest browsers that the package supports.
  try {
    return soleString(values) && new URL(values[0]);
  } catch {
    return false;
  }
}

function thawBytes(values: unknown[]): Uint8Array | false {
  try {
    return soleString(values) && fromBase64(values[0]);
  } catch {
    return false;
  }
}

function isPair(value: unknown): value is [unknown, unknown] {
  return Array.isArray(value) && value.length === 2;
}

/** What each built-in tag must hold, and what reads it. */
const BUILTIN_THAWERS: Record<Builtin, [string, (values: unknown[]) => object | false]> = {
  Date: ["one toISOString() time or null", thawDate],
  Map: ["[key, value] pairs", (values) => values.every(isPair) && new Map(values)],
  Set: ["values", (values) => new Set(values)],
  URL: ["one absolute URL", thawUrl],
  Uint8Array: ["one base64 string", thawBytes],
};

/** The instance that `entry` makes of `values`, or a `BadTag`. */
export function thaw(entry: TagEntry, values: unknown[]): unknown {
  if (typeof entry === "string") {
    const [contents, read] = BUILTIN_THAWERS[entry];
    return read(values) || new BadTag(`${contents} in a ${entry} tag`);
  }
  const isClass = typeof entry === "function";
  const method = Reflect.get(entry, isClass ? THAW : "thaw");
  if (typeof method !== "function") return new BadTag("a tag that has a THAW or a thaw");
  if (values.length > MAX_THAW_ARGUMENTS) {
    return new BadTag(`at most ${MAX_THAW_ARGUMENTS} values in a tag`);
  }
  return method.apply(entry, isClass ? ["JSON", ...values] : values);
}
