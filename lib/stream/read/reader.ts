/** What the stream formats have in common. */

import type { Grammar } from "../../decode/grammar.ts";
import type { Window } from "./window.ts";

/** The advice for values that are neither one a line nor in one array. */
export const CONCATENATED = [{ format: "concatenated" }, " reads values one after another"];

/** Takes chunks through its window's inbox, and gives values. */
export interface Reader {
  readonly window: Window;
  /** The next value, or `NOTHING` if it has not arrived or none is left. Throws a `Fault`. */
  read(grammar: Grammar): unknown;
}

/** The reader's next value or `NOTHING`, with a fault placed in the stream. */
export function readNext(reader: Reader, grammar: Grammar): unknown {
  try {
    return reader.read(grammar);
  } catch (thrown) {
    throw reader.window.toError(thrown);
  }
}
