/** Writing a JSON response. */

import { cacheByOptions } from "../options/cache.ts";
import { coderChecks, type JsonXSOptions } from "../options/coder.ts";
import {
  count,
  type EitherSpelling,
  type Flag,
  flag,
  oneOf,
  optionOf,
  OptionTable,
  string,
} from "../options/table.ts";
import { encoderIn } from "../stream/write/options.ts";
import { streamWith } from "../stream/write/pump.ts";

/** What `jsonResponse` takes beside the coder's options. */
export interface JsonResponseProperties {
  /** The default is 200. */
  status: number;
  /** The text after the status. */
  statusText: string;
  /** More headers. They may replace the `Content-Type`. */
  headers: HeadersInit;
  /** Makes the body `streamJson`'s, so that the value may hold promises and sources. */
  stream: Flag;
  /** With `stream`, `"lines"` sends JSON Lines. */
  format: "lines";
}

/** The options of `jsonResponse`. `convertBlessed` is on by default. */
export type JsonResponseOptions =
  & JsonXSOptions
  & EitherSpelling<JsonResponseProperties>;

const OWN = ["headers"];

const OPTIONS = /* @__PURE__ */ new OptionTable(() => ({
  ...coderChecks(),
  status: count(),
  statusText: string,
  stream: flag,
  format: oneOf("lines"),
}));

const resolve = /* @__PURE__ */ cacheByOptions((options) => {
  const { status = 200, statusText = "", stream, format, ...changes } = OPTIONS.read(options, OWN);
  if (format && !stream) throw new TypeError('Option "format" needs the option "stream"');
  const encoder = encoderIn(
    format,
    { convertBlessed: true, ...changes },
    stream ? "stream" : "response",
  );
  return { status, statusText, stream, lines: format === "lines", encoder };
}, OWN);

/**
 * Makes a response whose body is `value` as JSON, with big integers exact and dates as text.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { jsonResponse } from "@json-xs/core/http";
 *
 * const response = jsonResponse({ id: 2n ** 63n, at: new Date(0) }, { status: 201 });
 * assertEquals(await response.text(), '{"id":9223372036854775808,"at":"1970-01-01T00:00:00.000Z"}');
 * ```
 *
 * @throws {JsonEncodeError} If the value has no JSON form. Under `stream`, the body fails instead.
 */
export function jsonResponse(value: unknown, options?: JsonResponseOptions): Response {
  const { status, statusText, stream, lines, encoder } = resolve(options);
  const headers = new Headers(optionOf(options, "headers") as HeadersInit | undefined);
  if (!headers.has("content-type")) {
    headers.set("content-type", lines ? "application/x-ndjson" : "application/json");
  }
  const body = stream ? streamWith(value, encoder, lines, undefined) : encoder.encode(value);
  return new Response(body, { status, statusText, headers });
}
