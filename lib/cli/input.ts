/** The input formats. */

import { type Grammar, grammarOf } from "../decode/grammar.ts";
import { settingsWith } from "../options/coder.ts";
import { decode, decodeText } from "../decode/decode.ts";
import { detectEncoding, unitSize } from "../decode/unicode.ts";
import { mayHoldBigDecimal } from "../decode/fast/big_decimals.ts";
import { formatPointer } from "../text/pointer.ts";
import type { StreamFormat } from "../stream/format.ts";
import type { LineErrorHandler } from "../stream/read/line_reader.ts";
import { openReader } from "../stream/read/options.ts";
import { type Reader, readNext } from "../stream/read/reader.ts";
import type { Match, Selected } from "../stream/read/select_paths.ts";
import { SelectReader } from "../stream/read/select_reader.ts";
import { NOTHING } from "../stream/read/window.ts";
import { ByteCollector } from "../text/strings.ts";
import { skipFor } from "../values/conversions.ts";
import type { Command } from "./arguments.ts";
import { matchesIn, matchesInText, mayBeRounded, recordOf, valueAt } from "./select.ts";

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
  const grammar = grammarOf(settingsWith(options));
  const { maxSize } = grammar.settings;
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

/** Gives the chunks to `reader`, and each of its values to `take` as soon as that is complete. */
function drive(
  chunks: Iterable<Uint8Array>,
  reader: Reader,
  grammar: Grammar,
  take: (value: unknown) => void,
): void {
  const drain = (): void => {
    for (;;) {
      const value = readNext(reader, grammar);
      if (value === NOTHING) break;
      take(value);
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

function rootOf({ select = [], options }: Command): Match {
  return {
    patterns: select,
    path: "",
    depth: 0,
    skip: skipFor(options.skipKeys, options.skipKeysQr),
  };
}

/** Hands each match of `--select` in one document to `take`. */
function selectFromDocument(
  chunks: Iterable<Uint8Array>,
  command: Command,
  take: (match: Selected) => void,
): void {
  // With no pointer, nothing is written, so no decimal needs to be exact.
  const grammar = { ...grammarOf(settingsWith(command.options)), mayRound: !command.select };
  drive(chunks, new SelectReader(rootOf(command)), grammar, take as (value: unknown) => void);
}

/** The object that named pointers give for one document. */
export function readRecord(chunks: Iterable<Uint8Array>, command: Command): object {
  const byPath = new Map<string, unknown>();
  selectFromDocument(chunks, command, ({ path, value }) => byPath.set(path, value));
  return recordOf(command.names!, command.select!.map((keys) => byPath.get(formatPointer(keys))));
}

/** A document of up to this many bytes is checked whole, which gives a fault the best advice. */
const SMALL_DOCUMENT = 4 * 1024 * 1024;

/** Checks one document of any size, and keeps none of it. */
export function checkDocument(chunks: Generator<Uint8Array>, command: Command): void {
  const head = new ByteCollector();
  while (head.length <= SMALL_DOCUMENT) {
    const { done, value } = chunks.next();
    if (done) return void readWhole([head.bytes], command);
    head.add(value);
  }
  function* all(): Generator<Uint8Array> {
    yield head.bytes;
    yield* chunks;
  }
  selectFromDocument(all(), command, () => {});
}

/** Hands each value of streamed input, or each match in it, to `take` as soon as it is complete. */
export function readEach(
  chunks: Iterable<Uint8Array>,
  command: Command,
  take: (value: unknown) => void,
  onError: LineErrorHandler | undefined,
): void {
  const { from, path, select, names, options } = command;
  if (from === "json") return selectFromDocument(chunks, command, ({ value }) => take(value));
  const format = from === "jsonl" ? "lines" : from as StreamFormat;
  const [reader, grammar] = openReader({ ...options, format, path, onError });
  if (select === undefined) return drive(chunks, reader, grammar, take);
  const root = rootOf(command);
  const pickFrom = (value: unknown): unknown[] | undefined =>
    names ? select.map((keys) => valueAt(value, keys)) : matchesIn(value, root);
  // Searching each value for long decimals is wasted where only strings are picked.
  drive(chunks, reader, { ...grammar, mayRound: true }, (value) => {
    const text = reader.lastValueText;
    const rough = pickFrom(value);
    const isRounded = rough?.some(mayBeRounded) && mayHoldBigDecimal(text);
    const picked = (isRounded ? pickFrom(decode(text, grammar)) : rough) ??
      matchesInText(text, root, value, grammar);
    for (const each of names ? [recordOf(names, picked)] : picked) take(each);
  });
}
