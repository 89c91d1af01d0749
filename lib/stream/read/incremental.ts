/** The state behind a coder's `incr` methods. */

import type { Grammar } from "../../decode/grammar.ts";
import type { JsonInput } from "../../decode/unicode.ts";
import { JsonDecodeError } from "../../errors/errors.ts";
import { ConcatenatedReader } from "./concatenated_reader.ts";
import { readNext } from "./reader.ts";
import { NOTHING } from "./window.ts";

function newReader(): ConcatenatedReader {
  const reader = new ConcatenatedReader();
  // The call that meets a fault throws it, since there may be no other call.
  reader.window.waitsForWords = false;
  return reader;
}

export class Incremental {
  #reader = newReader();
  /** What stopped the reading. It is kept so that trying again runs no callback twice. */
  #failure: { error: unknown } | undefined;
  /** The values that a failed `end` could not return, last first. */
  #undelivered: unknown[] = [];

  feed(chunk: JsonInput): void {
    if (this.#reader.window.inbox.ended) this.#restart();
    this.#reader.window.inbox.feed(chunk);
  }

  /** The next value, or `NOTHING`. */
  next(grammar: Grammar): unknown {
    if (this.#undelivered.length > 0) return this.#undelivered.pop();
    if (this.#failure) throw this.#failure.error;
    try {
      return readNext(this.#reader, grammar);
    } catch (error) {
      this.#failure = { error };
      throw error;
    }
  }

  /** Every complete value. A fault after the first waits for the next call. */
  all(grammar: Grammar): unknown[] {
    const values: unknown[] = [];
    try {
      for (;;) {
        const value = this.next(grammar);
        if (value === NOTHING) break;
        values.push(value);
      }
    } catch (error) {
      if (values.length === 0) throw error;
    }
    return values;
  }

  /** The remaining values. There may be no next call, so a fault cannot wait for one. */
  end(grammar: Grammar): unknown[] {
    this.#reader.window.inbox.end();
    const values = this.all(grammar);
    if (this.#failure) {
      this.#undelivered = values.reverse();
      throw this.#failure.error;
    }
    this.#restart();
    return values;
  }

  get text(): string {
    return this.#reader.window.unconsumed();
  }

  set text(text: string) {
    if (this.#reader.window.inbox.ended) this.#restart();
    const error = this.#failure?.error;
    // The text stops at bad bytes. They go too, but only once the program has been told of a fault.
    if (error instanceof JsonDecodeError && (error.code === "encoding" || text === "")) {
      this.#reader.window.discard();
    }
    this.#reader.replace(text);
    this.#failure = undefined;
  }

  skip(): void {
    if (this.#failure?.error instanceof JsonDecodeError) this.#reader.skipFault();
    else this.#reader.skip();
    this.#failure = undefined;
  }

  #restart(): void {
    this.#reader = newReader();
    this.#failure = undefined;
  }
}
