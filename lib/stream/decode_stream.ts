/** Decoding as a web stream. */

import type { JsonInput } from "../decode/unicode.ts";
import { type JsonDecodeStreamOptions, openReader } from "./options.ts";
import { readNext } from "./reader.ts";
import { NOTHING } from "./window.ts";

/** Values are parsed this many at a time: fewer costs more promises, more holds more memory. */
const BATCH = 64;

/** A promise that is settled from outside. */
class Signal {
  resolve!: () => void;
  reject!: (reason: unknown) => void;
  readonly promise = new Promise<void>((resolve, reject) => {
    this.resolve = resolve;
    this.reject = reject;
  });
}

/**
 * Turns bytes or strings into values, for `pipeThrough`. It reads concatenated values by default,
 * JSON Lines, or the items of one array of any size.
 *
 * Every value before a fault is delivered, however slow the reader. A `TransformStream` discards
 * its queue when it fails, so this is a pair of streams with the same interface and no subclass.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { JsonDecodeStream } from "@json-xs/core";
 *
 * const { body } = new Response('{"count":2,"data":[{"id":1},{"id":2}]}');
 * const items = body!.pipeThrough(new JsonDecodeStream({ format: "array", path: "/data" }));
 * assertEquals(await Array.fromAsync(items), [{ id: 1 }, { id: 2 }]);
 * ```
 */
export class JsonDecodeStream {
  /** The values. */
  readonly readable: ReadableStream<unknown>;
  /** Takes the chunks. A write finishes when its values have been read. */
  readonly writable: WritableStream<JsonInput>;

  /** Makes a stream. An unknown option or an invalid value throws. */
  constructor(options?: JsonDecodeStreamOptions) {
    const [reader, grammar] = openReader(options);
    const { inbox } = reader.window;
    let input: WritableStreamDefaultController;
    /** Settled when there is something new for a waiting read. */
    let news: Signal | undefined;
    /** Settled when the last chunk has given all its values. */
    let drained: Signal | undefined;
    let failure: { reason: unknown } | undefined;

    function fail(reason: unknown): void {
      failure ??= { reason };
      input.error(reason);
      drained?.reject(reason);
      news?.resolve();
    }

    // With no queue of its own to fill, the stream pulls only when every earlier value is read.
    function pull(output: ReadableStreamDefaultController): void | Promise<void> {
      if (failure) return output.error(failure.reason);
      let count = 0;
      try {
        for (let value; count < BATCH && (value = readNext(reader, grammar)) !== NOTHING; count++) {
          output.enqueue(value);
        }
      } catch (error) {
        fail(error);
      }
      if (count > 0) return;
      if (failure) return pull(output);
      if (inbox.ended) return output.close();
      drained?.resolve();
      news = new Signal();
      return news.promise.then(() => pull(output));
    }

    this.readable = new ReadableStream({ pull, cancel: fail }, { highWaterMark: 0 });
    this.writable = new WritableStream({
      start(controller) {
        input = controller;
      },
      write(chunk) {
        drained = new Signal();
        try {
          inbox.feed(chunk);
          news?.resolve();
        } catch (error) {
          fail(error);
        }
        return drained.promise;
      },
      close() {
        inbox.end();
        news?.resolve();
      },
      abort: fail,
    });
  }
}
