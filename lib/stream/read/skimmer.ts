/**
 * The fast path for a large document: a run of members that has arrived whole goes to the engine,
 * inside a pair of brackets, in place of being read a token at a time.
 *
 * If the engine accepts that text, the run is those members and no part of another. It must be
 * strict JSON with no repeated key, which could hide a fault or a match. Anything else is declined,
 * so every error is still the token reader's.
 */

import { runEnd } from "../../decode/fast/extent.ts";
import { alwaysDeclines, parseNatively } from "../../decode/fast/native.ts";
import type { Grammar } from "../../decode/grammar.ts";
import type { Settings } from "../../options/coder.ts";
import { exceedsSize } from "../../text/utf8.ts";
import type { Window } from "./window.ts";

/** A run is at most this long: a longer one holds more values in memory, and gains no more. */
const RUN_LENGTH = 65_536;
/**
 * How much text may be looked at in vain, as a multiple of all that has been read. This bound keeps
 * the time linear.
 */
const WASTE = 4;

/**
 * A run is read under all of the stream's settings but these. Its end is found by the rules of
 * strict JSON, so it may use no other syntax: `relaxed` would take the run `1,` out of `[1,,2]`.
 */
const SWITCHED_OFF: Partial<Settings> = {
  allowDupkeys: false,
  relaxed: false,
  allowSinglequote: false,
  allowBarekey: false,
  loose: false,
  allowTags: false,
};

/** Some members, as an array or an object, and where their text ends in the window. */
export interface Run {
  members: object | undefined;
  end: number;
}

export class Skimmer {
  readonly #grammar: Grammar;
  #wasted = 0;

  constructor(grammar: Grammar) {
    this.#grammar = { ...grammar, settings: { ...grammar.settings, ...SWITCHED_OFF } };
  }

  /** Whether runs may be read under `grammar`. A callback must not run before its value's turn. */
  static suits({ settings, filter, numberTypes }: Grammar): boolean {
    return !alwaysDeclines(settings) && !numberTypes && !filter && !settings.reviver;
  }

  /**
   * Reads the run that begins at the window's index, inside `depth` containers, and consumes
   * nothing. A run with no `members` is declined.
   */
  read(window: Window, isArray: boolean, depth: number): Run {
    const { index } = window;
    if (this.#wasted > WASTE * (window.progress + RUN_LENGTH)) {
      return { members: undefined, end: index };
    }
    const ahead = window.text.slice(index, index + RUN_LENGTH);
    const length = runEnd(ahead);
    const text = ahead.slice(0, length);
    const grammar = this.#grammar;
    const members = length === 0 || exceedsSize(text, grammar.settings.maxSize)
      ? undefined
      : parseNatively(isArray ? `[${text}]` : `{${text}}`, grammar, depth - 1) as
        | object
        | undefined;
    if (members === undefined) this.noteWaste(length || ahead.length);
    return { members, end: index + length };
  }

  noteWaste(length: number): void {
    this.#wasted += length;
  }
}
