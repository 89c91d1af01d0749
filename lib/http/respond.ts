/** Writing a JSON response. */

import { cacheByOptions } from "../options/cache.ts";
import { coderChecks } from "../options/coder.ts";
import type { JsonXSOptions } from "../options/coder_types.ts";
import { signalIn } from "../options/signal.ts";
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
import { encoderIn, withReplacer } from "../stream/write/options.ts";
import { closeUnstreamed, streamWith } from "../stream/write/pump.ts";
import { ignore } from "../errors/ignore.ts";
import { watchOutsideInstances } from "../promises/unwritten.ts";
import { passedOn, withoutOldBody } from "./upstream.ts";
import type { UnusedInWriting } from "./unused_options.ts";

/** What `jsonResponse` takes beside the coder's options. */
export interface JsonResponseProperties {
  /** The response's status. The default is 200. */
  status: number;
  /** The text after the status. */
  statusText: string;
  /** More headers. They may replace the `Content-Type`. */
  // Node's types have no global `HeadersInit`, which is what this type comes to.
  headers: NonNullable<ResponseInit["headers"]>;
  /** Streams the body as `streamJson` does, so that the value may hold promises and iterators. */
  stream: Flag;
  /** With `stream`, `"lines"` sends JSON Lines. */
  format: "lines";
  /** With `stream`, an abort closes every iterator and errors the body, even an unread body. */
  signal: AbortSignal | null;
}

/**
 * The options of `jsonResponse`: those of {@linkcode JsonResponseProperties}, and the encoding
 * options of {@linkcode CoderProperties}. `convertBlessed` is on by default.
 */
export type JsonResponseOptions =
  & Omit<JsonXSOptions, keyof UnusedInWriting>
  & UnusedInWriting
  & EitherSpelling<JsonResponseProperties>;

const OWN = ["headers", "signal"];

/** RFC 9110 allows no content with these. */
const BODILESS_STATUSES = [204, 205, 304];

const OPTIONS = /* @__PURE__ */ new OptionTable(() => ({
  ...coderChecks(),
  status: count(),
  statusText: string,
  stream: flag,
  format: oneOf("lines"),
}));

const resolve = /* @__PURE__ */ cacheByOptions(
  (options) => {
    const { status = 200, statusText = "", stream, format, ...changes } = OPTIONS.read(
      options,
      OWN,
    );
    if (format && !stream) throw new TypeError('Option "format" needs the option "stream"');
    const encoder = encoderIn(
      format,
      { convertBlessed: true, ...changes },
      stream ? "stream" : "response",
    );
    return { status, statusText, stream, lines: format === "lines", encoder };
  },
  { table: OPTIONS, ignored: OWN, late: { name: "replacer", bind: withReplacer } },
);

function headersFor(given: unknown, type: string | undefined): HeadersInit {
  if (given === undefined) return type ? { "content-type": type } : {};
  const headers = withoutOldBody(given as HeadersInit);
  if (type && !headers.has("content-type")) headers.set("content-type", type);
  return headers;
}

/**
 * Makes a response whose body is `value` as JSON, with big integers exact and dates as text.
 * {@linkcode JsonResponseProperties} and {@linkcode CoderProperties} describe the options. A `Response`
 * in place of the options gives its status and headers. With the status 204, 205 or 304, the
 * response has no body, whatever the value.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { jsonResponse } from "@json-xs/core/http";
 *
 * const response = jsonResponse({ id: 2n ** 63n, at: new Date(0) }, { status: 201 });
 * const text = await response.text();
 * assertEquals(text, '{"id":9223372036854775808,"at":"1970-01-01T00:00:00.000Z"}');
 * ```
 *
 * @throws {JsonEncodeError} If the value has no JSON form. Under `stream`, the body fails instead.
 */
export function jsonResponse(value: unknown, options?: JsonResponseOptions): Response {
  if (typeof (options as Response | undefined)?.bodyUsed === "boolean") {
    return jsonResponse(value, passedOn(options as Response));
  }
  let body: ReadableStream | undefined;
  try {
    const { status, statusText, stream, lines, encoder } = resolve(options);
    const signal = signalIn(options);
    const given = optionOf(options, "headers");
    // The stream comes first, so that its own rules say which sources to close if it is not sent.
    if (stream) body = streamWith(value, { encoder, lines, isBody: true }, signal);
    if (BODILESS_STATUSES.includes(status)) {
      if (body) body.cancel().catch(ignore);
      else watchOutsideInstances(value);
      return new Response(null, { status, statusText, headers: headersFor(given, undefined) });
    }
    const headers = headersFor(given, lines ? "application/x-ndjson" : "application/json");
    return new Response(body ?? encoder.encode(value), { status, statusText, headers });
  } catch (error) {
    if (body) body.cancel(error).catch(ignore);
    else if (options?.stream) closeUnstreamed(value, error);
    // The sources stay open, since the caller may try again with `stream`.
    else watchOutsideInstances(value);
    throw error;
  }
}
