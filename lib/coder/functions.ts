/** The coder as plain functions. */

import { decode, decodeFirst } from "../decode/decode.ts";
import type { JsonInput } from "../decode/unicode.ts";
import type { Flag } from "../options/table.ts";
import type { JsonXSOptions } from "../options/coder_types.ts";
import { encoderFor, grammarFor } from "./resolve.ts";

/** What encoding returns: bytes under the `utf8` option, and otherwise a string. */
export type Encoded<Utf8 extends Flag> = Utf8 extends true | 1 ? Uint8Array<ArrayBuffer> : string;

/**
 * Encodes a value as JSON, and returns its UTF-8 bytes. A `Date` or another class instance throws
 * unless an option such as `convertBlessed` covers it.
 * {@linkcode CoderProperties} describes the options.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { encodeJson } from "@json-xs/core";
 *
 * const response = new Response(encodeJson({ id: 2n ** 63n }));
 * assertEquals(await response.text(), '{"id":9223372036854775808}');
 * ```
 *
 * @throws {JsonEncodeError} If the value, or a part of it, has no JSON form.
 */
export function encodeJson(value: unknown, options?: JsonXSOptions): Uint8Array<ArrayBuffer> {
  return encoderFor(options).encodeUtf8(value);
}

/**
 * Encodes a value as a JSON string, or as bytes under the `utf8` option. A `bigint` is written with
 * all of its digits. A `Date` or another class instance throws unless an option such as
 * `convertBlessed` covers it. {@linkcode CoderProperties} describes the options.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { toJson } from "@json-xs/core";
 *
 * const text = toJson({ b: "é", a: -0 }, { canonical: true, ascii: true });
 * assertEquals(text, '{"a":-0,"b":"\\u00e9"}');
 * ```
 *
 * @throws {JsonEncodeError} If the value, or a part of it, has no JSON form.
 */
export function toJson<Utf8 extends Flag = false>(
  value: unknown,
  options?: JsonXSOptions & { utf8?: Utf8 | undefined },
): Encoded<NoInfer<Utf8>> {
  return encoderFor(options).encodeAsSet(value) as Encoded<Utf8>;
}

/**
 * Decodes JSON from a string, or from bytes in UTF-8, UTF-16 or UTF-32. An integer that a `number`
 * would round becomes a `bigint`. {@linkcode CoderProperties} describes the options.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { decodeJson } from "@json-xs/core";
 *
 * const body = await new Response('{"id":9007199254740993}').arrayBuffer();
 * assertEquals(decodeJson(body, { maxSize: 1024 }), { id: 9007199254740993n });
 * ```
 *
 * @throws {JsonDecodeError} If the input is not one JSON value within the limits.
 */
export function decodeJson(input: JsonInput, options?: JsonXSOptions): unknown {
  return decode(input, grammarFor(options));
}

/**
 * Decodes JSON, as `JSON.parse` does, but an integer that a `number` would round becomes a
 * `bigint`. The input is a string, or bytes in UTF-8, UTF-16 or UTF-32. For input from a network,
 * set `maxSize`. {@linkcode CoderProperties} describes the options, and {@linkcode decodeJson} is
 * another name for this function.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { fromJson } from "@json-xs/core";
 *
 * assertEquals(fromJson('{"id":9007199254740993}'), { id: 9007199254740993n });
 * assertEquals(fromJson("[1, 2,] # more to come", { relaxed: true }), [1, 2]);
 * ```
 *
 * @throws {JsonDecodeError} If the input is not one JSON value within the limits.
 */
export function fromJson(input: JsonInput, options?: JsonXSOptions): unknown {
  return decodeJson(input, options);
}

/**
 * Decodes the first value of the input, and ignores what follows. It returns the value, and the
 * number of bytes or code units that the value took.
 * {@linkcode CoderProperties} describes the options.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { decodePrefix } from "@json-xs/core";
 *
 * assertEquals(decodePrefix("[1] and a tail"), [[1], 3]);
 * ```
 *
 * @throws {JsonDecodeError} If the input does not begin with a JSON value within the limits.
 */
export function decodePrefix(
  input: JsonInput,
  options?: JsonXSOptions,
): [value: unknown, consumed: number] {
  return decodeFirst(input, grammarFor(options));
}
