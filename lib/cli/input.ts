/** The input formats. */

import { grammarOf } from "../decode/grammar.ts";
import { settingsWith } from "../options/coder.ts";
import { decode, decodeText } from "../decode/decode.ts";
import { detectEncoding, unitSize } from "../decode/unicode.ts";
import type { StreamFormat } from "../stream/format.ts";
import type { LineErrorHandler } from "../stream/read/line_reader.ts";
import { openReader } from "../stream/read/options.ts";
import { readNext } from "../stream/read/reader.ts";
import type { Selected } from "../stream/read/select_paths.ts";
import { SelectReader } from "../stream/read/select_reader.ts";
import { NOTHING } from "../stream/read/window.ts";
import { ByteCollector } from "../text.ts";
import { skipFor } from "../values/conversions.ts";
import type { Command } from "./arguments.ts";
import { matchesIn } from "./select.ts";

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

/** The one value of `json` or `string` input. */
export function readWhole(chunks: Iterable<Uint8Array>, { from, options }: Command): unknown {
  const grammar = grammarOf(settingsWith(options)), { maxSize } = grammar.settings;
  const bytes = readAll(chunks, maxSize);
  return from === "string" ? decodeText(bytes, maxSize) : decode(bytes, grammar);
}

/** The bytes of input between collections: fewer costs time, more costs memory. */
const COLLECTION_INTERVAL = 16 * 1024 * 1024;

/**
 * Makes V8 run a full garbage collection. `JSON.parse` interns short strings, and only a full
 * collection frees them. Left alone, V8 lets them double the memory of a stream. Allocating a large
 * buffer triggers a collection, and the buffer costs nothing since it is never touched.
 */
function promptCollection(): void {
  new ArrayBuffer(128 * 1024 * 1024);
}

/** Hands each value of streamed input, or each match in it, to `take` as soon as it is complete. */
export function readEach(
  chunks: Iterable<Uint8Array>,
  { from, path, select, options }: Command,
  take: (value: unknown) => void,
  onError: LineErrorHandler | undefined,
): void {
  const skip = skipFor(options.skipKeys, options.skipKeysQr);
  const root = select && { patterns: select, path: "", depth: 0, skip };
  const [reader, grammar] = from === "json"
    ? [new SelectReader(root!), grammarOf(settingsWith(options))]
    : openReader({
      ...options,
      format: from === "jsonl" ? "lines" : from as StreamFormat,
      path,
      onError,
    });
  const reading = { ...grammar, mayRound: root !== undefined && from !== "json" };
  const drain = (): void => {
    for (let value; (value = readNext(reader, reading)) !== NOTHING;) {
      if (root === undefined) take(value);
      else if (from === "json") take((value as Selected).value);
      else matchesIn(value, reader.lastValueText, root, grammar).forEach((it) => take(it.value));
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
