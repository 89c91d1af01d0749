/** The coder as an object with chainable options. */

import { decode, decodeFirst } from "../decode/decode.ts";
import type { JsonInput } from "../decode/unicode.ts";
import { CODER_OPTIONS, type Settings } from "../options/coder.ts";
import type { CoderProperties, CurrentProperties, JsonXSOptions } from "../options/coder_types.ts";
import { type Backend, type Flag, string } from "../options/table.ts";
import { Incremental } from "../stream/read/incremental.ts";
import { NOTHING } from "../stream/read/window.ts";
import type { Encoded } from "./functions.ts";
import { type Preset, presetAfter, presetFor } from "./presets.ts";

/**
 * A JSON coder in the style of Perl's JSON::XS. Each option is also a method that changes the coder
 * and returns it. {@linkcode CoderProperties} describes the options.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { JsonXS } from "@json-xs/core";
 *
 * const coder = new JsonXS({ maxDepth: 16 }).canonical().spaceAfter();
 * assertEquals(coder.encode(coder.decode('{"b":[1,2],"a":null}')), '{"a": null, "b": [1, 2]}');
 * ```
 *
 * @typeParam Utf8 The `utf8` option, which decides the type that `encode` returns.
 */
export class JsonXS<Utf8 extends Flag = false> {
  #preset: Preset;
  #incrementalState: Incremental | undefined;

  /** Makes a coder. An unknown option or an invalid value throws. */
  constructor(options?: JsonXSOptions & { utf8?: Utf8 | undefined }) {
    this.#preset = presetFor(options);
  }

  /** Returns the JSON of `value`: a string, or bytes under `utf8`. Throws a `JsonEncodeError`. */
  encode(value: unknown): Encoded<Utf8> {
    return this.#preset.encoder.encodeAsSet(value) as Encoded<Utf8>;
  }

  /** Returns the one value in `input`, a string or bytes. Throws a `JsonDecodeError`. */
  decode(input: JsonInput): unknown {
    return decode(input, this.#preset.grammar);
  }

  /** Returns the first value in `input`, and how many bytes or code units it took. */
  decodePrefix(input: JsonInput): [value: unknown, consumed: number] {
    return decodeFirst(input, this.#preset.grammar);
  }

  /** Adds a chunk to the incremental parser's input, without parsing it. */
  incrFeed(chunk: JsonInput): void {
    this.#incremental.feed(chunk);
  }

  /**
   * Adds `chunk`, and returns the next value, or `undefined` if it has not all arrived. After an
   * error, it throws that again until `incrSkip`, `incrReset` or a new `incrText`.
   *
   * @example
   * ```ts
   * import { assertEquals } from "@std/assert";
   * import { JsonXS } from "@json-xs/core";
   *
   * const coder = new JsonXS();
   * assertEquals(coder.incrParse("[1,"), undefined);
   * assertEquals(coder.incrParse("2] tail"), [1, 2]);
   * assertEquals(coder.incrText, " tail");
   * ```
   */
  incrParse(chunk?: JsonInput): unknown {
    if (chunk !== undefined) this.incrFeed(chunk);
    const value = this.#incremental.next(this.#preset.grammar);
    return value === NOTHING ? undefined : value;
  }

  /** Adds `chunk`, and returns every complete value. A later fault comes with the next call. */
  incrParseAll(chunk?: JsonInput): unknown[] {
    if (chunk !== undefined) this.incrFeed(chunk);
    return this.#incremental.all(this.#preset.grammar);
  }

  /**
   * Ends the input and returns the remaining values, such as a last bare number. If the input is
   * cut off or bad it throws, and `incrParseAll` still gives any values before the fault. The next
   * chunk begins a new input either way.
   */
  incrEnd(): unknown[] {
    return this.#incremental.end(this.#preset.grammar);
  }

  /** The incremental parser's unconsumed text, which may be read and replaced at any time. */
  get incrText(): string {
    return this.#incremental.text;
  }

  set incrText(text: string) {
    if (typeof text !== "string") throw new TypeError("incrText must be a string");
    this.#incremental.text = text;
  }

  /** Drops what has been read of the current value, so that parsing can go on after an error. */
  incrSkip(): void {
    this.#incremental.skip();
  }

  /** Forgets all of the incremental parser's input. */
  incrReset(): void {
    this.#incrementalState = undefined;
  }

  get #settings(): Settings {
    return this.#preset.settings;
  }

  get #incremental(): Incremental {
    return this.#incrementalState ??= new Incremental();
  }

