/**
 * The fast path for many small values: a run of them goes to the engine as one array, since each
 * call of `JSON.parse` costs about as much as such a value does.
 *
 * Each has balanced brackets, so if the array is valid, its items are those values. They are
 * consumed one at a time, and are dropped if the text or the options change meanwhile.
 */

import { SMALL_CONTAINER } from "../../decode/fast/extent.ts";
import { parseNatively } from "../../decode/fast/native.ts";
import type { Grammar } from "../../decode/grammar.ts";
import { releaseLastMatch } from "../../text/strings.ts";
import { NOTHING, type Window } from "./window.ts";

/**
 * A run is at most about this long: a longer one holds more values in memory, and gains no more.
 */
const RUN_LENGTH = 16_384;

export class Batch {
  readonly #text: string;
  readonly #grammar: Grammar;
  /** Where each value's text begins, and where the last one's ends. */
  readonly #bounds: number[];
  /** None if the run is left to the parser. */
  readonly #values: unknown[] | undefined;
  #next = 0;

  /** Reads the run that begins at the window's index. */
  constructor({ text, index }: Window, grammar: Grammar) {
    const { maxSize, reviver } = grammar.settings;
    const tokens: string[] = [];
    this.#bounds = [index];
    this.#text = text;
    this.#grammar = grammar;
    // A callback must not run before its value's turn.
    if (grammar.filter || reviver) return;
    SMALL_CONTAINER.lastIndex = index;
    for (let start = index; start < index + RUN_LENGTH;) {
      const isSmall = SMALL_CONTAINER.test(text);
      if (!isSmall) break;
      const end = SMALL_CONTAINER.lastIndex;
      if (maxSize > 0 && 3 * (end - start) > maxSize) break;
      tokens.push(text.slice(start, end));
      this.#bounds.push(end);
      start = end;
    }
    releaseLastMatch();
    if (tokens.length > 0) {
      this.#values = parseNatively(`[${tokens.join()}]`, grammar, -1) as unknown[] | undefined;
    }
  }

  /** Whether the window is still within this run. */
  covers({ text, index }: Window, grammar: Grammar): boolean {
    return index < this.#bounds.at(-1)! && grammar === this.#grammar && text === this.#text;
  }

  /** Consumes the next value, or gives `NOTHING` if it must be read by itself. */
  take(window: Window): unknown {
    if (this.#values === undefined || window.index !== this.#bounds[this.#next]) return NOTHING;
    this.#next++;
    window.index = this.#bounds[this.#next]!;
    window.consume();
    return this.#values[this.#next - 1];
  }
}
