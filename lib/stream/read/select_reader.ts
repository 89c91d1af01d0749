/** The `"select"` format: the values that any of some paths match, in the document's order. */

import type { Grammar } from "../../decode/grammar.ts";
import { pointerStep } from "../../pointer.ts";
import { DocumentReader } from "./document_reader.ts";
import { NOTHING } from "./window.ts";

/** A value that the format `"select"` gives. */
export interface Selected {
  /** Where it is in the document, as a JSON Pointer. */
  path: string;
  /** The decoded value. */
  value: unknown;
}

/** The keys of a path, where `*` stands for any. */
type Pattern = readonly string[];

/** A place in the document. */
interface Match {
  /** The patterns that lead through or to it. */
  patterns: readonly Pattern[];
  /** Its pointer, if there are any. */
  path: string;
}

const NO_MATCH: Match = { patterns: [], path: "" };

export class SelectReader extends DocumentReader<Match> {
  readonly #root: Match;
  /** The place of the value in hand. */
  #match = NO_MATCH;
  /** Reads the last value again, for the longer paths that lead into it. */
  #inner: SelectReader | undefined;

  constructor(patterns: readonly Pattern[], path = "") {
    super();
    this.#root = { patterns, path };
  }

  override read(grammar: Grammar): unknown {
    const within = this.#inner ? this.#inner.read(grammar) : NOTHING;
    if (within !== NOTHING) return within;
    this.#inner = undefined;
    const value = super.read(grammar);
    if (value === NOTHING) return NOTHING;
    const { patterns, path } = this.#match, depth = this.frames.length;
    if (patterns.some(({ length }) => length > depth) && /^[[{]/.test(this.lastValueText)) {
      const longer = patterns.filter(({ length }) => length > depth).map((keys) =>
        keys.slice(depth)
      );
      const { inbox } = (this.#inner = new SelectReader(longer, path)).window;
      inbox.feed(this.lastValueText);
      inbox.end();
    }
    return { path, value } satisfies Selected;
  }

  protected takes(): boolean {
    const depth = this.frames.length, parent = this.frames.at(-1);
    if (parent === undefined) this.#match = this.#root;
    else if (parent.note === NO_MATCH) this.#match = NO_MATCH;
    else {
      const { key, note } = parent;
      const patterns = note.patterns.filter((keys) =>
        keys[depth - 1] === "*" || keys[depth - 1] === String(key)
      );
      this.#match = patterns.length === 0
        ? NO_MATCH
        : { patterns, path: note.path + pointerStep(key) };
    }
    return this.#match.patterns.some(({ length }) => length === depth);
  }

  protected noteFor(): Match {
    return this.#match;
  }
}
