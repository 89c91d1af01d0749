/**
 * JSON for when `JSON.parse` and `JSON.stringify` are not enough. This package keeps big integers
 * exact, limits the size and the depth of its input, says where an error is, and streams documents
 * of any size. It has no dependencies and needs no permissions. It runs in Deno, Node, Bun,
 * Cloudflare Workers and browsers.
 *
 * ## Reading and writing JSON
 *
 * {@linkcode fromJson} and {@linkcode toJson} take the place of the built-ins. An integer that a
 * `number` would round arrives as a `bigint`, and is written back with all of its digits.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { fromJson, toJson } from "@json-xs/core";
 *
 * const tweet = fromJson('{"text":"hi","id":505874924095815681}');
 * assertEquals(tweet, { text: "hi", id: 505874924095815681n });
 * assertEquals(toJson(tweet, { canonical: true }), '{"id":505874924095815681,"text":"hi"}');
 * ```
 *
 * Where `JSON.stringify` would lose or change a value, `toJson` throws a
 * {@linkcode JsonEncodeError} with the value's path. That includes a `Date`, until you turn on
 * `convertBlessed`. "Blessed" is Perl's word for a class instance.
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
 * ## A coder that keeps its options
 *
 * {@linkcode JsonXS} is a coder in the style of Perl's JSON::XS. Each option is also a method, and
 * {@linkcode CoderProperties} describes them all.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { JsonXS } from "@json-xs/core";
 *
 * const coder = new JsonXS().relaxed().maxSize(65536).skipKeys("password");
 * const config = coder.decode('{"host": "db", "password": "x",} // a comment');
 * assertEquals(coder.encode(config), '{"host":"db"}');
 * ```
 *
 * ## Streams
 *
 * {@linkcode JsonDecodeStream} reads JSON Lines, or the items of one huge array, in little memory.
 * {@linkcode JsonEncodeStream} writes them. {@linkcode streamJson} writes one value that holds
 * database cursors and promises.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { JsonDecodeStream } from "@json-xs/core";
 *
 * const { body } = new Response('{"data":[{"id":1},{"id":2}]}');
 * const rows = body!.pipeThrough(new JsonDecodeStream({ format: "array", path: "/data" }));
 * assertEquals(await Array.fromAsync(rows), [{ id: 1 }, { id: 2 }]);
 * ```
 *
 * ## Servers and pages
 *
 * | Import                | What it is for                                                      |
 * | --------------------- | ------------------------------------------------------------------- |
 * | `@json-xs/core/http`  | `readJson` and `jsonResponse`, for request and response bodies      |
 * | `@json-xs/core/dump`  | Data in a `<script>` or an attribute, safely                        |
 * | `@json-xs/core/state` | Page state that keeps its dates, maps, shared objects and promises  |
 * | `@json-xs/core/cli`   | The `json_xs` command, which checks and reformats files of any size |
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { jsonDump } from "@json-xs/core/dump";
 * import { readJson } from "@json-xs/core/http";
 *
 * const user = await readJson(new Response('{"id":9007199254740993,"bio":"</script>"}'));
 * assertEquals(jsonDump(user), '{"bio":"</scrip"+"t>","id":9007199254740993n}');
 * ```
 *
 * The README and the pages in the package's `docs` folder are the manual.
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
