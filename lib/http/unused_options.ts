/**
 * Marks the options that have no effect on a function as deprecated, so that editors strike them
 * out. Each name is spelt out, because a mapped type cannot carry a comment.
 */

import type { JsonXSOptions } from "../options/coder_types.ts";

/**
 * The coder's options that `readJson` accepts and ignores, so that one options object can serve for
 * both reading and writing.
 */
export interface UnusedInReading {
  /** @deprecated It has no effect on reading. */
  ascii?: JsonXSOptions["ascii"];
  /** @deprecated It has no effect on reading. */
  latin1?: JsonXSOptions["latin1"];
  /** @deprecated It has no effect on reading. */
  utf8?: JsonXSOptions["utf8"];
  /** @deprecated It has no effect on reading. */
  escapeSlash?: JsonXSOptions["escapeSlash"];
  /** @deprecated It has no effect on reading. */
  escape_slash?: JsonXSOptions["escapeSlash"];
  /** @deprecated It has no effect on reading. */
  pretty?: JsonXSOptions["pretty"];
  /** @deprecated It has no effect on reading. */
  indent?: JsonXSOptions["indent"];
  /** @deprecated It has no effect on reading. */
  spaceBefore?: JsonXSOptions["spaceBefore"];
  /** @deprecated It has no effect on reading. */
  space_before?: JsonXSOptions["spaceBefore"];
  /** @deprecated It has no effect on reading. */
  spaceAfter?: JsonXSOptions["spaceAfter"];
  /** @deprecated It has no effect on reading. */
  space_after?: JsonXSOptions["spaceAfter"];
  /** @deprecated It has no effect on reading. */
  indentLength?: JsonXSOptions["indentLength"];
  /** @deprecated It has no effect on reading. */
  indent_length?: JsonXSOptions["indentLength"];
  /** @deprecated It has no effect on reading. */
  space?: JsonXSOptions["space"];
  /** @deprecated It has no effect on reading. */
  replacer?: JsonXSOptions["replacer"];
  /** @deprecated It has no effect on reading. */
  skipKeys?: JsonXSOptions["skipKeys"];
  /** @deprecated It has no effect on reading. */
  skip_keys?: JsonXSOptions["skipKeys"];
  /** @deprecated It has no effect on reading. */
  skipKeysQr?: JsonXSOptions["skipKeysQr"];
  /** @deprecated It has no effect on reading. */
  skip_keys_qr?: JsonXSOptions["skipKeysQr"];
  /** @deprecated It has no effect on reading. */
  quoteBigints?: JsonXSOptions["quoteBigints"];
  /** @deprecated It has no effect on reading. */
  quote_bigints?: JsonXSOptions["quoteBigints"];
  /** @deprecated It has no effect on reading. */
  base64Bytes?: JsonXSOptions["base64Bytes"];
  /** @deprecated It has no effect on reading. */
  base64_bytes?: JsonXSOptions["base64Bytes"];
  /** @deprecated It has no effect on reading. */
  rfc8785?: JsonXSOptions["rfc8785"];
  /** @deprecated It has no effect on reading. */
  canonical?: JsonXSOptions["canonical"];
  /** @deprecated It has no effect on reading. */
  sortBy?: JsonXSOptions["sortBy"];
  /** @deprecated It has no effect on reading. */
  sort_by?: JsonXSOptions["sortBy"];
  /** @deprecated It has no effect on reading. */
  allowUnknown?: JsonXSOptions["allowUnknown"];
  /** @deprecated It has no effect on reading. */
  allow_unknown?: JsonXSOptions["allowUnknown"];
  /** @deprecated It has no effect on reading. */
  convertBlessed?: JsonXSOptions["convertBlessed"];
  /** @deprecated It has no effect on reading. */
  convert_blessed?: JsonXSOptions["convertBlessed"];
  /** @deprecated It has no effect on reading. */
  convertBlessedUniversally?: JsonXSOptions["convertBlessedUniversally"];
  /** @deprecated It has no effect on reading. */
  convert_blessed_universally?: JsonXSOptions["convertBlessedUniversally"];
  /** @deprecated It has no effect on reading. */
  allowBlessed?: JsonXSOptions["allowBlessed"];
  /** @deprecated It has no effect on reading. */
  allow_blessed?: JsonXSOptions["allowBlessed"];
}

