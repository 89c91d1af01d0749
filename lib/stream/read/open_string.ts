/** What can be shown of a string whose closing quote has not arrived. */

import { BACKSLASH, isEscaped, SPACE } from "../../text/chars.ts";
import { Fault } from "../../decode/fault.ts";
import { Lexer } from "../../decode/lexer.ts";
import type { Settings } from "../../options/coder.ts";
import { isLeadSurrogate } from "../../text/strings.ts";

/** The starts of escapes that the next characters may yet change, JSON5's included. */
const OPEN_ESCAPE = /^\\(?:u[\da-fA-F]{0,3}|x[\da-fA-F]?|0|\r)?$/;

/** Where an escape begins that `text` ends in, or else the end of `text`. */
function wholeEnd(text: string): number {
  const last = text.lastIndexOf("\\");
  const isOpen = !isEscaped(text, last, 0) && OPEN_ESCAPE.test(text.slice(last));
  return isOpen ? last : text.length;
}

/** Whether each character of an open string stands for itself, and is whole. */
function needsNoDecoding(text: string): boolean {
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit < SPACE || unit === BACKSLASH || isLeadSurrogate(unit)) return false;
  }
  return true;
}

export class OpenString {
  /** The whole characters so far. */
  shown = "";
  readonly #settings: Settings;
  #quote = "";
  /** Text that has not been decoded, since it stops inside an escape. */
  #rest = "";
  /** The first half of a surrogate pair, which waits for the second. */
  #lead = "";
  /** Whether it has a fault. The parser names that when the string ends. */
  #isBroken = false;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** Takes more of the string's text. The first segment begins with its quote. */
  add(segment: string): void {
    if (this.#isBroken) return;
    const text = this.#quote === "" ? segment.slice(1) : this.#rest + segment;
    this.#quote ||= segment[0]!;
    const quote = this.#quote;
    if (this.#lead === "" && needsNoDecoding(text)) {
      this.shown += text;
      return;
    }
    const end = wholeEnd(text);
    this.#rest = text.slice(end);
    try {
      const lexer = new Lexer(quote + text.slice(0, end) + quote, 0, this.#settings);
      const decoded = this.#lead + lexer.string(quote.charCodeAt(0));
      const isHalf = isLeadSurrogate(decoded.charCodeAt(decoded.length - 1));
      this.#lead = isHalf ? decoded.slice(-1) : "";
      this.shown += isHalf ? decoded.slice(0, -1) : decoded;
    } catch (thrown) {
      if (!(thrown instanceof Fault)) throw thrown;
      this.#isBroken = true;
    }
  }
}
