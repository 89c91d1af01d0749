/** Reading a JSON body under a limit. */

import { decode } from "../decode/decode.ts";
import { type Grammar, grammarOf } from "../decode/grammar.ts";
import { JsonDecodeError } from "../errors.ts";
import { cacheByOptions } from "../options/cache.ts";
import { coderChecks, type JsonXSOptions, settingsWith } from "../options/coder.ts";
import { type Flag, flag, optionOf, OptionTable } from "../options/table.ts";
import { STREAM_MAX_SIZE } from "../stream/read/options.ts";
import { ByteCollector } from "../text.ts";
import { typeName } from "../values/kinds.ts";
import { ignore } from "../values/pending.ts";
import { JsonBodyError } from "./error.ts";
import { checkSchema, type StandardSchema, toBodyIssue } from "./schema.ts";

/** What `readJson` takes beside the coder's options. */
export interface ReadJsonProperties<Output> {
  /** Checks the value, and gives the result its type. */
  schema?: StandardSchema<Output> | undefined;
  /** Reads a request whatever its `Content-Type` says. */
  anyType?: Flag | undefined;
  /** The Perl spelling of `anyType`. */
  any_type?: Flag | undefined;
}

/** The options of `readJson`. `maxSize` is 1 MiB for a request and 256 MiB for a response by default. */
export type ReadJsonOptions<Output = unknown> = JsonXSOptions & ReadJsonProperties<Output>;

const REQUEST_MAX_SIZE = 1_048_576;
const JSON_TYPE = /^application\/(?:[^\s;,]+\+)?json\s*(?:;|$)/i;

const OPTIONS = /* @__PURE__ */ new OptionTable(() => ({ ...coderChecks(), anyType: flag }));

function rulesUnder(maxSize: number): (options: unknown) => [Grammar, anyType: boolean] {
  const own = ["schema"];
  return cacheByOptions((options) => {
    const { anyType = false, ...changes } = OPTIONS.read(options, own);
    return [grammarOf(settingsWith({ maxSize, ...changes })), anyType];
  }, own);
}

const requestRules = /* @__PURE__ */ rulesUnder(REQUEST_MAX_SIZE);
const responseRules = /* @__PURE__ */ rulesUnder(STREAM_MAX_SIZE);

function tooLarge(maxSize: number): JsonBodyError {
  return new JsonBodyError(
    `The body is larger than ${maxSize} bytes; the maxSize option allows more`,
    413,
  );
}

/** Throws if the headers alone show that the body is bad. */
function checkHeaders(
  headers: Headers,
  isRequest: boolean,
  anyType: boolean,
  maxSize: number,
): void {
  const compressed = !/^(identity)?$/i.test(headers.get("content-encoding") ?? "");
  if (isRequest && compressed) throw new JsonBodyError("The body must not be compressed", 415);
  if (isRequest && !anyType && !JSON_TYPE.test(headers.get("content-type") ?? "")) {
    throw new JsonBodyError(
      "The Content-Type must be application/json; the anyType option accepts any",
      415,
    );
  }
  // A compressed response has been inflated, so its header counts other bytes.
  if (!compressed && maxSize > 0 && Number(headers.get("content-length")) > maxSize) {
    throw tooLarge(maxSize);
  }
}

async function gather(
  reader: ReadableStreamDefaultReader<Uint8Array>,
  maxSize: number,
): Promise<Uint8Array> {
  const all = new ByteCollector();
  for (;;) {
    const { done, value } = await reader.read().catch((cause) => {
      throw new JsonBodyError("The body was cut off before its end", 400, { cause });
    });
    if (done) return all.bytes;
    if (!ArrayBuffer.isView(value)) {
      throw new TypeError(`A body's chunks must be bytes, not ${typeName(value)}`);
    }
    if (maxSize > 0 && all.length + value.length > maxSize) throw tooLarge(maxSize);
    all.add(value);
  }
}

function decodeBody(bytes: Uint8Array, grammar: Grammar): unknown {
  try {
    return decode(bytes, grammar);
  } catch (cause) {
    if (!(cause instanceof JsonDecodeError)) throw cause;
    throw new JsonBodyError(cause.message, cause.code === "size" ? 413 : 400, { cause });
  }
}

/**
 * Reads the JSON body of a request or a response, exactly and under a limit, and checks it against
 * `schema` if there is one. It stops reading as soon as it knows that the body is too large.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { readJson } from "@json-xs/core/http";
 *
 * const request = new Request("https://example.com/orders", {
 *   method: "POST",
 *   headers: { "content-type": "application/json" },
 *   body: '{"id":9007199254740993}',
 * });
 * assertEquals(await readJson(request), { id: 9007199254740993n });
 * ```
 *
 * @throws {JsonBodyError} If the body is bad, too large, of another type, absent or cut off.
 * @throws {TypeError} If it has been read already, which is no fault of its sender's.
 */
export async function readJson<Output = unknown>(
  source: Request | Response,
  options?: ReadJsonOptions<Output>,
): Promise<NoInfer<Output>> {
  if (typeof source?.bodyUsed !== "boolean") {
    throw new TypeError(
      `readJson takes a Request or a Response, not ${typeName(source)}; in Hono, pass c.req.raw`,
    );
  }
  const isRequest = "method" in source, { body, headers } = source;
  const [grammar, anyType] = (isRequest ? requestRules : responseRules)(options);
  const schema = checkSchema(optionOf(options, "schema")), { maxSize } = grammar.settings;
  if (source.bodyUsed || body?.locked) {
    throw new TypeError("The body has already been read; to read it twice, clone it first");
  }
  let bytes: Uint8Array = new Uint8Array(0);
  if (body !== null) {
    const reader = body.getReader();
    try {
      checkHeaders(headers, isRequest, anyType, maxSize);
      bytes = await gather(reader, maxSize);
    } catch (error) {
      // The cancellation of a clone settles only with its twin's, so it is not awaited.
      reader.cancel(error).catch(ignore);
      throw error;
    }
  }
  const value = decodeBody(bytes, grammar);
  if (schema === undefined) return value as Output;
  const result = await schema["~standard"].validate(value);
  if (!result.issues) return result.value as Output;
  const issues = Array.from(result.issues, toBodyIssue), [first] = issues;
  const summary = first ? ` at ${first.path || "the top level"}: ${first.message}` : "";
  throw new JsonBodyError(`The body is not valid${summary}`, 422, { issues });
}
