/** Chooses between the fast path and the writer. */

import type { Dialect } from "./dialect.ts";
import { writeNatively } from "./native.ts";
import { Writer } from "./writer.ts";

/** The text of `value`, as a whole document or as the item at `index` of a top-level array. */
export function write(value: unknown, dialect: Dialect, index?: number): string {
  return writeNatively(value, dialect, index === undefined ? 0 : 1) ??
    new Writer(dialect).write(value, index);
}
