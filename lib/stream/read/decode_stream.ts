/** Decoding as a web stream. */

import type { Grammar } from "../../decode/grammar.ts";
import type { JsonInput } from "../../decode/unicode.ts";
import { Transform } from "../transform.ts";
import { type JsonDecodeStreamOptions, openReader } from "./options.ts";
import { PartialReader } from "./partial_reader.ts";
import type { Selected } from "./select_paths.ts";
import { type Reader, readNext } from "./reader.ts";
import { Relay } from "./relay.ts";
import { NOTHING } from "./window.ts";

/** The type of a `JsonDecodeStream`'s values: `Selected` under `"select"`, or else `unknown`. */
export type Decoded<Format> = [Format] extends [never] ? unknown : Selected;

/**
 * The transformer for a reader that gives at most one value for each chunk. A chunk is taken only
 * when a read is waiting, so no value is ever queued that an error could discard. That makes the
 * slower `Relay` unnecessary.
 */
function oneValueAChunk(reader: Reader, grammar: Grammar): Transformer<JsonInput, unknown> {
  const { inbox } = reader.window;
  function give(output: TransformStreamDefaultController): void {
    const value = readNext(reader, grammar);
    if (value !== NOTHING) output.enqueue(value);
  }
  return {
    transform(chunk, output) {
      inbox.feed(chunk);
      give(output);
    },
    flush(output) {
      inbox.end();
      give(output);
    },
  };
}

/**
 * Turns bytes or strings into values, for `pipeThrough`. It reads concatenated values by default,
 * JSON Lines, the items of one array of any size, the values that paths select in a document, or
 * one document's value while it arrives. {@linkcode DecodeStreamProperties} and
 * {@linkcode CoderProperties} describe the options.
 *
 * It settles as any `TransformStream` does, except that every value before a fault is delivered,
 * however slow the reader.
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
export class JsonDecodeStream<Format extends "select" = never>
  extends Transform<JsonInput, Decoded<Format>> {
  /** Makes a stream of `{ path, value }`. */
  constructor(options: JsonDecodeStreamOptions & { format: Format });
  /** Makes a stream. An unknown option or an invalid value throws. */
  constructor(options?: JsonDecodeStreamOptions);
  constructor(options?: JsonDecodeStreamOptions) {
    const [reader, grammar] = openReader(options, (result) => relay!.watch(result));
    const relay: Relay | undefined = reader instanceof PartialReader
      ? undefined
      : new Relay(reader, grammar);
    super(
      (relay?.transformer() ?? oneValueAChunk(reader, grammar)) as Transformer<JsonInput, never>,
    );
    if (relay === undefined) return;
    const { readable: signals, writable } = this;
    const readable = new ReadableStream(relay.source(signals.getReader()), { highWaterMark: 0 });
    Object.defineProperties(this, {
      readable: { value: readable, enumerable: true },
      writable: { value: writable, enumerable: true },
    });
  }
}
