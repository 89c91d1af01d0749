/**
 * Converts between strings and UTF-8.
 *
 * Jest's jsdom has no `TextEncoder` or `TextDecoder`. So neither is touched at import, and only a
 * call that takes or returns bytes depends on them.
 */

let encoder: TextEncoder | undefined;
let decoder: TextDecoder | undefined;
/** This is remembered, because looking up a global takes long beside writing a short string. */
let hasCoders = false;

/** Short texts are encoded here and copied out, which is faster than `TextEncoder.encode`. */
const scratch = /* @__PURE__ */ new Uint8Array(65_536);

/** Whether the host can convert between strings and UTF-8. */
export function hasUtf8Coders(): boolean {
  return hasCoders ||= typeof TextEncoder !== "undefined" && typeof TextDecoder !== "undefined";
}

export function utf8Encoder(): TextEncoder {
  return encoder ??= new TextEncoder();
}

/** A decoder that keeps a BOM, and gives U+FFFD for invalid bytes. */
export function utf8Decoder(): TextDecoder {
  return decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
}

/** The UTF-8 bytes of `text`, in a buffer of their own. */
export function toUtf8(text: string): Uint8Array<ArrayBuffer> {
  // Before Deno 2.4, the type of `encode` does not say that its buffer is not shared.
  if (text.length * 3 > scratch.length) {
    return utf8Encoder().encode(text) as Uint8Array<ArrayBuffer>;
  }
  return scratch.slice(0, utf8Encoder().encodeInto(text, scratch).written);
}

/** The string for valid UTF-8. It works on a host with no `TextDecoder` too, though slowly. */
export function fromValidUtf8(bytes: Uint8Array): string {
  if (hasUtf8Coders()) return utf8Decoder().decode(bytes);
  const escapes = Array.from(bytes, (byte) => "%" + byte.toString(16).padStart(2, "0"));
  return decodeURIComponent(escapes.join(""));
}

/** Up to this length, counting the bytes here costs less than a call of `TextEncoder`. */
const SHORT_TEXT = 32;

/** The length of `text` in UTF-8 bytes. */
export function utf8Length(text: string): number {
  let length = 0;
  if (text.length <= SHORT_TEXT || !hasUtf8Coders()) {
    for (let i = 0; i < text.length; i++) {
      const point = text.codePointAt(i)!;
      length += point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
      if (point > 0xffff) i++;
    }
    return length;
  }
  for (let rest = text; rest !== "";) {
    const { read, written } = utf8Encoder().encodeInto(rest, scratch);
    length += written;
    rest = rest.slice(read);
  }
  return length;
}

/** Whether `text` takes more than `limit` UTF-8 bytes. A limit of 0 is no limit. */
export function exceedsSize(text: string, limit: number): boolean {
  return limit > 0 && text.length * 3 > limit && (text.length > limit || utf8Length(text) > limit);
}
