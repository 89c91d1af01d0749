/** Encoding from end to end: a walk makes JSON data, and then that is printed. */

import { concatBytes, releaseLastMatch } from "../text/strings.ts";
import { toUtf8 } from "../text/utf8.ts";
import type { Sink } from "./byte_buffer.ts";
import { Text } from "./data.ts";
import type { Dialect } from "./dialect.ts";
import { shareValue, suitsEngine } from "./fast/sharing_walk.ts";
import { Place } from "./place.ts";
import { copyValue } from "./plain_walk.ts";
import { print } from "./printer.ts";
import type { Style } from "./style.ts";

type Bytes = Uint8Array<ArrayBuffer>;

/**
 * The text of data that has no members, for which the printer's buffer would be wasted. For a
 * container it returns `undefined`.
 */
function leafText(data: unknown, style: Style, level: number): string | undefined {
  if (data instanceof Text) return data.text;
  if (typeof data === "object" && data !== null) return undefined;
  if (typeof data !== "string") return String(data ?? null);
  const literal = style.wrap?.(data, level) ?? style.profile.quote(data);
  releaseLastMatch();
  return literal;
}

/** The data for `value`, from the fastest walk that suits the dialect. */
function dataOf(value: unknown, dialect: Dialect, place: Place): unknown {
  const walk = suitsEngine(dialect) ? shareValue : copyValue;
  return walk(value, place, dialect);
}

/** The text of JSON data that stands at `place`. */
export function textOf(data: unknown, style: Style, place: Place): string {
  try {
    return leafText(data, style, place.level) ??
      print(data, style, place.level);
  } catch (thrown) {
    throw place.explainPrinting(thrown);
  }
}

/** The text of `value`: a whole one, unless a `place` within another is given. */
export function write(
  value: unknown,
  dialect: Dialect,
  place: Place = Place.top(dialect.maxDepth),
): string {
  return textOf(dataOf(value, dialect, place), dialect.style, place);
}

/** No string is longer in V8, and a text in bytes has the same limit. */
const MAX_LENGTH = 536_870_888;

function printUtf8(data: unknown, style: Style, suffix: string): Bytes {
  const blocks: Bytes[] = [];
  let length = 0;
  print(data, style, 0, suffix, (bytes) => {
    length += bytes.length;
    if (length > MAX_LENGTH) throw new RangeError("Invalid string length");
    blocks.push(bytes.slice());
  });
  return blocks.length === 1 ? blocks[0]! : concatBytes(blocks);
}

/**
 * The whole text of `value` and then `suffix`, in UTF-8. A `sink` may get the text instead, a block
 * at a time, once the value is known to have a text.
 */
export function writeUtf8(value: unknown, dialect: Dialect, suffix: string, sink?: Sink): Bytes {
  const place = Place.top(dialect.maxDepth);
  const data = dataOf(value, dialect, place);
  try {
    const { style } = dialect;
    const text = leafText(data, style, 0);
    if (text !== undefined) return toUtf8(text + suffix);
    return sink ? toUtf8(print(data, style, 0, suffix, sink)) : printUtf8(data, style, suffix);
  } catch (thrown) {
    throw place.explainPrinting(thrown);
  }
}
