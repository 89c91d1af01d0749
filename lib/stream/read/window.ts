/** The part of a stream that is in memory, and where it stands in the whole. */

import { BOM } from "../../text/chars.ts";
import { Fault, tooLarge, tooLongForEngine } from "../../decode/fault.ts";
import { advance, locate, START } from "../../decode/position.ts";
import { cutCharacter, invalidBytes, lengthIn, type Units } from "../../decode/unicode.ts";
import { isStringOverflow } from "../../errors/errors.ts";
import { TextBuilder } from "../../text/strings.ts";
import { utf8Length } from "../../text/utf8.ts";
import { type BadBytes, Inbox } from "./inbox.ts";

/** What a reader returns when it has no value yet, or none is left. */
export const NOTHING: unique symbol = /* @__PURE__ */ Symbol("nothing");

/**
 * Readers look at one segment of the input at a time. Before `start` it is consumed; from there to
 * `index` is the token in hand. A token that outlasts its segment is held aside, and joined only
 * once, when it is complete. That keeps the time linear however the input is cut.
 */
export class Window {
  readonly inbox: Inbox = new Inbox();
  text = "";
  start = 0;
  index = 0;
  /** Bad bytes that come right after `text`, and stop the reading until they are skipped. */
  bad: BadBytes | undefined;
  /** Whether a fault waits for the rest of the word at which it is, and the fault that does. */
  waitsForWords = true;
  unreported: Fault | undefined;
  /** Whether to keep `totalSize`, which for strings takes a pass over each. */
  countsSize = false;
  /** The UTF-8 length of all the segments so far. */
  totalSize = 0;
  /** The UTF-8 length of `text`, where the input has told it. That spares measuring long values. */
  #size: number | undefined;
  #held: TextBuilder | undefined;
  /** The UTF-8 length of the held text. */
  #heldSize = 0;
  /** The position of the held text, or else of `text`. */
  #origin = START;
  #units: Units = "string";

  /** Roughly how much of the input has been read. It never decreases. */
  get progress(): number {
    return this.#origin.offset + this.index;
  }

  /** Whether nothing can follow `text`. Ask only after `refill` has failed. */
  get atEnd(): boolean {
    return this.inbox.ended || this.bad !== undefined;
  }

  /**
   * Moves on to the next segment, and says whether there is one. Throws a `Fault` if the token in
   * hand has outgrown `maxSize` by more than `spare` bytes.
   */
  refill(maxSize: number, spare = 0): boolean {
    this.#hold();
    if (maxSize > 0 && this.#heldSize > maxSize + spare) {
      // Joining would double the memory, and the fault needs only the token's start.
      throw tooLarge(0, maxSize);
    }
    const text = this.#take();
    if (text === undefined) return false;
    this.text = text;
    this.#skipFirstBom();
    return true;
  }

  /** Adds the next segment to `text`, and says whether there is one. */
  extend(): boolean {
    const text = this.#take();
    this.text += text ?? "";
    return text !== undefined;
  }

