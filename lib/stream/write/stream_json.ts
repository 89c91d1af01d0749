/** One value of any size as a stream of bytes. */

import { cacheByOptions } from "../../options/cache.ts";
import { coderChecks } from "../../options/coder.ts";
import type { JsonXSOptions } from "../../options/coder_types.ts";
import { signalIn } from "../../options/signal.ts";
import { oneOf, OptionTable } from "../../options/table.ts";
import { encoderIn, withReplacer } from "./options.ts";
import { closeUnstreamed, type StreamRules, streamWith } from "./pump.ts";

/** What `streamJson` takes beside the coder's options. */
export interface StreamJsonProperties {
  /** `"lines"` gives a line to each item of a top-level array or iterable. */
  format?: "lines" | undefined;
  /** An abort closes every iterator in the value and errors the stream, even an unread stream. */
  signal?: AbortSignal | null | undefined;
}

/** The options of `streamJson`. */
export type StreamJsonOptions = JsonXSOptions & StreamJsonProperties;

const OWN = ["signal"];

const OPTIONS = /* @__PURE__ */ new OptionTable(() => ({
  ...coderChecks(),
  format: oneOf("lines"),
}));

const resolve = /* @__PURE__ */ cacheByOptions(
  (options): StreamRules => {
    const { format, ...changes } = OPTIONS.read(options, OWN);
    return { encoder: encoderIn(format, changes, "stream"), lines: format === "lines" };
  },
  { table: OPTIONS, ignored: OWN, late: { name: "replacer", bind: withReplacer } },
);

/**
 * Writes one value of any size as UTF-8, in chunks of about 64 KiB. Anywhere in it, an async
 * iterable, a `ReadableStream` or a generator is written as an array, and a promise as its result.
 * When the stream ends, each of those iterators is closed. A failure errors the stream, so that a
 * reader cannot take part of the text for the whole.
 *
 * {@linkcode StreamJsonProperties} and {@linkcode CoderProperties} describe the options.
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
  try {
    return streamWith(value, resolve(options), signalIn(options));
  } catch (error) {
    closeUnstreamed(value, error);
    throw error;
  }
}
