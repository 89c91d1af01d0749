/** From bytes to text: telling UTF-8, UTF-16 and UTF-32 apart, and finding invalid bytes. */

import * as Advice from "../errors/advice.ts";
import {
  codePointLength,
  isLeadSurrogate,
  isTrailSurrogate,
  TextBuilder,
} from "../text/strings.ts";
import { utf8Decoder, utf8Length } from "../text/utf8.ts";
import { Fault } from "./fault.ts";

export type Encoding = "UTF-8" | "UTF-16LE" | "UTF-16BE" | "UTF-32LE" | "UTF-32BE";

/** What offsets count: the bytes of an encoding, or the code units of a string. */
export type Units = Encoding | "string";

/** The bytes in one code unit. */
export function unitSize(encoding: Encoding): number {
  return encoding === "UTF-8" ? 1 : encoding.startsWith("UTF-16") ? 2 : 4;
}

/** The length of `text` in the input's units. */
export function lengthIn(units: Units, text: string): number {
  if (units === "string") return text.length;
  if (units === "UTF-8") return utf8Length(text);
  return unitSize(units) === 2 ? 2 * text.length : 4 * codePointLength(text);
}

/** What can begin a text, under any option. */
const FIRST_OF_JSON = /[\t-\r "#'(+\-./\d[{INfnt]/;

/** The code unit at `index` if it is ASCII or zero; -1 if it is not; NaN if it has not all come. */
function asciiAt(bytes: Uint8Array, index: number, encoding: Encoding): number {
  const size = unitSize(encoding);
  const start = index * size;
  const low = encoding.endsWith("LE") ? start : start + size - 1;
  for (let i = start; i < start + size; i++) {
    if (i >= bytes.length) return NaN;
    if (bytes[i]! > (i === low ? 0x7f : 0)) return -1;
  }
  return bytes[low]!;
}

/**
 * Tells the encoding from a BOM or from zero bytes. If `more` bytes may follow and it needs them,
 * it returns `undefined`.
 *
 * A damaged UTF-8 file has zero bytes too. So zero bytes count only if they spell a character that
 * matches `first`. Unless that character opens a string or a comment, the next one must be ASCII.
 */
export function sniffEncoding(
  bytes: Uint8Array,
  more: boolean,
  first = FIRST_OF_JSON,
): Encoding | undefined {
  if (bytes.length < 2) return more ? undefined : "UTF-8";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "UTF-16BE";
  if (bytes[0] === 0xff && bytes[1] === 0xfe) {
    if (more && bytes.length < 4) return undefined;
    return bytes[2] === 0 && bytes[3] === 0 ? "UTF-32LE" : "UTF-16LE";
  }
  if (bytes[0] !== 0 && bytes[1] !== 0) return "UTF-8";
  if (bytes[0] === 0 && bytes[1] === 0) {
    if (more && bytes.length < 4) return undefined;
    if (bytes[2] === 0xfe && bytes[3] === 0xff) return "UTF-32BE";
  }
  for (const encoding of ["UTF-32BE", "UTF-32LE", "UTF-16BE", "UTF-16LE"] as const) {
    const unit = asciiAt(bytes, 0, encoding);
    const char = String.fromCharCode(unit);
    if (more && Number.isNaN(unit)) return undefined;
    if (!(unit > 0 && first.test(char))) continue;
    const next = asciiAt(bytes, 1, encoding);
    if (more && Number.isNaN(next)) return undefined;
    const free = first !== FIRST_OF_JSON || `"'#`.includes(char);
    if (next !== 0 && (next !== -1 || free)) return encoding;
  }
  return "UTF-8";
}

/** The encoding of a whole input. */
export function detectEncoding(bytes: Uint8Array, first?: RegExp): Encoding {
  return sniffEncoding(bytes, false, first)!;
}

/** The text at the start of some bytes. */
export interface ValidText {
  text: string;
  /** How many bytes the text took. */
  length: number;
  /** Whether what follows is invalid. If not, it is at most the start of one character. */
  invalid: boolean;
}

/**
 * A lenient decoder is several times as fast as a fatal one. Each invalid byte shows as U+FFFD, so
 * none is missed.
 */
function decodeLeniently(bytes: Uint8Array): string {
  try {
    return utf8Decoder().decode(bytes);
  } catch (error) {
    // Browsers refuse a view of a shared or resizable buffer.
    const { buffer } = bytes;
    if (!("growable" in buffer || buffer.resizable)) throw error;
    return utf8Decoder().decode(new Uint8Array(bytes));
  }
}

/** The length of the character at `index`: 0 if it is invalid, -1 if it is cut off (RFC 3629). */
function utf8CharLength(bytes: Uint8Array, index: number): number {
  const lead = bytes[index]!;
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  for (let i = index + 1; i < index + length; i++) {
    if (i === bytes.length) return -1;
    if (bytes[i]! < low || bytes[i]! > high) return 0;
    low = 0x80;
    high = 0xbf;
  }
  return length;
}

function readUtf8(bytes: Uint8Array, likelyValid: boolean): ValidText {
  if (likelyValid) {
    let length = bytes.length;
    for (let i = length - 1; i >= 0 && i >= bytes.length - 3 && bytes[i]! >= 0x80; i--) {
      if (utf8CharLength(bytes, i) < 0) length = i;
    }
    const text = decodeLeniently(length === bytes.length ? bytes : bytes.subarray(0, length));
    if (!text.includes("\ufffd")) return { text, length, invalid: false };
  }
  let length = 0;
  let step = 1;
  while (length < bytes.length) {
    step = utf8CharLength(bytes, length);
    if (step <= 0) break;
    length += step;
  }
  return { text: decodeLeniently(bytes.subarray(0, length)), length, invalid: step === 0 };
}

/** Code points are passed as arguments, so only so many at a time. */
const BATCH = 4096;

function readWide(bytes: Uint8Array, encoding: Encoding): ValidText {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const size = unitSize(encoding);
  const little = encoding.endsWith("LE");
  const text = new TextBuilder();
  const points: number[] = [];
  let length = 0;
  let invalid = false;
  while (length + size <= bytes.length) {
    const point = size === 2 ? view.getUint16(length, little) : view.getUint32(length, little);
    if (size === 2 && isLeadSurrogate(point)) {
      if (length + 4 > bytes.length) break;
      const trail = view.getUint16(length + 2, little);
      invalid = !isTrailSurrogate(trail);
      if (invalid) break;
      points.push(point, trail);
      length += 4;
    } else {
      invalid = point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff);
      if (invalid) break;
      points.push(point);
      length += size;
    }
    if (points.length >= BATCH) text.add(String.fromCodePoint(...points.splice(0)));
  }
  text.add(String.fromCodePoint(...points));
  return { text: text.toString(), length, invalid };
}

