/**
 * The fast path for what `JSON.stringify` cannot write: JSON::XS's layouts, bigints, `-0`, and key
 * orders that no object can hold. It writes UTF-8 in one pass.
 *
 * Its keys, numbers and escapes come from the same functions as the writer's. It takes only arrays,
 * plain objects and scalars, and runs no callback, so every conversion and error is the writer's.
 */

import { CLOSE_BRACE, CLOSE_BRACKET, OPEN_BRACE, OPEN_BRACKET } from "../chars.ts";
import { releaseLastMatch } from "../text.ts";
import * as Out from "./byte_buffer.ts";
import type { Dialect, Gaps, Layout } from "./dialect.ts";
import { Ancestors, DECLINED, isPlainContainer } from "./plain_data.ts";
import { valuesOf } from "./shapes.ts";
import { formatNumber } from "./writer.ts";

const TRUE = Out.pack("true"), FALSE = Out.pack("false"), NULL = Out.pack("null");

function gapsAt(depth: number, dialect: Dialect): Gaps {
  return dialect.gaps[depth] ??= packGaps(depth, dialect.layout);
}

function packGaps(depth: number, { comma, arrayBreak, indent }: Layout): Gaps {
  return {
    first: Out.pack(arrayBreak + indent.repeat(depth + 1)),
    next: Out.pack(comma + arrayBreak + indent.repeat(depth + 1)),
    last: Out.pack(arrayBreak + indent.repeat(depth)),
  };
}

/** Puts a value that stands inside `depth` containers, or throws `DECLINED`. */
function putValue(
  at: number,
  value: unknown,
  depth: number,
  dialect: Dialect,
  open: Ancestors,
): number {
  if (typeof value === "string") return Out.putString(at, value, dialect.profile, false);
  if (typeof value === "number") {
    if (value > 0 && (value | 0) === value) return Out.putInteger(at, value | 0);
    if (Number.isFinite(value)) return Out.putAscii(at, formatNumber(value));
  } else if (value === null || value === undefined) {
    return Out.putPacked(at, NULL);
  } else if (typeof value === "boolean") {
    return Out.putPacked(at, value ? TRUE : FALSE);
  } else if (typeof value === "bigint") {
    return Out.putAscii(at, value + dialect.bigintSuffix);
  } else if (
    typeof value === "object" && isPlainContainer(value, dialect) && open.enter(value, depth)
  ) {
    return Array.isArray(value)
      ? putArray(at, value, depth, dialect, open)
      : putObject(at, value as Record<string, unknown>, depth, dialect, open);
  }
  throw DECLINED;
}

function putArray(
  at: number,
  array: unknown[],
  depth: number,
  dialect: Dialect,
  open: Ancestors,
): number {
  const { length } = array, gaps = gapsAt(depth, dialect);
  at = Out.putByte(at, OPEN_BRACKET);
  for (let i = 0; i < length; i++) {
    at = Out.putPacked(at, i === 0 ? gaps.first : gaps.next);
    at = putValue(at, array[i], depth + 1, dialect, open);
  }
  return Out.putByte(length === 0 ? at : Out.putPacked(at, gaps.last), CLOSE_BRACKET);
}

function putObject(
  at: number,
  object: Record<string, unknown>,
  depth: number,
  dialect: Dialect,
  open: Ancestors,
): number {
  const { shapes } = dialect, { label, colon } = shapes.rules, gaps = gapsAt(depth, dialect);
  const shape = shapes.of(Object.keys(object)), { keys, order } = shape;
  // Packing pays only for a shape that comes again.
  const labels = order && (shape.packed ??= keys.map(label).map(Out.pack));
  const values = valuesOf(object, shape);
  let gap = gaps.first;
  at = Out.putByte(at, OPEN_BRACE);
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i]!, value = values ? values[order![i]!] : object[key];
    if (value === undefined) continue;
    at = Out.putPacked(at, gap);
    gap = gaps.next;
    if (labels) at = Out.putPacked(at, labels[i]!);
    else if (key === "__proto__") at = Out.putText(at, label(key));
    else at = Out.putAscii(Out.putString(at, key, dialect.profile, true), colon);
    at = putValue(at, value, depth + 1, dialect, open);
  }
  return Out.putByte(gap === gaps.first ? at : Out.putPacked(at, gaps.last), CLOSE_BRACE);
}

/** The text of `value` inside `depth` containers and then `suffix`. It throws to decline. */
export function writeBytewise(
  value: unknown,
  dialect: Dialect,
  depth: number,
  suffix: string,
  asBytes: boolean,
): string | Uint8Array<ArrayBuffer> {
  if (!Out.open(asBytes)) throw DECLINED;
  try {
    const at = putValue(0, value, depth, dialect, new Ancestors(dialect, depth));
    return Out.contents(Out.putAscii(at, suffix));
  } finally {
    Out.close();
    releaseLastMatch();
  }
}
