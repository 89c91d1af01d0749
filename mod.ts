/**
 * JSON for when `JSON.parse` and `JSON.stringify` are not enough. This package keeps big integers
 * exact, limits the size and the depth of its input, says where an error is, and streams documents
 * of any size. It has no dependencies and needs no permissions. It runs in Deno, Node, Bun,
 * Cloudflare Workers and browsers.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { parse, stringify } from "@json-xs/core";
 *
 * const tweet = parse('{"text":"hi","id":505874924095815681}');
 * assertEquals(tweet, { text: "hi", id: 505874924095815681n });
 * assertEquals(stringify(tweet), '{"text":"hi","id":505874924095815681}');
 * ```
 *
 * ## Which function to call
 *
 * | Your job | Call | Import from |
 * | --- | --- | --- |
 * | [Keep ids exact, and change nothing else](./docs/builtins.md) | `parse(text)`, `stringify(value)` | `@json-xs/core` |
 * | [Read a request safely](./docs/http.md) | `await readJson(request, { schema })` | `@json-xs/core/http` |
 * | [Put data in a page](./docs/embedding.md) | `jsonScriptTag(data, { id: "data", strict: true })` | `@json-xs/core/dump` |
 * | [Carry dates and maps to the browser](./docs/state.md) | `stateScriptTag(data, { id: "state" })` | `@json-xs/core/state` |
 * | [Stream a large file](./docs/streams.md) | `bytes.pipeThrough(new JsonDecodeStream({ format: "lines" }))` | `@json-xs/core` |
 * | [Write strict or canonical JSON](./docs/coder.md) | `toJson(value, { canonical: true })` | `@json-xs/core` |
 * | [Port Perl code](./docs/perl.md) | `new JsonXS().pretty().encode(value)` | `@json-xs/core` |
 *
 * Take {@linkcode stringify} when you want `JSON.stringify` with bigints. Like the built-in, it
 * writes a `Map` as `{}` and `NaN` as `null`. Take {@linkcode toJson} when you need an option, or an
 * error where data would be lost. {@linkcode parse} and {@linkcode fromJson} are their readers, and
 * only `fromJson` takes options. {@linkcode CoderProperties} describes them all.
 *
 * `toJson` throws even for a `Date`, until you turn on `convertBlessed`. "Blessed" is Perl's word
 * for a class instance.
 *
 * ```ts
 * import { assertEquals, assertThrows } from "@std/assert";
 * import { JsonEncodeError, toJson } from "@json-xs/core";
 *
 * const order = { at: new Date(0) };
 * assertEquals(assertThrows(() => toJson(order), JsonEncodeError).path, "/at");
 * assertEquals(toJson(order, { convertBlessed: true }), '{"at":"1970-01-01T00:00:00.000Z"}');
 * ```
 *
 * ## The manual
 *
 * Each job in the table links to its page. The manual also has recipes for
 * [servers](./docs/recipes_servers.md), [pages](./docs/recipes_pages.md) and
 * [data](./docs/recipes_data.md), and pages on
 * [coming from another library](./docs/migration.md), [the command line](./docs/cli.md),
 * [limits](./docs/limits.md) and [performance](./docs/performance.md).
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
export { parse } from "./lib/coder/parse.ts";
export { stringify } from "./lib/coder/stringify.ts";
export { JsonXS } from "./lib/coder/json_xs.ts";
export type {
  CoderProperties,
  CurrentProperties,
  GivenProperties,
  JsonXSOptions,
  Reviver,
} from "./lib/options/coder_types.ts";
export type { Replacer } from "./lib/options/shared.ts";
export type { SkipKeys } from "./lib/options/keys.ts";
export type { JsonInput } from "./lib/decode/unicode.ts";
export {
  JsonDecodeError,
  type JsonDecodeErrorCode,
  JsonEncodeError,
  type JsonEncodeErrorCode,
} from "./lib/errors/errors.ts";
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
