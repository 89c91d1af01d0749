/** One value of any size as a stream of bytes. */

import type { Encoder } from "../../encode/encoder.ts";
import { cacheByOptions } from "../../options/cache.ts";
import { coderChecks, type JsonXSOptions } from "../../options/coder.ts";
import { oneOf, OptionTable } from "../../options/table.ts";
import { toUtf8 } from "../../text.ts";
import { ignore } from "../../values/pending.ts";
import { encoderIn } from "./options.ts";
import { Piecewise, type Walk } from "./piecewise.ts";

/** What `streamJson` takes beside the coder's options. */
export interface StreamJsonProperties {
  /** `"lines"` gives a line to each item of a top-level array or iterable. */
  format?: "lines" | undefined;
}

/** The options of `streamJson`. */
export type StreamJsonOptions = JsonXSOptions & StreamJsonProperties;

type Bytes = Uint8Array<ArrayBuffer>;

/** The milliseconds that text waits for more: fewer makes smaller chunks, more delays a reader. */
const PATIENCE = 2;

/** Drives a walk as fast as its reader asks for chunks. */
class Pump implements UnderlyingDefaultSource<Bytes> {
  readonly #writer: Piecewise;
  readonly #walk: Walk;
  #output!: ReadableStreamDefaultController<Bytes>;
  /** Whether a read is waiting for a chunk. */
  #wanted = false;
  #wake: () => void = ignore;
  /** Whether the walk is waiting for a promise or a source. */
  #waiting = false;
  #cancelled = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(value: unknown, encoder: Encoder, lines: boolean) {
    const writer = this.#writer = new Piecewise(encoder);
    writer.adopt(value);
    this.#walk = lines ? writer.lines(value) : writer.document(value);
  }

  start(output: ReadableStreamDefaultController<Bytes>): void {
    this.#output = output;
    this.#run();
  }

  pull(): void {
    this.#wanted = true;
    this.#wake();
    if (this.#waiting) this.#sendSoon();
  }

  async cancel(reason: unknown): Promise<void> {
    this.#cancelled = true;
    clearTimeout(this.#timer);
    this.#wake();
    const closed = this.#writer.sources.closeAll(reason);
    // A generator that is waiting closes only when its wait is over, which may be never.
    if (!this.#waiting) await closed;
  }

  async #run(): Promise<void> {
    const writer = this.#writer;
    try {
      await this.#demand();
      await this.#drive(this.#walk);
      await this.#flush();
      if (!this.#cancelled) this.#output.close();
    } catch (thrown) {
      const error = writer.explain(thrown);
      this.#waiting = false;
      writer.sources.closeAll(error);
      await this.#flush();
      this.#output.error(error);
    }
  }

  async #drive(walk: Walk): Promise<void> {
    for (let step, result: unknown; !this.#cancelled && !(step = walk.next(result)).done;) {
      if (step.value === undefined) {
        await this.#flush();
        await this.#demand();
      } else if (step.value.inner) {
        await this.#drive(step.value.inner);
      } else {
        this.#waiting = true;
        this.#sendSoon();
        result = await step.value.awaited;
        this.#waiting = false;
        if (this.#cancelled) this.#writer.adopt(result);
      }
    }
  }

  #demand(): Promise<void> | undefined {
    if (this.#wanted || this.#cancelled) return undefined;
    return new Promise((resolve) => this.#wake = resolve);
  }

  /** Sends what there is, once it is wanted. */
  async #flush(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#writer.text === "") return;
    await this.#demand();
    if (!this.#cancelled) this.#send();
  }

  /** A source whose items are ready never lets the timer run. */
  #sendSoon(): void {
    if (this.#timer !== undefined || !this.#wanted || this.#writer.text === "") return;
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      this.#send();
    }, PATIENCE);
  }

  #send(): void {
    const { text } = this.#writer;
    this.#writer.text = "";
    this.#wanted = false;
    this.#output.enqueue(toUtf8(text));
  }
}

/** The stream of `value`, as one text or as `lines`. */
export function streamWith(
  value: unknown,
  encoder: Encoder,
  lines: boolean,
): ReadableStream<Bytes> {
  return new ReadableStream(new Pump(value, encoder, lines), { highWaterMark: 0 });
}

const OPTIONS = /* @__PURE__ */ new OptionTable(() => ({
  ...coderChecks(),
  format: oneOf("lines"),
}));

const resolve = /* @__PURE__ */ cacheByOptions((options): [Encoder, boolean] => {
  const { format, ...changes } = OPTIONS.read(options);
  return [encoderIn(format, changes), format === "lines"];
});

/**
 * Writes one value of any size as UTF-8, in chunks of about 64 KiB. Anywhere in it, an async
 * iterable, a `ReadableStream` or a generator is written as an array, and a promise as its result.
 * A cancellation closes every source. A failure errors the stream, so a cut text never parses.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { streamJson } from "@json-xs/core";
 *
 * async function* cursor() {
 *   yield { id: 1n };
 *   yield { id: 2n };
 * }
 * const body = streamJson({ total: Promise.resolve(2), rows: cursor() });
 * assertEquals(await new Response(body).text(), '{"total":2,"rows":[{"id":1},{"id":2}]}');
 * ```
 */
export function streamJson(
  value: unknown,
  options?: StreamJsonOptions,
): ReadableStream<Uint8Array<ArrayBuffer>> {
  return streamWith(value, ...resolve(options));
}
