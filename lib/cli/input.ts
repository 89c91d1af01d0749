/** The input formats. */

import { type Grammar, grammarOf } from "../decode/grammar.ts";
import { type Settings, settingsWith } from "../options/coder.ts";
import { decode, decodeText } from "../decode/decode.ts";
import { detectEncoding, unitSize } from "../decode/unicode.ts";
import type { StreamFormat } from "../stream/format.ts";
import type { LineErrorHandler } from "../stream/read/line_reader.ts";
import { openReader } from "../stream/read/options.ts";
import { readNext } from "../stream/read/reader.ts";
import type { Selected } from "../stream/read/select_reader.ts";
import { NOTHING } from "../stream/read/window.ts";
import { ByteCollector } from "../text.ts";
import { isSpeltExactly } from "../values/decimals.ts";
import type { Command } from "./arguments.ts";

/** Reads to the end, or far enough past `maxSize` for the decoder to refuse it in any encoding. */
function readAll(chunks: Iterable<Uint8Array>, maxSize: number): Uint8Array {
  const all = new ByteCollector();
  for (const chunk of chunks) {
    all.add(chunk);
    const { bytes, length } = all;
    if (maxSize > 0 && length >= 4 && length > maxSize * unitSize(detectEncoding(bytes, /./s))) {
      break;
    }
  }
  return all.bytes;
}

/**
 * A number that a double would change has over 15 digits, so eight on one side of its point, or is
 * out of range. With the digits spelt out, V8 searches over ten times faster than with `\d{8}`.
 */
const MAY_CHANGE = /\.\d\d\d\d\d\d\d\d|\d\d\d\d\d\d\d\d[.eE]|\d[eE][-+]?\d\d\d/;

const CHANGING_NUMBERS = {
  mayIn: (text: string): boolean => MAY_CHANGE.test(text),
  of: (token: string): boolean => !isSpeltExactly(token),
};

/** A command that reformats must not change a number's value, unless RFC 8785 tells it to. */
function keepingDigits(settings: Settings): Grammar {
  return grammarOf({ ...settings, keepsDigits: settings.rfc8785 ? undefined : CHANGING_NUMBERS });
}

/** The one value of `json` or `string` input. */
export function readWhole(chunks: Iterable<Uint8Array>, { from, options }: Command): unknown {
  const grammar = keepingDigits(settingsWith(options)), { maxSize } = grammar.settings;
  const bytes = readAll(chunks, maxSize);
  return from === "string" ? decodeText(bytes, maxSize) : decode(bytes, grammar);
}

/** The bytes of input between collections: fewer costs time, more costs memory. */
const COLLECTION_INTERVAL = 16 * 1024 * 1024;

/**
 * `JSON.parse` interns short strings, which only a full collection frees, and V8 lets them double a
 * stream's memory before it runs one. A large buffer, never touched, brings that on.
 */
function promptCollection(): void {
  new ArrayBuffer(128 * 1024 * 1024);
}

/** Hands each value of streamed input to `take` as soon as it is complete. */
export function readEach(
  chunks: Iterable<Uint8Array>,
  { from, path, select, options }: Command,
  take: (value: unknown) => void,
  onError: LineErrorHandler | undefined,
): void {
  const format = select ? "select" : from === "jsonl" ? "lines" : from as StreamFormat;
  const [reader, { settings }] = openReader({ ...options, format, path, paths: select, onError });
  const grammar = keepingDigits(settings);
  const drain = (): void => {
    for (let value; (value = readNext(reader, grammar)) !== NOTHING;) {
      take(select ? (value as Selected).value : value);
    }
  };
  let sinceCollection = 0;
  for (const chunk of chunks) {
    reader.window.inbox.feed(chunk);
    drain();
    sinceCollection += chunk.length;
    if (sinceCollection < COLLECTION_INTERVAL) continue;
    promptCollection();
    sinceCollection = 0;
  }
  reader.window.inbox.end();
  drain();
}
