/** What the stream formats have in common. */

import { Fault } from "../../decode/fault.ts";
import type { Grammar } from "../../decode/grammar.ts";
import { NOTHING, type Window } from "./window.ts";

/** Takes chunks through its window's inbox, and gives values. */
export interface Reader {
  readonly window: Window;
  /** The text of the value that `read` has returned last. */
  readonly lastValueText: string;
  /** The next value, or `NOTHING` if it has not arrived or none is left. Throws a `Fault`. */
  read(grammar: Grammar): unknown;
}

/** The reader's next value or `NOTHING`, with a fault placed in the stream. */
export function readNext(reader: Reader, grammar: Grammar): unknown {
  const { window } = reader;
  try {
    if (window.unreported === undefined) return reader.read(grammar);
  } catch (thrown) {
    if (!(thrown instanceof Fault && window.waitsForWords)) throw window.toError(thrown);
    window.unreported = thrown;
  }
  // The message quotes a whole word, which must not depend on where the chunks are cut.
  while (window.unreported.needsMoreThan(window.text)) {
    const hasMore = window.extend();
    if (hasMore) continue;
    if (window.atEnd) break;
    return NOTHING;
  }
  throw window.toError(window.unreported);
}
