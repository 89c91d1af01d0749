/** The second stage of encoding, in our own code: from JSON data to text. It runs no callback. */

import { CLOSE_BRACE, CLOSE_BRACKET, COMMA, OPEN_BRACE, OPEN_BRACKET } from "../text/chars.ts";
import { releaseLastMatch } from "../text/strings.ts";
import * as Out from "./byte_buffer.ts";
import { Members, Tagged, type Text } from "./data.ts";
import type { Gaps, Style } from "./style.ts";

const TRUE = /* @__PURE__ */ Out.pack("true");
const FALSE = /* @__PURE__ */ Out.pack("false");
const NULL = /* @__PURE__ */ Out.pack("null");

/** The gaps of deeper levels are not kept, since their size grows with the square of the depth. */
const KEPT_LEVELS = 64;

function gapsAt(level: number, isObject: boolean, style: Style): Gaps {
  const index = style.layout.indent === "" ? +isObject : 2 * level + +isObject;
  return style.gaps[index] ?? makeGaps(index, level, style);
}

function makeGaps(index: number, level: number, style: Style): Gaps {
  const { comma, objectBreak, arrayBreak, indent } = style.layout;
  const outer = (index % 2 ? objectBreak : arrayBreak) + indent.repeat(level);
  const gaps = {
    first: Out.pack(outer + indent),
    next: Out.pack(comma + outer + indent),
    last: Out.pack(outer),
  };
  if (index < 2 * KEPT_LEVELS) style.gaps[index] = gaps;
  return gaps;
}

function putData(at: number, data: unknown, level: number, style: Style): number {
  if (typeof data === "string") {
    if (style.wrap !== undefined && data.includes("\n")) {
      return Out.putVerbatim(at, style.wrap(data, level));
    }
    return Out.putString(at, data, style.profile, false);
  }
  if (typeof data === "number") {
    return data >= 0 && (data | 0) === data
      ? Out.putInteger(at, data | 0)
      : Out.putAscii(at, "" + data);
  }
  if (typeof data === "boolean") return Out.putPacked(at, data ? TRUE : FALSE);
  if (data === null || data === undefined) return Out.putPacked(at, NULL);
  if (Array.isArray(data)) return putArray(at, data, level, style);
  if (data instanceof Members) return putMembers(at, data, level, style);
  if (data instanceof Tagged) return putTagged(at, data, level, style);
  return Out.putVerbatim(at, (data as Text).text);
}

function putArray(at: number, array: unknown[], level: number, style: Style): number {
  const { length } = array;
  const gaps = gapsAt(level, false, style);
  at = Out.putByte(at, OPEN_BRACKET);
  for (let i = 0; i < length; i++) {
    at = Out.putPacked(at, i === 0 ? gaps.first : gaps.next);
    at = putData(at, array[i], level + 1, style);
  }
  return Out.putByte(length === 0 ? at : Out.putPacked(at, gaps.last), CLOSE_BRACKET);
}

function putMembers(at: number, members: Members, level: number, style: Style): number {
  const { shape, values } = members;
  const { keys } = shape;
  const { label } = style.shapes.rules;
  const gaps = gapsAt(level, true, style);
  // Packing pays only for a shape that comes again.
  if (shape.recurs) shape.labels ??= keys.map(label).map(Out.pack);
  const { labels } = shape;
  let gap = gaps.first;
  at = Out.putByte(at, OPEN_BRACE);
  for (let i = 0; i < keys.length; i++) {
    const value = values[i];
    if (value === undefined) continue;
    at = Out.putPacked(at, gap);
    gap = gaps.next;
    if (labels) at = Out.putPacked(at, labels[i]!);
    else if (shape.special) at = Out.putVerbatim(at, label(keys[i]!));
    else at = Out.putPacked(Out.putString(at, keys[i]!, style.profile, true), style.colon);
    at = putData(at, value, level + 1, style);
  }
  return Out.putByte(gap === gaps.first ? at : Out.putPacked(at, gaps.last), CLOSE_BRACE);
}

function putTagged(at: number, { name, values }: Tagged, level: number, style: Style): number {
  at = Out.putString(Out.putAscii(at, "("), name, style.profile, true);
  at = Out.putAscii(at, ")[");
  for (let i = 0; i < values.length; i++) {
    at = putData(i === 0 ? at : Out.putByte(at, COMMA), values[i], level, style);
  }
  return Out.putByte(at, CLOSE_BRACKET);
}

/** The text of `data` at a `level` of indentation, and then `suffix`. A `sink` gets it instead. */
export function print(
  data: unknown,
  style: Style,
  level: number,
  suffix = "",
  sink?: Out.Sink,
): string {
  Out.reset(sink);
  try {
    return Out.finish(Out.putAscii(putData(0, data, level, style), suffix));
  } finally {
    Out.reset();
    releaseLastMatch();
  }
}
