/** Turns chunks of strings or bytes into whole characters. */

import {
  detectEncoding,
  type Encoding,
  isEncodingOpen,
  type JsonInput,
  readRun,
  toStringOrBytes,
  type Units,
  unitSize,
} from "../decode/unicode.ts";
import { isLeadSurrogate } from "../text.ts";

/** Bytes that are no character. */
export interface BadBytes {
  encoding: Encoding;
  first: number;
  length: number;
  /** Whether they are the start of a character that the input stops in. */
  cutOff: boolean;
}

/** Text in the units it came in, or bad bytes. */
export type Piece = { text: string; units: Units } | BadBytes;

/** A huge chunk is decoded in parts of this many bytes, each when it is needed. */
const PART_LENGTH = 1024 * 1024;
const NO_BYTES = new Uint8Array(0);

function concat(a: Uint8Array, b: Uint8Array): Uint8Array {
  const both = new Uint8Array(a.length + b.length);
  both.set(a);
  both.set(b, a.length);
  return both;
}

/** The input that has arrived but not been looked at. */
export class Inbox {
  /** Whether the input is over. */
  ended = false;
  /** Pieces, and bytes that are still to be decoded; the oldest is at `#next`. */
  #queue: (Piece | Uint8Array | undefined)[] = [];
  #next = 0;
  #encoding: Encoding | undefined;
  /** The bytes being decoded. Between chunks, they are the start of a cut character. */
  #bytes: Uint8Array = NO_BYTES;
  /** Whether `#bytes` may hold a whole character. */
  #fresh = false;
  #sawBadBytes = false;
  /** The first half of a surrogate pair that ended a string chunk. */
  #lead = "";

  feed(chunk: JsonInput): void {
    const input = toStringOrBytes(chunk);
    if (input.length === 0) return;
    if (typeof input === "string") {
      const text = this.#lead + input;
      this.#lead = isLeadSurrogate(input.charCodeAt(input.length - 1)) ? input.slice(-1) : "";
      this.#queue.push({ text: this.#lead ? text.slice(0, -1) : text, units: "string" });
      return;
    }
    this.#releaseLead();
    // Copied, because the caller may reuse its buffer.
    for (let i = 0; i < input.length; i += PART_LENGTH) {
      this.#queue.push(new Uint8Array(input.subarray(i, i + PART_LENGTH)));
    }
  }

  end(): void {
    this.#releaseLead();
    this.ended = true;
  }

  /** The next piece, if there is one yet. */
  take(): Piece | undefined {
    for (;;) {
      const piece = this.#fresh ? this.#decode() : undefined;
      if (piece) return piece;
      const item = this.#queue[this.#next];
      if (item instanceof Uint8Array) {
        this.#bytes = this.#bytes.length === 0 ? item : concat(this.#bytes, item);
        this.#fresh = this.#encoding !== undefined || !isEncodingOpen(this.#bytes);
        this.#sawBadBytes = false;
      } else if (this.#bytes.length > 0 && (item || this.ended)) {
        // No more bytes follow these.
        return this.#decode() ?? this.#badBytes(this.#bytes.length, item === undefined);
      }
      if (item === undefined) return undefined;
      this.#queue[this.#next++] = undefined;
      if (this.#next * 2 >= this.#queue.length) {
        this.#queue = this.#queue.slice(this.#next);
        this.#next = 0;
      }
      if (!(item instanceof Uint8Array)) return item;
    }
  }

  #decode(): Piece | undefined {
    const units = this.#encoding ??= detectEncoding(this.#bytes);
    const { text, length, invalid } = readRun(this.#bytes, units, !this.#sawBadBytes);
    this.#bytes = length === this.#bytes.length ? NO_BYTES : this.#bytes.subarray(length);
    this.#fresh = this.#sawBadBytes = invalid;
    if (text !== "") return { text, units };
    return invalid ? this.#badBytes(unitSize(units), false) : undefined;
  }

  #badBytes(length: number, cutOff: boolean): BadBytes {
    const first = this.#bytes[0]!;
    this.#bytes = this.#bytes.subarray(length);
    return { encoding: this.#encoding!, first, length, cutOff };
  }

  #releaseLead(): void {
    if (this.#lead) this.#queue.push({ text: this.#lead, units: "string" });
    this.#lead = "";
  }
}
