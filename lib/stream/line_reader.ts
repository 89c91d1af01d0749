/** The `"lines"` format (JSON Lines): one value on each line that is not blank. */

import { END } from "../chars.ts";
import { Fault, tooLarge } from "../decode/fault.ts";
import { parseNatively } from "../decode/fast/native.ts";
import type { Grammar } from "../decode/grammar.ts";
import { Parser } from "../decode/parser.ts";
import type { JsonDecodeError } from "../errors.ts";
import { exceedsSize } from "../text.ts";
import type { Reader } from "./reader.ts";
import { NOTHING, Window } from "./window.ts";

const BLANK = Symbol("blank line");

export class LineReader implements Reader {
  readonly window: Window = new Window();
  readonly #onError: ((error: JsonDecodeError) => void) | undefined;
  /** Whether the rest of a bad line is being thrown away. */
  #discarding = false;

  constructor(onError: ((error: JsonDecodeError) => void) | undefined) {
    this.#onError = onError;
  }

  read(grammar: Grammar): unknown {
    const onError = this.#onError;
    for (;;) {
      if (this.#discarding && !this.#discardLine()) return NOTHING;
      try {
        const value = this.#line(grammar);
        if (value !== BLANK) return value;
      } catch (thrown) {
        if (!(thrown instanceof Fault && onError)) throw thrown;
        this.#discarding = true;
        onError(this.#report(thrown));
      }
    }
  }

  #report(fault: Fault): JsonDecodeError {
    const { window } = this;
    const error = window.toError(fault) as JsonDecodeError;
    // Moving the origin up to here keeps the next error from counting the same lines again.
    window.consume();
    window.dropConsumed();
    return error;
  }

  #line(grammar: Grammar): unknown {
    const { window } = this;
    const { maxSize } = grammar.settings;
    let ended: boolean;
    // One byte is spare for a carriage return, which is no part of the value.
    while (!(ended = this.#toLineFeed()) && window.refill(maxSize, 1));
    if (!ended && !window.atEnd) return NOTHING;
    window.join();
    const { text, start, index } = window;
    if (!ended && start === index && !window.bad) return NOTHING;
    const end = index > start && text[index - 1] === "\r" && !window.bad ? index - 1 : index;
    const line = text.slice(start, end);
    if (exceedsSize(line, maxSize)) throw tooLarge(start, maxSize);
    let value = line === "" ? BLANK : parseNatively(line, grammar, 0);
    if (value === undefined) {
      const parser = new Parser(text.slice(0, end), start, grammar);
      value = parser.peek() === END ? BLANK : parser.read(0);
      parser.finish();
    }
    if (!ended && window.bad) throw window.badBytesFault();
    if (ended) window.index++;
    window.consume();
    return value;
  }

  #discardLine(): boolean {
    const { window } = this;
    for (;;) {
      const ended = this.#toLineFeed();
      window.consume();
      if (ended) break;
      window.skipBadBytes();
      if (!window.refill(0) && !window.bad) return false;
    }
    this.#discarding = false;
    return true;
  }

  /** Moves to the next line feed, or else to the end of the piece. */
  #toLineFeed(): boolean {
    const { window } = this;
    const index = window.text.indexOf("\n", window.index);
    window.index = index < 0 ? window.text.length : index;
    return index >= 0;
  }
}
