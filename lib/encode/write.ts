/** Tries the fast paths, then the writer. */

import { toUtf8 } from "../text.ts";
import { writeBytewise } from "./byte_writer.ts";
import type { Dialect } from "./dialect.ts";
import { writeNatively } from "./native.ts";
import { Writer } from "./writer.ts";

type Bytes = Uint8Array<ArrayBuffer>;

function writeFast(
  value: unknown,
  dialect: Dialect,
  depth: number,
  suffix: string,
  asBytes: boolean,
): string | Bytes | undefined {
  if (!dialect.fast || depth > dialect.maxDepth) return undefined;
  try {
    const text = dialect.native ? writeNatively(value, dialect, depth) : undefined;
    if (text === undefined) return writeBytewise(value, dialect, depth, suffix, asBytes);
    return asBytes ? toUtf8(text + suffix) : text + suffix;
  } catch {
    // Declined, or a getter threw, or the text is too long: the writer meets it in its own order.
    return undefined;
  }
}

/** The text of `value`, as a whole document or as the item at `index` of a top-level array. */
export function write(value: unknown, dialect: Dialect, index?: number): string {
  return writeFast(value, dialect, index === undefined ? 0 : 1, "", false) as string | undefined ??
    new Writer(dialect).write(value, index);
}

/** The text of `value` and then `suffix`, in UTF-8. */
export function writeUtf8(value: unknown, dialect: Dialect, suffix: string): Bytes {
  return writeFast(value, dialect, 0, suffix, true) as Bytes | undefined ??
    toUtf8(new Writer(dialect).write(value) + suffix);
}
