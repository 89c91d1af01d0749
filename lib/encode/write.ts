/** Encoding from end to end: mapping, and then printing. */

import { isStackOverflow, isStringOverflow } from "../errors.ts";
import { releaseLastMatch, toUtf8 } from "../text.ts";
import { Part, Text } from "./data.ts";
import { tooLongForString } from "./dialect.ts";
import { printByEngine } from "./fast/engine.ts";
import type { Mapper } from "./mapper.ts";
import { print } from "./printer.ts";
import type { Style } from "./style.ts";

type Bytes = Uint8Array<ArrayBuffer>;

function mapped(mapper: Mapper, value: unknown, resolved: boolean): unknown {
  try {
    return mapper.map(value, resolved);
  } catch (thrown) {
    throw mapper.explain(thrown);
  }
}

function quoted(text: string, style: Style, level: number): string {
  const literal = style.wrap?.(text, level) ?? style.profile.quote(text);
  releaseLastMatch();
  return literal;
}

function printed(mapper: Mapper, data: unknown, suffix: string, asBytes: boolean): string | Bytes {
  const { parts, dialect: { style } } = mapper, level = mapper.depth - mapper.tags;
  try {
    if (parts) { for (const part of parts) part.text = printByEngine(part, style); }
    let text: string;
    if (data instanceof Part) text = printByEngine(data, style);
    else if (data instanceof Text) text = data.text;
    else if (typeof data === "string") text = quoted(data, style, level);
    else if (typeof data !== "object" || data === null) text = String(data ?? null);
    else return print(data, style, level, suffix, asBytes);
    return asBytes ? toUtf8(text + suffix) : text + suffix;
  } catch (thrown) {
    if (isStringOverflow(thrown)) throw tooLongForString();
    if (!isStackOverflow(thrown, Infinity)) throw thrown;
    throw mapper.error("depth", "the nesting is deeper than the stack allows");
  }
}

/** The text of `value`, as a whole document or as the item at `index` of a top-level array. */
export function write(mapper: Mapper, value: unknown, index?: number): string {
  if (index !== undefined) mapper.enter([]).key = index;
  return printed(mapper, mapped(mapper, value, false), "", false) as string;
}

/** The text of `value` and then `suffix`, in UTF-8. */
export function writeUtf8(mapper: Mapper, value: unknown, suffix: string): Bytes {
  return printed(mapper, mapped(mapper, value, false), suffix, true) as Bytes;
}

/** The text of `value` in the place where `mapper` stands: depth, cycles and layout carry on. */
export function writeWithin(mapper: Mapper, value: unknown, resolved = false): string {
  const { top, converting, tags, parts } = mapper;
  mapper.parts = undefined;
  try {
    return printed(mapper, mapped(mapper, value, resolved), "", false) as string;
  } finally {
    // Whoever asked may catch an error and carry on.
    mapper.top = top;
    mapper.converting = converting;
    mapper.tags = tags;
    mapper.parts = parts;
  }
}
