/** Turns the text of a value into chunks, as fast as a reader asks for them. */

import { Encoder } from "../../encode/encoder.ts";
import { DEFAULTS } from "../../options/coder.ts";
import { toUtf8 } from "../../text/utf8.ts";
import { ignore } from "../../errors/ignore.ts";
import { TIME_TO_SEND } from "../../promises/pending.ts";
import { PendingValues } from "./pending_values.ts";
import { CHUNK_IS_FULL, Piecewise, type Task } from "./piecewise.ts";

type Bytes = Uint8Array<ArrayBuffer>;

/**
 * How many milliseconds written text waits for more before it is sent. A shorter wait makes smaller
 * chunks, and a longer one delays the reader.
 */
const PATIENCE = 2;

export interface StreamRules {
  encoder: Encoder;
  /** Whether each item gets a line, in place of one text for the whole. */
  lines: boolean;
  /** Whether it is the body of a response, whose status must get out before an error. */
  isBody?: boolean;
}

class Pump implements UnderlyingDefaultSource<Bytes> {
  readonly #pending: PendingValues;
  readonly #writer: Piecewise;
  readonly #task: Task;
  readonly #signal: AbortSignal | undefined;
  readonly #isBody: boolean;
  #output!: ReadableStreamDefaultController<Bytes>;
  /** Whether a read is waiting for a chunk. */
  #wanted = false;
  #hasSent = false;
  #wake: () => void = ignore;
  /** Whether the task is waiting for a promise or a source. */
  #waiting = false;
  /** Whether a cancellation or an abort has ended the stream. */
  #stopped = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(value: unknown, { encoder, lines, isBody }: StreamRules, signal?: AbortSignal) {
    this.#isBody = isBody === true;
    this.#pending = new PendingValues(encoder);
    const writer = new Piecewise(encoder, this.#pending);
    this.#writer = writer;
    try {
      this.#pending.track(value);
      this.#task = lines ? writer.lines(value) : writer.document(value);
    } catch (error) {
      // An `is` of the user's, or a proxy, has thrown. That fails the stream, as it would later.
      this.#task = failing(error);
    }
    this.#signal = signal;
  }

  start(output: ReadableStreamDefaultController<Bytes>): void {
    this.#output = output;
    if (this.#signal?.aborted) return this.#abort();
    this.#signal?.addEventListener("abort", this.#abort);
    this.#run().finally(() => this.#signal?.removeEventListener("abort", this.#abort));
  }

  pull(): void {
    this.#wanted = true;
    this.#wake();
    if (this.#waiting) this.#sendSoon();
  }

  async cancel(reason: unknown): Promise<void> {
    this.#stopped = true;
    this.#signal?.removeEventListener("abort", this.#abort);
    clearTimeout(this.#timer);
    this.#wake();
    const closed = this.#pending.end(reason);
    // A generator that is waiting closes only when its wait is over, which may be never.
    if (!this.#waiting) await closed;
  }

  readonly #abort = (): void => {
    const { reason } = this.#signal!;
    this.cancel(reason);
    this.#output.error(reason);
  };

  async #run(): Promise<void> {
    const writer = this.#writer;
    try {
      await this.#demand();
      await this.#drive(this.#task);
      // Any source that is still open has been dropped by a replacer.
      this.#pending.end();
      await this.#flush();
      if (!this.#stopped) this.#output.close();
    } catch (thrown) {
      const error = writer.explain(thrown);
      this.#waiting = false;
      this.#pending.end(error);
      await this.#flush();
      if (this.#isBody) await this.#letStatusOut();
      if (!this.#stopped) this.#output.error(error);
    }
  }

  /**
   * Gives a server the time to send the status before the body fails. Some servers send the status
   * only with a first chunk, so an empty chunk is sent if there has been none.
   */
  async #letStatusOut(): Promise<void> {
    if (!this.#hasSent && !this.#stopped) this.#send();
    await this.#demand();
    if (this.#stopped) return;
    // A cancellation clears the timer, and ends the wait itself.
    await new Promise<void>((resolve) => {
      this.#wake = () => this.#stopped && resolve();
      this.#timer = setTimeout(resolve, TIME_TO_SEND);
    });
  }

  /** Runs a task to its end, or until the stream is stopped, and does what it asks for. */
  async #drive(task: Task): Promise<void> {
    let answer: unknown;
    while (!this.#stopped) {
      const step = task.next(answer);
      if (step.done === true) return;
      const request = step.value;
      if (request === CHUNK_IS_FULL) {
        await this.#flush();
        await this.#demand();
      } else if ("inner" in request) {
        await this.#drive(request.inner);
      } else {
        this.#waiting = true;
        this.#sendSoon();
        answer = await request.awaited;
        this.#waiting = false;
        // The task will never get this result, so its promises and sources are seen to here.
        if (this.#stopped) this.#pending.track(answer);
      }
    }
  }

  #demand(): Promise<void> | undefined {
    if (this.#wanted || this.#stopped) return undefined;
    return new Promise((resolve) => this.#wake = resolve);
  }

  /** Sends what there is, once it is wanted. */
  async #flush(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#writer.text === "") return;
    await this.#demand();
    if (!this.#stopped) this.#send();
  }

  /**
   * Sends the text if the task stays waiting for `PATIENCE`. A source whose items are ready never
   * lets the timer fire, so its chunks are full.
   */
  #sendSoon(): void {
    if (this.#timer !== undefined || this.#stopped || !this.#wanted || this.#writer.text === "") {
      return;
    }
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      this.#send();
    }, PATIENCE);
  }

  #send(): void {
    const { text } = this.#writer;
    this.#writer.text = "";
    this.#wanted = false;
    this.#hasSent = true;
    this.#output.enqueue(toUtf8(text));
  }
}

// deno-lint-ignore require-yield
function* failing(error: unknown): Task {
  throw error;
}

export function streamWith(
  value: unknown,
  rules: StreamRules,
  signal?: AbortSignal,
): ReadableStream<Bytes> {
  return new ReadableStream(new Pump(value, rules, signal), { highWaterMark: 0 });
}

/** Closes the sources and watches the promises of a value whose stream could not be made. */
export function closeUnstreamed(value: unknown, reason: unknown): void {
  streamWith(value, { encoder: new Encoder(DEFAULTS, "stream"), lines: false }).cancel(reason)
    .catch(ignore);
}
