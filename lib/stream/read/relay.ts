/** Hands a reader's values to whoever reads the stream, and loses none to a later fault. */

import type { Grammar } from "../../decode/grammar.ts";
import type { JsonInput } from "../../decode/unicode.ts";
import { ignore } from "../../errors/ignore.ts";
import { type Reader, readNext } from "./reader.ts";
import { NOTHING } from "./window.ts";

/** A chunk is decoded at its write, up to this many values. The rest wait for the reader. */
const BATCH = 16_384;

/**
 * Stands between a `TransformStream` and the stream that users read. The `TransformStream` gives
 * the writable side its standard behaviour, but it would discard its queued values at a fault. So
 * it carries only a signal for each chunk. The values go to a second stream, which fails only when
 * its queue is empty.
 */
export class Relay {
  readonly #reader: Reader;
  readonly #grammar: Grammar;
  #input!: TransformStreamDefaultController;
  #output!: ReadableStreamDefaultController;
  #failure: { reason: unknown } | undefined;
  /** Whether a signal is awaited. Older Cloudflare Workers transform without being asked. */
  #asked = false;
  /** Whether the last batch was full. */
  #behind = false;
  /** Resumes a close that is waiting for the reader to catch up. */
  #caughtUp: () => void = ignore;

  /** Settles once every promise from `onError` has. It never rejects. */
  #reports: Promise<unknown> | undefined;

  constructor(reader: Reader, grammar: Grammar) {
    this.#reader = reader;
    this.#grammar = grammar;
  }

  /** An async `onError` holds the next chunk back, and fails the stream as one that throws does. */
  watch(result: unknown): void {
    if (typeof (result as PromiseLike<unknown>)?.then !== "function") return;
    const report = Promise.resolve(result).catch((error) => {
      this.#input.error(error);
      this.#fail(error);
    });
    this.#reports = this.#reports?.then(() => report) ?? report;
  }

  transformer(): Transformer<JsonInput, unknown> {
    const { inbox } = this.#reader.window;
    return {
      start: (controller) => {
        this.#input = controller;
      },
      transform: (chunk, controller) => {
        inbox.feed(chunk);
        const count = this.#decode();
        if (count > 0 && this.#asked) {
          this.#asked = false;
          controller.enqueue(undefined);
        }
        return this.#reports as Promise<void> | undefined;
      },
      flush: async () => {
        if (this.#behind) await new Promise<void>((resolve) => this.#caughtUp = resolve);
        if (this.#failure) throw this.#failure.reason;
        inbox.end();
        do this.#decode(); while (this.#behind);
        if (this.#reports) await this.#reports;
      },
    };
  }

  source(signals: ReadableStreamDefaultReader): UnderlyingDefaultSource {
    signals.closed.then(
      () => this.#failure || this.#output.close(),
      (reason) => this.#fail(reason),
    );
    return {
      start: (controller) => {
        this.#output = controller;
      },
      pull: () => {
        const isAnswered = this.#behind && this.#catchUp();
        if (isAnswered) return;
        if (this.#failure) return this.#output.error(this.#failure.reason);
        this.#asked = true;
        return signals.read().then(ignore, ignore);
      },
      cancel: (reason) => {
        this.#fail(reason);
        return signals.cancel(reason).catch(ignore);
      },
    };
  }

  /** Queues a batch of values, and says how many. */
  #decode(): number {
    let count = 0;
    this.#behind = false;
    while (!this.#behind) {
      const value = readNext(this.#reader, this.#grammar);
      if (value === NOTHING) break;
      this.#output.enqueue(value);
      count++;
      this.#behind = count === BATCH;
    }
    return count;
  }

  /** Decodes more of a huge chunk, and says whether the waiting read has its answer. */
  #catchUp(): boolean {
    try {
      return this.#decode() > 0;
    } catch (error) {
      this.#input.error(error);
      this.#fail(error);
      return true;
    } finally {
      if (!this.#behind) this.#caughtUp();
    }
  }

  #fail(reason: unknown): void {
    this.#failure ??= { reason };
    this.#caughtUp();
    if (!this.#behind && this.#output.desiredSize === 0) this.#output.error(this.#failure.reason);
  }
}
