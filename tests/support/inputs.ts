/** Ways to present one text: in each encoding, and in chunks. */

import { type JsonInput, JsonXS, type JsonXSOptions } from "../../mod.ts";
import { readNext } from "../../lib/stream/read/reader.ts";
import { type JsonDecodeStreamOptions, openReader } from "../../lib/stream/read/options.ts";
import { NOTHING } from "../../lib/stream/read/window.ts";
import { outcome } from "./outcome.ts";

export const ENCODINGS = ["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"] as const;

export const LENIENT = {
  relaxed: true,
  allowSinglequote: true,
  allowBarekey: true,
  loose: true,
  allowTags: true,
} as const;

export function bytesOf(text: string, encoding: string = "utf-8"): Uint8Array<ArrayBuffer> {
  if (encoding === "utf-8") return new Uint8Array(new TextEncoder().encode(text));
  const wide = encoding.startsWith("utf-32");
  const units = wide ? [...text] : text.split("");
  return Uint8Array.from(units.flatMap((unit) => {
    const bytes = (wide ? [0, 8, 16, 24] : [0, 8]).map((shift) =>
      unit.codePointAt(0)! >> shift & 0xff
    );
    return encoding.endsWith("le") ? bytes : bytes.reverse();
  }));
}

/** Each character as one byte, for writing invalid UTF-8. */
export function rawBytes(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(text, (char) => char.charCodeAt(0));
}

/** `input` in chunks whose lengths go round `sizes`. */
export function cut<T extends string | Uint8Array>(input: T, ...sizes: number[]): T[] {
  const chunks: T[] = [];
  for (let start = 0; start < input.length;) {
    chunks.push(input.slice(start, start += sizes[chunks.length % sizes.length]!) as T);
  }
  return chunks;
}

export function nested(levels: number): unknown {
  let value: unknown = 0;
  for (let i = 0; i < levels; i++) value = i % 2 ? [value] : { a: value };
  return value;
}

/** The values and the error that the incremental parser gives for `chunks`. */
export function parseChunks(chunks: JsonInput[], options?: JsonXSOptions) {
  const coder = new JsonXS(options);
  const values: unknown[] = [];
  const { error } = outcome(() => {
    for (const chunk of chunks) values.push(...coder.incrParseAll(chunk));
    values.push(...coder.incrEnd());
  });
  return { values, error };
}

/** The same for the reader behind `JsonDecodeStream`, without the cost of promises. */
export function readChunks(chunks: JsonInput[], options: JsonDecodeStreamOptions) {
  const [reader, grammar] = openReader(options);
  const values: unknown[] = [];
  const { error } = outcome(() => {
    for (const chunk of [...chunks, undefined]) {
      if (chunk === undefined) reader.window.inbox.end();
      else reader.window.inbox.feed(chunk);
      for (let value; (value = readNext(reader, grammar)) !== NOTHING;) values.push(value);
    }
  });
  return { values, error };
}
