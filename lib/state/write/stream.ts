/** Writes the texts of a stream, for a page or for a body: the state, then each promise's part. */

import { signalIn } from "../../options/signal.ts";
import { callback, optionOf } from "../../options/table.ts";
import { TIME_TO_SEND } from "../../promises/pending.ts";
import { watchEverywhere, watchSkipped } from "../../promises/unwritten.ts";
import { Watcher } from "../../promises/watcher.ts";
import { rulesReader, type StateRules } from "./options.ts";
import type { Expected, Listener } from "./walk.ts";
import { StateWriter } from "./writer.ts";

/** What a page is told in place of a reason, which may hold secrets. */
const WITHHELD = "The server could not provide this value";

const defaultRules = /* @__PURE__ */ rulesReader();

type OnError = (error: unknown) => unknown;

/** Makes a chunk of a text. */
type Framing<Chunk> = (text: string, isFirst: boolean) => Chunk;

/** A promise whose part has not been sent. */
interface Outstanding extends Expected {
  /**
   * Whether the promise is inside a value that `onError` has returned. Calling `onError` for it too
   * might never end.
   */
  isFromOnError: boolean;
  /** Whether its rejection is with `onError` now. */
  isRejected: boolean;
}

/** What a promise holds of its stream. */
interface Link {
  /** The promise may never settle, so this is removed when the stream ends. */
  settle: ((pending: Outstanding, fulfilled: boolean, result: unknown) => void) | undefined;
  /** Watches the results that are not sent. */
  readonly unsent: Watcher;
}

/**
 * Reports a promise's outcome through `link`. It is no method, so that a promise that never settles
 * does not keep the whole stream in memory.
 */
function follow(promise: PromiseLike<unknown>, pending: Outstanding, link: Link): void {
  const settled = (fulfilled: boolean) => (result: unknown): void =>
    link.settle ? link.settle(pending, fulfilled, result) : watchEverywhere(result, link.unsent);
  Promise.resolve(promise).then(settled(true), settled(false));
}

class StateSource<Chunk> implements UnderlyingDefaultSource<Chunk>, Listener {
  readonly #rules: StateRules;
  readonly #writer: StateWriter;
  readonly #frame: Framing<Chunk>;
  readonly #onError: OnError | undefined;
  readonly #signal: AbortSignal | undefined;
  readonly #link: Link = {
    settle: (...outcome) => this.#settle(...outcome),
    unsent: new Watcher(),
  };
  readonly #pending = new Set<Outstanding>();
  readonly #skipped = new Watcher();
  #output!: ReadableStreamDefaultController<Chunk>;
  #isWritingReason = false;
  #failure: { reason: unknown } | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** Whether a read is waiting for a chunk. */
  #wanted = false;

  constructor(rules: StateRules, options: object | undefined, frame: Framing<Chunk>) {
    const onError = optionOf(options, "onError") ?? optionOf(options, "on_error");
    this.#onError = onError === undefined ? undefined : callback<OnError>(onError, "onError");
    this.#signal = signalIn(options);
    this.#rules = rules;
    this.#frame = frame;
    this.#writer = new StateWriter(rules, this);
  }

  start(output: ReadableStreamDefaultController<Chunk>): void {
    this.#output = output;
  }

  /** Sends the first chunk, or throws. */
  begin(data: unknown): void {
    try {
      this.#signal?.addEventListener("abort", this.#abort);
      this.#send(this.#writer.write(data), true);
    } catch (error) {
      this.#stop();
      throw error;
    }
  }

  pull(): void {
    this.#wanted = true;
    this.#failSoon();
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#stop();
  }

  onPromise(promise: PromiseLike<unknown>, expected: Expected): void {
    const pending = { ...expected, isFromOnError: this.#isWritingReason, isRejected: false };
    this.#pending.add(pending);
    follow(promise, pending, this.#link);
    if (this.#signal?.aborted) queueMicrotask(() => this.#reject(pending, this.#signal!.reason));
  }

  onUnsent(promise: PromiseLike<unknown>): void {
    watchEverywhere(promise, this.#link.unsent);
  }

  onSkipping(object: object): void {
    watchSkipped(object, this.#rules.style.skip, this.#skipped);
  }

  readonly #abort = (): void => {
    for (const pending of [...this.#pending]) this.#reject(pending, this.#signal!.reason);
  };

  #settle(pending: Outstanding, fulfilled: boolean, result: unknown): void {
    if (!this.#pending.has(pending) || pending.isRejected) {
      watchEverywhere(result, this.#link.unsent);
    } else if (fulfilled) this.#sendPart(pending, true, result);
    else this.#reject(pending, result);
  }

  async #reject(pending: Outstanding, error: unknown): Promise<void> {
    if (!this.#pending.has(pending) || pending.isRejected) return;
    pending.isRejected = true;
    try {
      const reason = pending.isFromOnError ? undefined : await this.#onError?.(error);
      this.#sendPart(pending, false, reason === undefined ? new Error(WITHHELD) : reason);
    } catch (thrown) {
      this.#fail(thrown);
    }
  }

  #sendPart(pending: Outstanding, fulfilled: boolean, value: unknown): void {
    // The stream may have ended while `onError` was at work.
    if (!this.#pending.has(pending)) return watchEverywhere(value, this.#link.unsent);
    this.#isWritingReason = !fulfilled || pending.isFromOnError;
    try {
      const text = this.#writer.write(value, { expected: pending, isFulfilled: fulfilled });
      this.#pending.delete(pending);
      this.#send(text, false);
    } catch (thrown) {
      watchEverywhere(value, this.#link.unsent);
      this.#fail(thrown);
    }
  }

  #send(text: string, isFirst: boolean): void {
    this.#wanted = false;
    this.#output.enqueue(this.#frame(text, isFirst));
    if (this.#pending.size > 0) return;
    this.#stop();
    // A callback may have failed the stream while this text was written.
    if (this.#failure === undefined) this.#output.close();
  }

  /**
   * Fails the stream. It first sends a rejection for each outstanding promise, because a browser
   * may not tell a page that its connection has broken.
   */
  #fail(reason: unknown): void {
    if (this.#link.settle === undefined) return;
    this.#failure = { reason };
    for (const pending of this.#pending) {
      const writer = new StateWriter(defaultRules(undefined));
      this.#send(
        writer.write(new Error(WITHHELD), { expected: pending, isFulfilled: false }),
        false,
      );
    }
    this.#stop();
    this.#failSoon();
  }

  /** Errors a stream that has failed, once its reader has had every chunk. */
  #failSoon(): void {
    if (this.#failure === undefined || !this.#wanted) return;
    this.#timer ??= setTimeout(() => this.#output.error(this.#failure!.reason), TIME_TO_SEND);
  }

  #stop(): void {
    this.#link.settle = undefined;
    this.#pending.clear();
    this.#signal?.removeEventListener("abort", this.#abort);
  }
}

/** The stream of `data`. It throws if the first chunk cannot be written. */
export function stateStream<Chunk>(
  data: unknown,
  rules: StateRules,
  options: object | undefined,
  frame: Framing<Chunk>,
): ReadableStream<Chunk> {
  const source = new StateSource(rules, options, frame);
  const stream = new ReadableStream(source, { highWaterMark: 0 });
  source.begin(data);
  return stream;
}
