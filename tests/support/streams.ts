/** Shorthands for running values and texts through the streams. */

import { assertEquals } from "@std/assert";
import {
  JsonDecodeStream,
  type JsonDecodeStreamOptions,
  type JsonInput,
  streamJson,
} from "../../mod.ts";
import { cut, readChunks } from "./inputs.ts";
import { pause } from "./pause.ts";
import { textOf } from "./writers.ts";

/** The values and the error that the format `"select"` gives for `text`. */
export const select = (text: string, paths: string[], options?: object) =>
  readChunks([text], { format: "select", paths, ...options });

export const decoded = (chunks: Iterable<JsonInput>, options?: JsonDecodeStreamOptions) =>
  ReadableStream.from(chunks).pipeThrough(new JsonDecodeStream(options));

/** Adds each value of `stream` to `into`, and waits for a timer before it reads the next. */
export async function readSlowly(stream: ReadableStream<unknown>, into: unknown[]) {
  for await (const value of stream) {
    into.push(value);
    await pause(1);
  }
}

/** The values, then the error's code and offset, which must not depend on the cut. */
export function items(input: string | Uint8Array, options: JsonDecodeStreamOptions): unknown[] {
  const whole = readChunks([input], { format: "array", ...options });
  assertEquals(readChunks(cut(input, 1), { format: "array", ...options }), whole);
  return whole.error ? [...whole.values, whole.error.code, whole.error.offset] : whole.values;
}

/** The whole text of `streamJson`. */
export const streamed = (value: unknown, options?: object) => textOf(streamJson(value, options));

/** A source that gives `chunk` for ever, counts its reads and reports its cancellation. */
export function endless<T>(chunk: T) {
  const state = { pulls: 0 };
  const cancelled = Promise.withResolvers<unknown>();
  const source = new ReadableStream<T>({
    pull(controller) {
      state.pulls++;
      controller.enqueue(chunk);
    },
    cancel: cancelled.resolve,
  });
  return { source, state, cancelled: cancelled.promise };
}