  /** Every option's value. */
  property(): CurrentProperties;
  /** The entries of the `tags` option. */
  property(name: "tags"): CurrentProperties["tags"];
  /** One option's value. */
  property<Name extends keyof CoderProperties>(name: Name): CoderProperties[Name];
  /** One option's value, by its Perl name. */
  property(name: keyof JsonXSOptions): unknown;
  /** Sets one option; `undefined` restores its default. */
  property<Name extends keyof JsonXSOptions>(name: Name, value: JsonXSOptions[Name]): this;
  property(...args: [spelling?: string, value?: unknown]): unknown {
    const [spelling, value] = args;
    if (spelling === undefined) return { ...this.#settings };
    if (args.length === 1) return this.#settings[CODER_OPTIONS.nameOf(spelling)];
    this.#preset = presetAfter(this.#preset, spelling, value);
    return this;
  }

  /** Encoding: escapes everything above U+007F. */
  ascii(enable: Flag = true): this {
    return this.property("ascii", enable);
  }

  /** Whether `ascii` is on. */
  getAscii(): boolean {
    return this.#settings.ascii;
  }

  /** Encoding: escapes everything above U+00FF. */
  latin1(enable: Flag = true): this {
    return this.property("latin1", enable);
  }

  /** Whether `latin1` is on. */
  getLatin1(): boolean {
    return this.#settings.latin1;
  }

  /** Encoding: makes `encode` return UTF-8 bytes. Only the returned coder's type says so. */
  utf8<Enable extends Flag = true>(enable?: Enable): JsonXS<NoInfer<Enable>> {
    return this.property("utf8", enable === undefined ? true : enable) as unknown as JsonXS<Enable>;
  }

  /** Whether `utf8` is on. */
  getUtf8(): boolean {
    return this.#settings.utf8;
  }

  /** Encoding: writes `/` as `\/`. */
  escapeSlash(enable: Flag = true): this {
    return this.property("escapeSlash", enable);
  }

  /** Whether `escapeSlash` is on. */
  getEscapeSlash(): boolean {
    return this.#settings.escapeSlash;
  }

  /** Encoding: sets `indent`, `spaceBefore` and `spaceAfter` at once. */
  pretty(enable: Flag = true): this {
    return this.property("pretty", enable);
  }

  /** Whether `pretty` is on. */
  getPretty(): boolean {
    return this.#settings.pretty;
  }

  /** Encoding: writes each member on its own line. */
  indent(enable: Flag = true): this {
    return this.property("indent", enable);
  }

  /** Whether `indent` is on. */
  getIndent(): boolean {
    return this.#settings.indent;
  }

  /** Encoding: writes a space before each `:`. */
  spaceBefore(enable: Flag = true): this {
    return this.property("spaceBefore", enable);
  }

  /** Whether `spaceBefore` is on. */
  getSpaceBefore(): boolean {
    return this.#settings.spaceBefore;
  }

  /** Encoding: writes a space after each `:` and `,`. */
  spaceAfter(enable: Flag = true): this {
    return this.property("spaceAfter", enable);
  }

  /** Whether `spaceAfter` is on. */
  getSpaceAfter(): boolean {
    return this.#settings.spaceAfter;
  }

  /** Encoding: writes keys in code point order. */
  canonical(enable: Flag = true): this {
    return this.property("canonical", enable);
  }

  /** Whether `canonical` is on. */
  getCanonical(): boolean {
    return this.#settings.canonical;
  }

  /** Decoding: accepts trailing commas, comments, and tabs in strings. */
  relaxed(enable: Flag = true): this {
    return this.property("relaxed", enable);
  }

  /** Whether `relaxed` is on. */
  getRelaxed(): boolean {
    return this.#settings.relaxed;
  }

  /** Decoding: accepts strings and keys in single quotes. */
  allowSinglequote(enable: Flag = true): this {
    return this.property("allowSinglequote", enable);
  }

  /** Whether `allowSinglequote` is on. */
  getAllowSinglequote(): boolean {
    return this.#settings.allowSinglequote;
  }

  /** Decoding: accepts unquoted keys. */
  allowBarekey(enable: Flag = true): this {
    return this.property("allowBarekey", enable);
  }

  /** Whether `allowBarekey` is on. */
  getAllowBarekey(): boolean {
    return this.#settings.allowBarekey;
  }

  /** Decoding: accepts unescaped control characters in strings. */
  loose(enable: Flag = true): this {
    return this.property("loose", enable);
  }

  /** Whether `loose` is on. */
  getLoose(): boolean {
    return this.#settings.loose;
  }

  /** Encoding and decoding: accepts a scalar as the whole value. */
  allowNonref(enable: Flag = true): this {
    return this.property("allowNonref", enable);
  }

  /** Whether `allowNonref` is on. */
  getAllowNonref(): boolean {
    return this.#settings.allowNonref;
  }

  /** Decoding: accepts a repeated key, whose last value wins. */
  allowDupkeys(enable: Flag = true): this {
    return this.property("allowDupkeys", enable);
  }

  /** Whether `allowDupkeys` is on. */
  getAllowDupkeys(): boolean {
    return this.#settings.allowDupkeys;
  }

  /** Decoding: accepts the key `__proto__`, and `prototype` in the value of `constructor`. */
  allowProtoKeys(enable: Flag = true): this {
    return this.property("allowProtoKeys", enable);
  }

  /** Whether `allowProtoKeys` is on. */
  getAllowProtoKeys(): boolean {
    return this.#settings.allowProtoKeys;
  }

  /** Encoding: writes functions, symbols, `NaN` and infinities as `null`. */
  allowUnknown(enable: Flag = true): this {
    return this.property("allowUnknown", enable);
  }

  /** Whether `allowUnknown` is on. */
  getAllowUnknown(): boolean {
    return this.#settings.allowUnknown;
  }

  /**
   * Encoding and decoding: writes and reads instances of the classes in `tags` as tagged values.
   */
  allowTags(enable: Flag = true): this {
    return this.property("allowTags", enable);
  }

  /** Whether `allowTags` is on. */
  getAllowTags(): boolean {
    return this.#settings.allowTags;
  }

  /** Encoding: writes dates, and other objects that have a `toJSON`, as what that returns. */
  convertBlessed(enable: Flag = true): this {
    return this.property("convertBlessed", enable);
  }

  /** Whether `convertBlessed` is on. */
  getConvertBlessed(): boolean {
    return this.#settings.convertBlessed;
  }

  /** Encoding: also writes a class instance's fields, and the contents of a `Map` or a `Set`. */
  convertBlessedUniversally(enable: Flag = true): this {
    return this.property("convertBlessedUniversally", enable);
  }

  /** Whether `convertBlessedUniversally` is on. */
  getConvertBlessedUniversally(): boolean {
    return this.#settings.convertBlessedUniversally;
  }

  /** Encoding: writes a class instance as `null` when no other option covers it. */
  allowBlessed(enable: Flag = true): this {
    return this.property("allowBlessed", enable);
  }

  /** Whether `allowBlessed` is on. */
  getAllowBlessed(): boolean {
    return this.#settings.allowBlessed;
  }

  /** Decoding: decodes every number with a fraction or an exponent to a `BigFloat`. */
  allowBignum(enable: Flag = true): this {
    return this.property("allowBignum", enable);
  }

  /** Whether `allowBignum` is on. */
  getAllowBignum(): boolean {
    return this.#settings.allowBignum;
  }

  /** Decoding: copies decoded strings, so that they do not keep the source text in memory. */
  shrink(enable: Flag = true): this {
    return this.property("shrink", enable);
  }

  /** Whether `shrink` is on. */
  getShrink(): boolean {
    return this.#settings.shrink;
  }

  /** Encoding: writes a `bigint` as a string of digits. */
  quoteBigints(enable: Flag = true): this {
    return this.property("quoteBigints", enable);
  }

  /** Whether `quoteBigints` is on. */
  getQuoteBigints(): boolean {
    return this.#settings.quoteBigints;
  }

  /** Encoding: writes bytes as a base64 string. */
  base64Bytes(enable: Flag = true): this {
    return this.property("base64Bytes", enable);
  }

  /** Whether `base64Bytes` is on. */
  getBase64Bytes(): boolean {
    return this.#settings.base64Bytes;
  }

  /** Encoding: writes the JSON Canonicalization Scheme. */
  rfc8785(enable: Flag = true): this {
    return this.property("rfc8785", enable);
  }

  /** Whether `rfc8785` is on. */
  getRfc8785(): boolean {
    return this.#settings.rfc8785;
  }

  /** Decoding: reads JSON5. */
  json5(enable: Flag = true): this {
    return this.property("json5", enable);
  }

  /** Whether `json5` is on. */
  getJson5(): boolean {
    return this.#settings.json5;
  }

  /**
   * Encoding: lays the text out as `JSON.stringify` does. With no argument, removes that layout.
   */
  space(width?: CoderProperties["space"] | null): this {
    return this.property("space", width);
  }

  /** The value of `space`. */
  getSpace(): CoderProperties["space"] {
    return this.#settings.space;
  }

  /** Encoding: writes what `replace` gives for each value. With no argument, removes it. */
  replacer(replace?: CoderProperties["replacer"] | null): this {
    return this.property("replacer", replace);
  }

  /** The value of `replacer`. */
  getReplacer(): CoderProperties["replacer"] {
    return this.#settings.replacer;
  }

  /**
   * Decoding: replaces each decoded value with what `revive` gives. With no argument, removes it.
   */
  reviver(revive?: CoderProperties["reviver"] | null): this {
    return this.property("reviver", revive);
  }

  /** The value of `reviver`. */
  getReviver(): CoderProperties["reviver"] {
    return this.#settings.reviver;
  }

  /** Encoding: leaves these keys out at every level. With no argument, keeps every key. */
  skipKeys(keys?: CoderProperties["skipKeys"]): this {
    return this.property("skipKeys", keys);
  }

  /** The value of `skipKeys`. */
  getSkipKeys(): readonly string[] | undefined {
    return this.#settings.skipKeys;
  }

  /** Encoding: leaves out the keys that match. With no argument, removes the pattern. */
  skipKeysQr(pattern?: CoderProperties["skipKeysQr"]): this {
    return this.property("skipKeysQr", pattern);
  }

  /** The value of `skipKeysQr`. */
  getSkipKeysQr(): CoderProperties["skipKeysQr"] {
    return this.#settings.skipKeysQr;
  }

  /** Encoding: sets the spaces for each level under `indent`, from 0 to 15. */
  indentLength(length?: number): this {
    return this.property("indentLength", length);
  }

  /** The value of `indentLength`. */
  getIndentLength(): number {
    return this.#settings.indentLength;
  }

  /**
   * Encoding and decoding: sets the deepest nesting allowed. With no argument, only the stack
   * limits it.
   */
  maxDepth(depth: number = 2 ** 31): this {
    return this.property("maxDepth", depth);
  }

  /** The value of `maxDepth`. */
  getMaxDepth(): number {
    return this.#settings.maxDepth;
  }

  /**
   * Decoding: sets the longest text to decode, in UTF-8 bytes. With 0 or no argument there is no
   * limit.
   */
  maxSize(bytes?: number): this {
    return this.property("maxSize", bytes);
  }

  /** The value of `maxSize`. */
  getMaxSize(): number {
    return this.#settings.maxSize;
  }

  /** Decoding: chooses what an integer within ±(2^53 − 1) decodes to. */
  smallIntegers(type?: CoderProperties["smallIntegers"]): this {
    return this.property("smallIntegers", type);
  }

  /** The value of `smallIntegers`. */
  getSmallIntegers(): CurrentProperties["smallIntegers"] {
    return this.#settings.smallIntegers;
  }

  /** Decoding: chooses what an integer beyond ±(2^53 − 1) decodes to. */
  bigIntegers(type?: CoderProperties["bigIntegers"]): this {
    return this.property("bigIntegers", type);
  }

  /** The value of `bigIntegers`. */
  getBigIntegers(): CoderProperties["bigIntegers"] {
    return this.#settings.bigIntegers;
  }

  /**
   * Decoding: chooses what a fraction or an exponent decodes to if a `number` would change its
   * value.
   */
  bigDecimals(type?: CoderProperties["bigDecimals"]): this {
    return this.property("bigDecimals", type);
  }

  /** The value of `bigDecimals`. */
  getBigDecimals(): CoderProperties["bigDecimals"] {
    return this.#settings.bigDecimals;
  }

  /** Decoding: gives one type to the numbers under each listed key. With no argument, lists none. */
  numberTypes(types?: CoderProperties["numberTypes"]): this {
    return this.property("numberTypes", types);
  }

  /**
   * Encoding and decoding: chooses between the engine's JSON where possible, and our own code
   * throughout.
   */
  backend(name?: Backend): this {
    return this.property("backend", name);
  }

  /** The value of `backend`. */
  getBackend(): Backend {
    return this.#settings.backend;
  }

  /** Encoding: writes keys in the order of `compare`. With no argument, removes that order. */
  sortBy(compare?: CoderProperties["sortBy"]): this {
    return this.property("sortBy", compare);
  }

  /** Encoding and decoding: sets the classes for `allowTags`, beside the built-in ones. */
  tags(classes?: CoderProperties["tags"]): this {
    return this.property("tags", classes);
  }

  /** Decoding: replaces each decoded object with `filter`'s result, unless that is `undefined`. */
  filterJsonObject(filter?: CoderProperties["filterJsonObject"]): this {
    return this.property("filterJsonObject", filter);
  }

  /**
   * Decoding: replaces each object whose only key is `key` with `filter`'s result for its value.
   * With no `filter`, removes that key's filter.
   */
  filterJsonSingleKeyObject(key: string, filter?: (value: unknown) => unknown): this {
    const filters = new Map(Object.entries(this.#settings.filterJsonSingleKeyObject));
    string(key, "filterJsonSingleKeyObject's key");
    if (filter === undefined) filters.delete(key);
    else filters.set(key, filter);
    return this.property("filterJsonSingleKeyObject", Object.fromEntries(filters));
  }
}
