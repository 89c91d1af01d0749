/** Reading a JSON body under a limit. */

import { decode } from "../decode/decode.ts";
import { type Grammar, grammarOf, withReviver } from "../decode/grammar.ts";
import { JsonDecodeError } from "../errors/errors.ts";
import { cacheByOptions } from "../options/cache.ts";
import { coderChecks, settingsWith, STREAM_MAX_SIZE } from "../options/coder.ts";
import type { JsonXSOptions, Reviver } from "../options/coder_types.ts";
import { callback, type Flag, flag, optionOf, OptionTable } from "../options/table.ts";
import { ignore } from "../errors/ignore.ts";
import { bodyTooLarge, discard, gather, NO_BYTES } from "./body.ts";
import { invalidBody, JsonBodyError, statusPrefix, withPrefix } from "./error.ts";
import { isCompressed, mediaError } from "./headers.ts";
import { checkSchema, type StandardSchema } from "./schema.ts";
import { bodyFromBlob, type BodySource, checkSource } from "./source.ts";
import type { UnusedInReading } from "./unused_options.ts";

/** What `readJson` takes beside the coder's options. */
export interface ReadJsonProperties<Output> {
  /** Checks the value, and gives the result its type. */
  schema?: StandardSchema<Output> | undefined;
  /** Reads a request whatever its `Content-Type` says. */
  anyType?: Flag | undefined;
  /** The Perl spelling of `anyType`. */
  any_type?: Flag | undefined;
  /** Reads an absent or empty body, of any type, as `undefined`, which a schema then sees. */
  allowEmpty?: Flag | undefined;
  /** The Perl spelling of `allowEmpty`. */
  allow_empty?: Flag | undefined;
  /** Checks a signature of the raw body, before it is decoded. Any result but `true` is a 403. */
  verify?:
    | ((bytes: Uint8Array<ArrayBuffer>, headers: Headers) => boolean | PromiseLike<boolean>)
    | undefined;
}

/**
 * The options of `readJson`: those of {@linkcode ReadJsonProperties}, and the decoding options of
 * {@linkcode CoderProperties}. By default, `maxSize` is 1 MiB for a request and 256 MiB for a
 * response.
 */
export type ReadJsonOptions<Output = unknown> =
  & Omit<JsonXSOptions, keyof UnusedInReading>
  & UnusedInReading
  & ReadJsonProperties<Output>;

const REQUEST_MAX_SIZE = 1_048_576;

const OPTIONS = /* @__PURE__ */ new OptionTable(() => ({
  ...coderChecks(),
  anyType: flag,
  allowEmpty: flag,
}));

interface Rules {
  grammar: Grammar;
  anyType: boolean;
  allowEmpty: boolean;
}

function rulesUnder(maxSize: number): (options: unknown) => Rules {
  const own = ["schema", "verify"];
  const bind = (rules: Rules, reviver: Reviver): Rules => ({
    ...rules,
    grammar: withReviver(rules.grammar, reviver),
  });
  return cacheByOptions(
    (options) => {
      const { anyType = false, allowEmpty = false, ...changes } = OPTIONS.read(options, own);
      return { grammar: grammarOf(settingsWith({ maxSize, ...changes })), anyType, allowEmpty };
    },
    { table: OPTIONS, ignored: own, late: { name: "reviver", bind } },
  );
}

const requestRules = /* @__PURE__ */ rulesUnder(REQUEST_MAX_SIZE);
const responseRules = /* @__PURE__ */ rulesUnder(STREAM_MAX_SIZE);

type Verify = NonNullable<ReadJsonProperties<unknown>["verify"]>;

async function checkSignature(verify: Verify, bytes: Uint8Array, headers: Headers): Promise<void> {
  // It gets a buffer of its own, so that `bytes.buffer` is the body and nothing more.
  const verdict = await verify(new Uint8Array(bytes), headers);
  if (verdict === true) return;
  throw new JsonBodyError("The body could not be verified", 403);
}