/**
 * Decodes as far as the bytes are valid. With `likelyValid` off, it looks at no byte beyond the
 * first invalid one, so a caller can step through many faults in linear time.
 */
export function readValidText(
  bytes: Uint8Array,
  encoding: Encoding,
  likelyValid = true,
): ValidText {
  return encoding === "UTF-8" ? readUtf8(bytes, likelyValid) : readWide(bytes, encoding);
}

/** The fault for invalid bytes that begin with `byte` and would stand at `index` of the text. */
export function invalidBytes(index: number, encoding: Encoding, byte: number): Fault {
  const cause = encoding === "UTF-8" ? Advice.CONVERT_TO_UTF8 : Advice.CHECK_FOR_DAMAGE;
  const found = `the byte 0x${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  return new Fault("encoding", index, `expected valid ${encoding}`, found, [cause]);
}

/** The fault for bytes that stop in the middle of a character. */
export function cutCharacter(index: number, encoding: Encoding): Fault {
  return new Fault(
    "truncated",
    index,
    `expected the rest of a ${encoding} character`,
    "the end",
  );
}

/** What the decoder takes. */
export type JsonInput = string | Uint8Array | ArrayBufferLike;

/** `input` as a string or as bytes, whichever realm it comes from. */
export function toStringOrBytes(input: JsonInput): string | Uint8Array {
  if (typeof input === "string" || input instanceof Uint8Array) return input;
  const type = Object.prototype.toString.call(input).slice(8, -1);
  if (type === "Uint8Array") return input as unknown as Uint8Array;
  if (type === "ArrayBuffer" || type === "SharedArrayBuffer") return new Uint8Array(input);
  throw new TypeError(`JSON input must be a string, a Uint8Array or an ArrayBuffer, not ${type}`);
}
