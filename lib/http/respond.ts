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
import { encoderIn } from "../stream/write/options.ts";
import { closeUnstreamed, streamWith } from "../stream/write/pump.ts";
import { ignore } from "../values/pending.ts";
import { watchUnwritten } from "../values/unwritten.ts";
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

/**
 * These headers are dropped. If `headers` was copied from another response, they describe that
 * response's body.
 */
const STALE_HEADERS = ["content-length", "content-encoding", "transfer-encoding"];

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

function headersFor(given: unknown, lines: boolean): HeadersInit {
  const type = lines ? "application/x-ndjson" : "application/json";
  if (given === undefined) return { "content-type": type };
  const headers = new Headers(given as HeadersInit);
  for (const name of STALE_HEADERS) headers.delete(name);
  if (!headers.has("content-type")) headers.set("content-type", type);
  return headers;
}

/** The options that another server's response stands for. */
function optionsFrom({ status, statusText, headers }: Response): JsonResponseOptions {
  const copy = new Headers(headers);
  // A browser would run the strings of a JSON body that claims to be a gateway's error page.
  if (/html|xml/i.test(copy.get("content-type") ?? "")) copy.delete("content-type");
  return { status, statusText, headers: copy };
}

/**
 * Makes a response whose body is `value` as JSON, with big integers exact and dates as text.
 * {@linkcode JsonResponseProperties} and {@linkcode CoderProperties} describe the options. A `Response`
 * in place of the options gives its status and headers.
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
    return jsonResponse(value, optionsFrom(options as Response));
  }
  let body: ReadableStream | undefined;
  try {
    const { status, statusText, stream, lines, encoder } = resolve(options);
    const signal = signalIn(options);
    // The stream comes first, so that its own rules say which sources to close after an error.
    if (stream) body = streamWith(value, { encoder, lines, isBody: true }, signal);
    const headers = headersFor(optionOf(options, "headers"), lines);
    return new Response(body ?? encoder.encode(value), { status, statusText, headers });
  } catch (error) {
    if (body) body.cancel(error).catch(ignore);
    else if (options?.stream) closeUnstreamed(value, error);
    // The sources stay open, since the caller may try again with `stream`.
    else watchUnwritten(value);
    throw error;
  }
}