/**
 * The coder's options that `jsonResponse` accepts and ignores, so that one options object can serve
 * for both reading and writing.
 */
export interface UnusedInWriting {
  /** @deprecated It has no effect on writing. */
  relaxed?: JsonXSOptions["relaxed"];
  /** @deprecated It has no effect on writing. */
  json5?: JsonXSOptions["json5"];
  /** @deprecated It has no effect on writing. */
  reviver?: JsonXSOptions["reviver"];
  /** @deprecated It has no effect on writing. */
  allowSinglequote?: JsonXSOptions["allowSinglequote"];
  /** @deprecated It has no effect on writing. */
  allow_singlequote?: JsonXSOptions["allowSinglequote"];
  /** @deprecated It has no effect on writing. */
  allowBarekey?: JsonXSOptions["allowBarekey"];
  /** @deprecated It has no effect on writing. */
  allow_barekey?: JsonXSOptions["allowBarekey"];
  /** @deprecated It has no effect on writing. */
  loose?: JsonXSOptions["loose"];
  /** @deprecated It has no effect on writing. */
  allowDupkeys?: JsonXSOptions["allowDupkeys"];
  /** @deprecated It has no effect on writing. */
  allow_dupkeys?: JsonXSOptions["allowDupkeys"];
  /** @deprecated It has no effect on writing. */
  allowProtoKeys?: JsonXSOptions["allowProtoKeys"];
  /** @deprecated It has no effect on writing. */
  allow_proto_keys?: JsonXSOptions["allowProtoKeys"];
  /** @deprecated It has no effect on writing. */
  smallIntegers?: JsonXSOptions["smallIntegers"];
  /** @deprecated It has no effect on writing. */
  small_integers?: JsonXSOptions["smallIntegers"];
  /** @deprecated It has no effect on writing. */
  filterJsonObject?: JsonXSOptions["filterJsonObject"];
  /** @deprecated It has no effect on writing. */
  filter_json_object?: JsonXSOptions["filterJsonObject"];
  /** @deprecated It has no effect on writing. */
  filterJsonSingleKeyObject?: JsonXSOptions["filterJsonSingleKeyObject"];
  /** @deprecated It has no effect on writing. */
  filter_json_single_key_object?: JsonXSOptions["filterJsonSingleKeyObject"];
  /** @deprecated It has no effect on writing. */
  bigIntegers?: JsonXSOptions["bigIntegers"];
  /** @deprecated It has no effect on writing. */
  big_integers?: JsonXSOptions["bigIntegers"];
  /** @deprecated It has no effect on writing. */
  bigDecimals?: JsonXSOptions["bigDecimals"];
  /** @deprecated It has no effect on writing. */
  big_decimals?: JsonXSOptions["bigDecimals"];
  /** @deprecated It has no effect on writing. */
  allowBignum?: JsonXSOptions["allowBignum"];
  /** @deprecated It has no effect on writing. */
  allow_bignum?: JsonXSOptions["allowBignum"];
  /** @deprecated It has no effect on writing. */
  numberTypes?: JsonXSOptions["numberTypes"];
  /** @deprecated It has no effect on writing. */
  number_types?: JsonXSOptions["numberTypes"];
  /** @deprecated It has no effect on writing. */
  shrink?: JsonXSOptions["shrink"];
  /** @deprecated It has no effect on writing. */
  maxSize?: JsonXSOptions["maxSize"];
  /** @deprecated It has no effect on writing. */
  max_size?: JsonXSOptions["maxSize"];
}