function decodeBody(bytes: Uint8Array, grammar: Grammar): unknown {
  try {
    return decode(bytes, grammar);
  } catch (cause) {
    if (!(cause instanceof JsonDecodeError)) throw cause;
    throw new JsonBodyError(cause.message, cause.code === "size" ? 413 : 400, { cause });
  }
}

/** The value of the body, before any schema. */
async function readValue(
  source: BodySource,
  isRequest: boolean,
  { grammar, anyType, allowEmpty }: Rules,
  verify: Verify | undefined,
): Promise<unknown> {
  const { headers } = source;
  const body = source.body === undefined ? await bodyFromBlob(source) : source.body;
  const unsupported = isRequest && body !== null ? mediaError(headers, anyType) : undefined;
  let bytes = NO_BYTES;
  if (body !== null) {
    // A body of the wrong type is read only to verify it, or to see whether it is empty.
    const refusal = verify === undefined ? unsupported : undefined;
    const limit = refusal ? 0 : grammar.settings.maxSize || Infinity;
    const tooMany = (): JsonBodyError => refusal ?? bodyTooLarge(limit);
    const reader = body.getReader();
    try {
      if (refusal && !allowEmpty) throw refusal;
      // A compressed response has been inflated, so its header counts other bytes.
      const declared = Number(headers.get("content-length"));
      if (declared > limit && (isRequest || !isCompressed(headers))) throw tooMany();
      bytes = await gather(reader, declared, limit, tooMany);
    } catch (error) {
      // The cancellation is not awaited, because that of a cloned body settles only when the other
      // copy is cancelled too.
      if (isRequest) await discard(reader, error);
      else reader.cancel(error).catch(ignore);
      throw error;
    }
  }

  if (verify !== undefined) await checkSignature(verify, bytes, headers);
  const isAbsent = allowEmpty && bytes.length === 0;
  if (unsupported && !isAbsent) throw unsupported;
  return isAbsent ? undefined : decodeBody(bytes, grammar);
}

/**
 * Reads the JSON body of a request or a response, and checks it against `schema` if there is one.
 * An integer that a `number` would round becomes a `bigint`. A body is refused as soon as it passes
 * `maxSize`, which is 1 MiB for a request by default. {@linkcode ReadJsonProperties} and
 * {@linkcode CoderProperties} describe the options.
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
 * @throws {JsonBodyError} If the body is malformed, absent, cut off, too large, of another type,
 * or refused by `verify` or by the schema. `error.getResponse()` makes the answer.
 * @throws {TypeError} If it has been read already, which is no fault of its sender's.
 */
export function readJson<Output = unknown>(
  source: BodySource,
  options?: ReadJsonOptions<Output>,
): Promise<NoInfer<Output>>;
/** Reads the JSON body of a standard request or response. */
// `Parameters<typeof readJson>` takes the last overload, and released programs expect this type.
export function readJson<Output = unknown>(
  source: Request | Response,
  options?: ReadJsonOptions<Output>,
): Promise<NoInfer<Output>>;
export async function readJson(source: BodySource, options?: ReadJsonOptions): Promise<unknown> {
  checkSource(source);
  const isRequest = "method" in source;
  const rules = (isRequest ? requestRules : responseRules)(options);
  const schema = checkSchema(optionOf(options, "schema"));
  const given = optionOf(options, "verify");
  const verify = given === undefined ? undefined : callback<Verify>(given, "verify");
  let value: unknown;
  try {
    value = await readValue(source, isRequest, rules, verify);
  } catch (error) {
    const prefix = statusPrefix(source);
    const isUnread = error instanceof JsonBodyError && error.status !== 403;
    throw isUnread && prefix ? withPrefix(error, prefix) : error;
  }
  if (schema === undefined) return value;
  const result = await schema["~standard"].validate(value);
  if (result.issues) throw invalidBody(result.issues, statusPrefix(source));
  // Without `strictNullChecks`, TypeScript does not see that a result with no issues has a value.
  return (result as { value: unknown }).value;
}