  #take(): string | undefined {
    const segment = this.bad ?? this.inbox.take();
    if (segment === undefined) return undefined;
    if (!("text" in segment)) {
      this.bad = segment;
      return undefined;
    }
    this.#units = segment.units;
    const size = this.countsSize ? segment.size ?? utf8Length(segment.text) : segment.size;
    this.totalSize += size ?? 0;
    this.#size = this.text === "" ? size : undefined;
    return segment.text;
  }

  #skipFirstBom(): void {
    const first = this.#origin.offset === 0 && this.#held === undefined;
    if (!first || this.text.charCodeAt(0) !== BOM) return;
    this.start = 1;
    this.index = 1;
  }

  /** Consumes the BOM at `start`, where a joined file begins. It takes up bytes, but no column. */
  consumeBom(): void {
    this.dropConsumed();
    const { column } = this.#origin;
    this.start = 1;
    this.index = Math.max(this.index, 1);
    this.dropConsumed();
    this.#origin = { ...this.#origin, column };
  }

  /** Lets go of the consumed part of `text`. */
  dropConsumed(): void {
    if (this.start === 0) return;
    const consumed = this.text.slice(0, this.start);
    const rest = this.text.slice(this.start);
    const size = this.#units === "UTF-8" ? this.#size : undefined;
    const length = size !== undefined && rest.length < consumed.length
      ? size - utf8Length(rest)
      : lengthIn(this.#units, consumed);
    this.#origin = advance(this.#origin, consumed, length);
    this.#size = size && size - length;
    this.text = rest;
    this.index -= this.start;
    this.start = 0;
  }

  /** Sets the token in hand aside. */
  #hold(): void {
    this.dropConsumed();
    if (this.text === "") return;
    try {
      this.#held ??= new TextBuilder();
      this.#held.add(this.text);
    } catch (error) {
      throw isStringOverflow(error) ? tooLongForEngine() : error;
    }
    this.#heldSize += this.#size ?? utf8Length(this.text);
    this.text = "";
    this.#size = 0;
    this.index = 0;
  }

  /** Makes `text` hold the whole of the token in hand. */
  join(): void {
    if (this.#held === undefined) return;
    try {
      const held = this.#held.toString();
      this.text = held + this.text;
      this.index += held.length;
    } catch (error) {
      throw isStringOverflow(error) ? tooLongForEngine() : error;
    }
    this.#size = this.#units === "UTF-8" && this.#size !== undefined
      ? this.#size + this.#heldSize
      : undefined;
    this.#held = undefined;
    this.#heldSize = 0;
  }

  /** The start of the token in hand, as far as it has been scanned. */
  head(length: number): string {
    const held = this.#held?.toString().slice(0, length) ?? "";
    return held + this.text.slice(this.start, this.index).slice(0, length - held.length);
  }

  /** Consumes everything before `index`. */
  consume(): void {
    if (this.#held !== undefined) {
      const held = this.#held.toString();
      this.#origin = advance(this.#origin, held, lengthIn(this.#units, held));
      this.#held = undefined;
      this.#heldSize = 0;
    }
    this.start = this.index;
  }

  /** Consumes the bad bytes, if reading has got as far as them. */
  skipBadBytes(): void {
    if (this.bad === undefined || this.index < this.text.length) return;
    this.consume();
    this.dropConsumed();
    const { offset, line, column } = this.#origin;
    this.#origin = { offset: offset + this.bad.length, line, column: column + 1 };
    this.bad = undefined;
  }

  /** The unconsumed text, up to any bad bytes. */
  unconsumed(): string {
    this.dropConsumed();
    for (let text = this.#take(); text !== undefined; text = this.#take()) {
      const first = this.text === "";
      this.text += text;
      if (first) this.#skipFirstBom();
    }
    return (this.#held?.toString() ?? "") + this.text.slice(this.start);
  }

  /** Replaces the unconsumed text. Positions assume that what is gone was taken from its front. */
  replace(text: string): void {
    const gone = Math.max(0, this.unconsumed().length - text.length);
    this.join();
    this.start += gone;
    this.index = this.start;
    this.dropConsumed();
    this.text = text;
    this.#size = undefined;
    this.#skipFirstBom();
  }

  /** Consumes all that has arrived, bad bytes included. Only a character that is cut is left. */
  discard(): void {
    do {
      this.skipBadBytes();
      this.unconsumed();
      this.index = this.text.length;
      this.consume();
    } while (this.bad);
  }

  /** The fault for the bad bytes, if there are any. */
  badBytesFault(): Fault | undefined {
    if (this.bad === undefined) return undefined;
    this.join();
    const { encoding, first, cutOff } = this.bad;
    const { length } = this.text;
    return cutOff ? cutCharacter(length, encoding) : invalidBytes(length, encoding, first);
  }

  /**
   * The error to throw for `thrown`. If the text seems cut off only because invalid bytes follow
   * it, those bytes are reported instead.
   */
  toError(thrown: unknown): unknown {
    if (!(thrown instanceof Fault)) return thrown;
    const cutByBytes = thrown.code === "truncated" && thrown.index === this.text.length;
    const fault = (cutByBytes && this.badBytesFault()) || thrown;
    return locate(fault, this.text, this.#origin, this.#units);
  }
}
