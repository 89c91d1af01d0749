/** The types of the coder's options, which describe each one to its users. */

import type { RegisteredTag, Tags } from "../values/tag_types.ts";
import type { SkipKeys } from "./keys.ts";
import type { Replacer } from "./shared.ts";
import type { Backend, EitherSpelling, Flag } from "./table.ts";

/**
 * Returns what a decoded value becomes. For a primitive that nothing has changed, `context.source`
 * is its text in the input.
 */
export type Reviver<Value = unknown> = {
  revive(
    this: Record<string, unknown>,
    key: string,
    value: Value,
    context: { source?: string },
  ): unknown;
}["revive"];

/**
 * The coder's options under their camelCase names. Each comment begins with the direction that the
 * option affects. A flag is off unless its comment says otherwise.
 */
export interface CoderProperties<OnOff = boolean> {
  /** Encoding: escapes everything above U+007F. */
  ascii: OnOff;
  /** Encoding: escapes everything above U+00FF. */
  latin1: OnOff;
  /** Encoding: returns UTF-8 bytes in place of a string. */
  utf8: OnOff;
  /** Encoding: writes `/` as `\/`. This alone does not make a text safe in a `<script>`. */
  escapeSlash: OnOff;
  /** Encoding: sets `indent`, `spaceBefore` and `spaceAfter` at once. */
  pretty: OnOff;
  /** Encoding: puts each member on its own line, and a newline at the end. */
  indent: OnOff;
  /** Encoding: puts a space before each `:`. */
  spaceBefore: OnOff;
  /** Encoding: puts a space after each `:`, and after each `,` that does not end a line. */
  spaceAfter: OnOff;
  /** Encoding: the spaces for each level under `indent`, from 0 to 15. The default is 3. */
  indentLength: number;
  /** Encoding: `JSON.stringify`'s layout. Each level gets 0 to 10 spaces, or this whitespace. */
  space: number | string | undefined;
  /** Encoding: `JSON.stringify`'s replacer. It runs after `toJSON` and the other conversions. */
  replacer: Replacer | undefined;
  /** Encoding: keys to leave out at every level: one, a list, or the keys of an object. */
  skipKeys: SkipKeys | undefined;
  /** Encoding: leaves out the keys that match, at every level. */
  skipKeysQr: RegExp | undefined;
  /** Encoding: writes a `bigint` as a string of digits, for clients that would round it. */
  quoteBigints: OnOff;
  /** Encoding: writes a `Uint8Array`, a Node `Buffer` or an `ArrayBuffer` as a base64 string. */
  base64Bytes: OnOff;
  /** Encoding: writes the JSON Canonicalization Scheme, for signatures and hashes. */
  rfc8785: OnOff;
  /** Encoding: sorts keys by code point. */
  canonical: OnOff;
  /** Encoding: sorts keys with this comparison, whatever `canonical` says. */
  sortBy: ((a: string, b: string) => number) | undefined;
  /** Decoding: accepts trailing commas, `#`, `//` and block comments, and tabs in strings. */
  relaxed: OnOff;
  /** Decoding: reads JSON5 1.0, and so `NaN` and `Infinity` too. */
  json5: OnOff;
  /** Decoding: `JSON.parse`'s reviver. It sees big integers exact, and runs after the filters. */
  reviver: Reviver | undefined;
  /** Decoding: accepts strings and keys in single quotes. */
  allowSinglequote: OnOff;
  /** Decoding: accepts unquoted keys of ASCII letters, digits, `_` and `$`. */
  allowBarekey: OnOff;
  /** Decoding: accepts unescaped control characters in strings. */
  loose: OnOff;
  /** Encoding and decoding: accepts a scalar as the whole value. On by default. */
  allowNonref: OnOff;
  /** Decoding: accepts a repeated key, whose last value wins. On by default. */
  allowDupkeys: OnOff;
  /**
   * Decoding: accepts the key `__proto__`, and the key `prototype` in the value of `constructor`.
   * On by default. Turn it off if your code merges a client's data into other objects.
   */
  allowProtoKeys?: OnOff;
  /** Encoding: writes functions, symbols, `NaN` and infinities as `null`. */
  allowUnknown: OnOff;
  /**
   * Encoding and decoding: writes and reads instances of the classes in `tags` as `("Name")[...]`.
   */
  allowTags: OnOff;
  /**
   * Encoding: writes dates, and other objects that have a `toJSON`, as what that method returns.
   * Perl's `TO_JSON` counts too. While this is off, such a class instance is an error.
   */
  convertBlessed: OnOff;
  /**
   * Encoding: does what `convertBlessed` does. It also writes the own enumerable properties of any
   * other class instance, and the contents of a `Map` or a `Set`.
   */
  convertBlessedUniversally: OnOff;
  /** Encoding: writes a class instance as `null` when no other option covers it. */
  allowBlessed: OnOff;
  /**
   * Encoding and decoding: the classes for `allowTags`, by name. An entry may also be the functions
   * `{ is, freeze, thaw }`. `Date`, `Map`, `Set`, `URL` and `Uint8Array` need no entry.
   */
  tags: Tags;
  /** Decoding: replaces each object with what this returns, unless that is `undefined`. */
  filterJsonObject: ((object: Record<string, unknown>) => unknown) | undefined;
  /**
   * Decoding: replaces an object whose only key is listed here. The key's function gets the value,
   * and may return `undefined` to decline. It runs before `filterJsonObject`.
   */
  filterJsonSingleKeyObject: Readonly<Record<string, (value: unknown) => unknown>>;
  /**
   * Decoding: what an integer within ±(2^53 − 1) becomes. With `"bigint"`, `1.0` and `1e3` stay
   * numbers. The default is `"number"`.
   */
  smallIntegers?: "number" | "bigint";
  /** Decoding: what an integer beyond ±(2^53 − 1) becomes. The default is `"bigint"`. */
  bigIntegers: "bigint" | "string" | "number";
  /**
   * Decoding: what a number with a fraction or an exponent becomes if a `number` would round it.
   * The default is `"number"`, which rounds it.
   */
  bigDecimals: "number" | "BigFloat" | "string";
  /**
   * Decoding: gives one type to the numbers under each listed key, at any depth and in arrays too,
   * as in `{ id: "bigint", total: "BigFloat" }`. `"string"` and `"BigFloat"` keep a number's text.
   */
  numberTypes?: Readonly<Record<string, "bigint" | "BigFloat" | "string" | "number">>;
  /** Decoding: makes a `BigFloat` of every number with a fraction or an exponent. */
  allowBignum: OnOff;
  /** Decoding: copies strings, so that they do not keep the source text in memory. */
  shrink: OnOff;
  /** Encoding and decoding: the deepest nesting allowed. The default is 512. */
  maxDepth: number;
  /** Decoding: the longest text allowed, in UTF-8 bytes. The default, 0, is no limit. */
  maxSize: number;
  /** Encoding and decoding: `"pure"` never uses the engine's JSON. The default is `"auto"`. */
  backend: Backend;
}

