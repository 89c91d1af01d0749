/**
 * Collects UTF-8 in one small block, and hands it over as bytes or as a string.
 *
 * The block is a constant of the module, and the index in it is passed as an argument. V8 makes
 * faster code of that than of an object's fields. Each `put` function takes the index to write at,
 * and returns the next one. It writes whole characters, so every block can be decoded by itself.
 */

import { BACKSLASH, isSeparator } from "../text/chars.ts";
import type { Profile } from "../escape.ts";
import { concatBytes } from "../text/strings.ts";
import { fromValidUtf8, hasUtf8Coders, toUtf8, utf8Encoder } from "../text/utf8.ts";

const BLOCK_SIZE = 65_536;
/** Longer text is copied by the engine, whose call costs as much as copying this much here. */
const SHORT_TEXT = 128;

/** Words are written whole, so the last may reach past the block. */
const block = /* @__PURE__ */ new Uint8Array(65_544);
const view = /* @__PURE__ */ (() => new DataView(block.buffer))();

/** Takes each block of UTF-8 as it is filled. The bytes are valid only during the call. */
export type Sink = (bytes: Uint8Array) => void;

/** Where the blocks go. Without a sink, they are joined into a string. */
let sink: Sink | undefined;
let joined = "";

/** Lets go of all that was written, and starts again. */
export function reset(to?: Sink): void {
  sink = to;
  joined = "";
}

/** Hands over what was written before `at`, and returns the whole text unless there is a sink. */
export function finish(at: number): string {
  flush(at);
  return joined;
}

function flush(at: number): 0 {
  if (sink) sink(block.subarray(0, at));
  else joined += fromValidUtf8(block.subarray(0, at));
  return 0;
}

/** The index at which `size` more bytes can be written. They must fit in one block. */
function reserve(at: number, size: number): number {
  return at + size > BLOCK_SIZE ? flush(at) : at;
}

/**
 * A text that is written often, such as a key, kept as numbers of eight bytes each so that it can
 * be copied fast.
 */
export interface Packed {
  readonly text: string;
  readonly length: number;
  /**
   * The bytes, or `undefined` for a text that is long or has a lone surrogate, or on a host with no
   * `TextEncoder`.
   */
  readonly words: readonly number[] | undefined;
}

/**
 * Packs a text. An engine may change the bits of a NaN, but no eight bytes of UTF-8 spell a NaN.
 */
export function pack(text: string): Packed {
  if (text.length > 2 * SHORT_TEXT || !text.isWellFormed() || !hasUtf8Coders()) {
    return { text, length: 0, words: undefined };
  }
  const bytes = toUtf8(text);
  const words: number[] = [];
  const padded = new DataView(concatBytes([bytes, new Uint8Array(7)]).buffer);
  for (let i = 0; i < bytes.length; i += 8) words.push(padded.getFloat64(i, true));
  return { text, length: bytes.length, words };
}

export function putPacked(at: number, { text, length, words }: Packed): number {
  if (words === undefined) return putVerbatim(at, text);
  at = reserve(at, length);
  for (let i = 0; i < words.length; i++) view.setFloat64(at + 8 * i, words[i]!, true);
  return at + length;
}

export function putByte(at: number, byte: number): number {
  at = reserve(at, 1);
  block[at] = byte;
  return at + 1;
}

/** Puts an integer from 0 to 2^31 - 1. */
export function putInteger(at: number, value: number): number {
  at = reserve(at, 10);
  let end = at + 1;
  for (let rest = value; rest > 9; rest = rest / 10 | 0) end++;
  let rest = value;
  for (let i = end - 1; i >= at; i--) {
    block[i] = 0x30 + rest % 10;
    rest = rest / 10 | 0;
  }
  return end;
}

/**
 * Whether a text bypasses the block. For a string, a long one is not worth encoding and decoding.
 */
function goesAside({ length }: string): boolean {
  return sink === undefined ? length > SHORT_TEXT || !hasUtf8Coders() : 3 * length > BLOCK_SIZE;
}

/** Puts text after the block, and starts the next block. */
function putAside(at: number, text: string): number {
  flush(at);
  if (sink) sink(toUtf8(text));
  else joined += text;
  return 0;
}

/** Puts text that has not been escaped, and so may hold a lone surrogate. */
export function putVerbatim(at: number, text: string): number {
  return goesAside(text) || !text.isWellFormed() ? putAside(at, text) : putText(at, text);
}

/** Puts any text that has no lone surrogate. */
function putText(at: number, text: string): number {
  const most = 3 * text.length;
  if (goesAside(text)) return putAside(at, text);
  at = reserve(at, most);
  return at + utf8Encoder().encodeInto(text, block.subarray(at, at + most)).written;
}

/** Puts a few ASCII characters, such as a number. */
export function putAscii(at: number, text: string): number {
  const { length } = text;
  at = reserve(at, length);
  for (let i = 0; i < length; i++) block[at + i] = text.charCodeAt(i);
  return at + length;
}

/** Puts `text` in quotes. One that is long or may need an escape is left to the profile. */
export function putString(at: number, text: string, profile: Profile, asKey: boolean): number {
  const { length } = text;
  const { plain, highest } = profile;
  if (length <= SHORT_TEXT) {
    at = reserve(at, 3 * length + 2);
    let end = at + 1;
    let i = 0;
    for (; i < length; i++) {
      const unit = text.charCodeAt(i);
      if (unit < 0x80) {
        if (plain[unit] === 0) {
          // Quotes and apostrophes are too common to send their strings the slow way.
          if (unit !== profile.delimiterUnit) break;
          block[end] = BACKSLASH;
          end++;
        }
        block[end] = unit;
        end++;
        continue;
      }
      // A profile may escape U+2028, U+2029, U+FFFE and U+FFFF.
      if (unit > highest || isSeparator(unit) || unit >= 0xfffe) break;
      if ((unit & 0xf800) === 0xd800) {
        const point = text.codePointAt(i)!;
        if (point <= 0xffff) break;
        block[end] = 0xf0 | point >> 18;
        block[end + 1] = 0x80 | point >> 12 & 0x3f;
        block[end + 2] = 0x80 | point >> 6 & 0x3f;
        block[end + 3] = 0x80 | point & 0x3f;
        end += 4;
        i++;
      } else if (unit >= 0x800) {
        block[end] = 0xe0 | unit >> 12;
        block[end + 1] = 0x80 | unit >> 6 & 0x3f;
        block[end + 2] = 0x80 | unit & 0x3f;
        end += 3;
      } else {
        block[end] = 0xc0 | unit >> 6;
        block[end + 1] = 0x80 | unit & 0x3f;
        end += 2;
      }
    }
    if (i === length) {
      block[at] = profile.delimiterUnit;
      block[end] = profile.delimiterUnit;
      return end + 1;
    }
  }
  return putText(at, asKey ? profile.quoteKey(text) : profile.quote(text));
}
