/**
 * A strict JSON coder in the style of Perl's JSON::XS: exact round trips, every output format,
 * limits, and incremental parsing. For data in a page, see `@json-xs/core/state` and
 * `@json-xs/core/dump`; for request and response bodies, `@json-xs/core/http`.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { fromJson, toJson } from "@json-xs/core";
 *
 * const tweet = fromJson('{"text":"hi","id":505874924095815681}');
 * assertEquals(tweet, { text: "hi", id: 505874924095815681n });
 * assertEquals(toJson(tweet, { canonical: true }), '{"id":505874924095815681,"text":"hi"}');
 * ```
 *
 * @module
 */

export { BigFloat } from "./lib/values/big_float.ts";
export {
  decodeJson,
  decodePrefix,
  type Encoded,
  encodeJson,
  fromJson,
  toJson,
} from "./lib/coder/functions.ts";
export { JsonXS } from "./lib/coder/json_xs.ts";
export type {
  CoderProperties,
  CurrentProperties,
  GivenProperties,
  JsonXSOptions,
  Replacer,
  Reviver,
} from "./lib/options/coder.ts";
export type { SkipKeys } from "./lib/options/keys.ts";
export type { JsonInput } from "./lib/decode/unicode.ts";
export {
  JsonDecodeError,
  type JsonDecodeErrorCode,
  JsonEncodeError,
  type JsonEncodeErrorCode,
} from "./lib/errors.ts";
export type { Backend, EitherSpelling, Flag, SnakeCase } from "./lib/options/table.ts";
export { type Decoded, JsonDecodeStream } from "./lib/stream/read/decode_stream.ts";
export { JsonEncodeStream } from "./lib/stream/write/encode_stream.ts";
export type { DecodeStreamProperties, JsonDecodeStreamOptions } from "./lib/stream/read/options.ts";
export type {
  EncodeStreamProperties,
  JsonEncodeStreamOptions,
} from "./lib/stream/write/options.ts";
export type { StreamFormat } from "./lib/stream/format.ts";
export {
  FREEZE,
  type RegisteredTag,
  type TagClass,
  type TagFunctions,
  type Tags,
  THAW,
} from "./lib/values/tag_types.ts";
export type { Selected } from "./lib/stream/read/select_paths.ts";
export {
  streamJson,
  type StreamJsonOptions,
  type StreamJsonProperties,
} from "./lib/stream/write/stream_json.ts";