/** The coder's options, as the method `property()` returns them. */
export interface CurrentProperties extends Required<CoderProperties> {
  /** The entries of the `tags` option. */
  get tags(): Readonly<Record<string, RegisteredTag>>;
  /** @ignore */
  set tags(tags: Tags);
}

/**
 * The options as a caller may give them. A flag also takes `1` and `0`. `replacer`, `reviver` and
 * `space` also take `null`, as they do in the built-ins.
 */
export type GivenProperties = {
  [Name in keyof CoderProperties]:
    | CoderProperties<Flag>[Name]
    | (Name extends "replacer" | "reviver" | "space" ? null : never);
};

/**
 * The options of `JsonXS`, `toJson`, `fromJson` and the other coding functions. Each one may be
 * left out, and may have its Perl spelling, such as `max_depth`. An unknown name throws.
 * {@linkcode CoderProperties} describes each option.
 *
 * To share an options object, declare it with `satisfies`. A variable of the type `JsonXSOptions`
 * might have `utf8` on, so `toJson` would then have the type `string | Uint8Array`.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { type JsonXSOptions, toJson } from "@json-xs/core";
 *
 * const options = { convertBlessed: true, skipKeys: ["password"] } satisfies JsonXSOptions;
 * const text: string = toJson({ at: new Date(0), password: "x" }, options);
 * assertEquals(text, '{"at":"1970-01-01T00:00:00.000Z"}');
 * ```
 */
export type JsonXSOptions = EitherSpelling<GivenProperties>;
