/** Turns chunks of strings or bytes into whole characters. */

import {
  detectEncoding,
  type Encoding,
  type JsonInput,
  readValidText,
  sniffEncoding,
  toStringOrBytes,
  type Units,
  unitSize,
  type ValidText,
} from "../../decode/unicode.ts";
import { concatBytes, isLeadSurrogate } from "../../text/strings.ts";

/** Bytes that are no character. */
export interface BadBytes {
  encoding: Encoding;
  first: number;
  length: number;
  /** Whether they are the start of a character that the input stops in. */
  cutOff: boolean;
}

/** Text with the units it came in and, if it came as UTF-8, its size; or bad bytes. */
export type Segment = { text: string; units: Units; size?: number | undefined } | BadBytes;

/** A huge chunk is decoded in parts of this many bytes, each when it is needed. */
const PART_LENGTH = 1_048_576;
const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);

function segmentOf({ text, length }: ValidText, units: Encoding): Segment {
  return { text, units, size: units === "UTF-8" ? length : undefined };
}

/** The input that has arrived but not been looked at. */
export class Inbox {
  /** Whether the input is over. */
  ended = false;
  /** Segments, and bytes that are still to be decoded; the oldest is at `#next`. */
  #queue: (Segment | Uint8Array | undefined)[] = [];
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
    // What cannot be decoded at once is copied, because the caller may reuse its buffer.
    for (let i = this.#decodeAtOnce(input); i < input.length; i += PART_LENGTH) {
      this.#queue.push(new Uint8Array(input.subarray(i, i + PART_LENGTH)));
    }
  }

  end(): void {
    this.#releaseLead();
    this.ended = true;
  }

  /** The next segment, if there is one yet. */
  take(): Segment | undefined {
    for (;;) {
      const segment = this.#fresh ? this.#decode() : undefined;
      if (segment) return segment;
      const item = this.#queue[this.#next];
      if (item instanceof Uint8Array) {
        this.#bytes = this.#bytes.length === 0 ? item : concatBytes([this.#bytes, item]);
        this.#encoding ??= sniffEncoding(this.#bytes, true);
        this.#fresh = this.#encoding !== undefined;
        this.#sawBadBytes = false;
      } else if (this.#bytes.length > 0 && (item || this.ended)) {
        // No more bytes follow these.
        return this.#decode() ?? this.#badBytes(this.#bytes.length, item === undefined);
      }
      if (item === undefined) return undefined;
      this.#queue[this.#next] = undefined;
      this.#next++;
      if (this.#next * 2 >= this.#queue.length) {
        this.#queue = this.#queue.slice(this.#next);
        this.#next = 0;
      }
      if (!(item instanceof Uint8Array)) return item;
    }
  }

  /** Queues the text of `bytes` if nothing waits before them, and says how many it took. */
  #decodeAtOnce(bytes: Uint8Array): number {
    const units = this.#encoding;
    const first = this.#queue.length === 0 && this.#bytes.length === 0;
    if (!first || units === undefined || bytes.length > PART_LENGTH) return 0;
    const valid = readValidText(bytes, units);
    if (valid.length > 0) this.#queue.push(segmentOf(valid, units));
    return valid.length;
  }

  #decode(): Segment | undefined {
    this.#encoding ??= detectEncoding(this.#bytes);
    const units = this.#encoding;
    const valid = readValidText(this.#bytes, units, !this.#sawBadBytes);
    const { length, invalid } = valid;
    this.#bytes = length === this.#bytes.length ? NO_BYTES : this.#bytes.subarray(length);
    this.#fresh = invalid;
    this.#sawBadBytes = invalid;
    if (length > 0) return segmentOf(valid, units);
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
