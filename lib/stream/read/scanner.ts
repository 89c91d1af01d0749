/**
 * Finds where a value ends without parsing it, and can stop and go on at any character.
 *
 * It knows strings, comments and brackets under every decoding option, and no more. On bad input
 * it may stop late, but never before the first fault, which the parser then names.
 */

import * as Char from "../../text/chars.ts";
import { SKIPPED_LEVELS, UNEVENTFUL, UNEVENTFUL_AND_FLAT } from "../../decode/fast/extent.ts";
import { isJson5Space } from "../../decode/json5.ts";
import { beginsComment } from "../../decode/lexer.ts";
import { opensString } from "../../decode/rules.ts";
import type { Settings } from "../../options/coder.ts";
import { releaseLastMatch } from "../../text/strings.ts";
import type { Window } from "./window.ts";

const BETWEEN_TOKENS = 0;
const IN_STRING = 1;
const AFTER_BACKSLASH = 2;
const AFTER_ESCAPED_RETURN = 3;
const AFTER_SLASH = 4;
const IN_LINE_COMMENT = 5;
const IN_BLOCK_COMMENT = 6;
const AFTER_STAR = 7;
const IN_NUMBER = 8;
const AFTER_EXPONENT_MARK = 9;
const AFTER_SIGN = 10;
const IN_LITERAL = 11;
const IN_BARE_KEY = 12;
/** In a number or an unquoted key of JSON5's. */
const IN_WORD = 13;
/** In the gap after a fault, where the rest of the word at fault is dropped. */
const IN_BAD_WORD = 14;

/** Whether a code unit may be part of a word or a number, good or bad. */
function isWordUnit(unit: number): boolean {
  return Char.isBareKeyUnit(unit) || (unit > 0x7f && unit !== Char.BOM) || unit === Char.DOT ||
    unit === Char.MINUS || unit === Char.PLUS;
}

/**
 * The words that end by themselves. Those that are no JSON are read too, so that a fault names
 * them.
 */
const WORDS = ["true", "false", "null", "NaN", "Infinity", "data:"];
/** Perl's words for numbers that are not finite. A fault needs the character after one as well. */
const PERL_WORDS = ["inf", "nan"];

function wordBeginning(letters: string): string | undefined {
  const begins = (word: string): boolean => word.startsWith(letters);
  return WORDS.find(begins) ?? PERL_WORDS.find(begins);
}

/** Each method moves the window's `index`, and returns `false` if it runs out of text. */
export class Scanner {
  #state = BETWEEN_TOKENS;
  /** The containers open within the value. */
  #depth = 0;
  /** Whether the value ends with a closing bracket. */
  #bracketed = false;
  #quote = '"';
  /** The word that is expected, and how many of its letters have been read. */
  #expectedWord = "";
  #lettersRead = 0;
  /** Whether a value is being scanned, and not the gap before one. */
  inValue = false;
  /** Whether that value began as a word or a number does. */
  inWord = false;
  /** Whether there has been a comment in a gap. */
  commented = false;

  /** Whether it stands between values, and in no comment or bad word. */
  get isIdle(): boolean {
    return !this.inValue && this.#state === BETWEEN_TOKENS;
  }

  /** Whether the input would be cut off if it ended in this gap. */
  get inOpenComment(): boolean {
    return this.#state === IN_BLOCK_COMMENT || this.#state === AFTER_STAR;
  }

  /** Forgets the value in hand. */
  dropValue(): void {
    if (this.inValue || this.afterSlash || this.#state === IN_BAD_WORD) {
      this.#state = BETWEEN_TOKENS;
    }
    this.inValue = false;
  }

  /** Goes on to the end of the word that has just been dropped, as far as it has arrived. */
  dropWord(window: Window): void {
    const { text } = window;
    while (window.index < text.length && isWordUnit(text.charCodeAt(window.index))) window.index++;
    this.#state = window.index < text.length ? BETWEEN_TOKENS : IN_BAD_WORD;
    window.consume();
  }

  /** Whether the gap ends in a `/`, which is kept until it is known to begin a comment. */
  get afterSlash(): boolean {
    return this.#state === AFTER_SLASH;
  }

  /** Consumes whitespace and comments. It stops at a token, or after a `/` that is no comment. */
  skipGap(window: Window, settings: Settings, stopsAtBom: boolean): boolean {
    const { text } = window;
    while (window.index < text.length) {
      if (this.#state === BETWEEN_TOKENS) {
        const unit = text.charCodeAt(window.index);
        if (beginsComment(unit, settings)) {
          this.#state = unit === Char.HASH ? IN_LINE_COMMENT : AFTER_SLASH;
        } else if (!Char.isWhitespace(unit)) {
          const isSpace = settings.json5 && isJson5Space(unit);
          if (!isSpace || (stopsAtBom && unit === Char.BOM)) return true;
        }
        window.index++;
        this.commented ||= this.#state !== BETWEEN_TOKENS;
      } else if (this.#state === IN_BAD_WORD) {
        this.dropWord(window);
      } else if (this.afterSlash && !"/*".includes(text[window.index]!)) {
        return true;
      } else {
        window.index = this.#comment(text, window.index, settings);
      }
      if (!this.afterSlash) window.consume();
    }
    return false;
  }

  /** Takes the first character of a value, or of a key. */
  begin(window: Window, settings: Settings, asKey: boolean): void {
    const unit = window.text.charCodeAt(window.index);
    const letter = window.text[window.index]!;
    window.index++;
    const isWord = "tfnNIid".includes(letter);
    this.inValue = true;
    this.inWord = isWordUnit(unit);
    this.#depth = unit === Char.OPEN_BRACKET || unit === Char.OPEN_BRACE ? 1 : 0;
    this.#bracketed = this.#depth > 0 || (unit === Char.OPEN_PAREN && settings.allowTags);
    if (opensString(unit, settings)) {
      this.#openString(unit);
    } else if (
      settings.json5 && (asKey || !isWord) && (this.inWord || unit === Char.BACKSLASH)
    ) {
      this.#state = IN_WORD;
    } else if (asKey) {
      this.#bracketed = false;
      if (settings.allowBarekey && Char.isBareKeyUnit(unit)) this.#state = IN_BARE_KEY;
    } else if (Char.isDigit(unit) || unit === Char.MINUS) {
      this.#state = unit === Char.MINUS ? AFTER_SIGN : IN_NUMBER;
    } else if (isWord) {
      this.#state = IN_LITERAL;
      this.#expectedWord = Char.literalFor(unit) ?? letter;
      this.#lettersRead = 1;
    }
  }

  /** Goes to the value's end, or just past the bracket that opens one level too many. */
  scan(window: Window, settings: Settings, depthLeft: number): boolean {
    const { text } = window;
    let i = window.index;
    let done: boolean;
    for (;;) {
      const state = this.#state;
      done = state === BETWEEN_TOKENS && (!this.#bracketed || this.#depth > depthLeft);
      if (done || i >= text.length) break;
      switch (state) {
        case BETWEEN_TOKENS:
          i = this.#structure(text, i, settings, depthLeft);
          break;
        case IN_STRING:
        case AFTER_BACKSLASH:
        case AFTER_ESCAPED_RETURN:
          i = this.#string(text, i, settings);
          break;
        case AFTER_SLASH:
        case IN_LINE_COMMENT:
        case IN_BLOCK_COMMENT:
        case AFTER_STAR:
          i = this.#comment(text, i, settings);
          break;
        default:
          i = this.#word(text, i);
      }
    }
    window.index = i;
    return done;
  }

  #structure(text: string, i: number, settings: Settings, depthLeft: number): number {
    for (;;) {
      const mayNest = this.#depth > 0 && this.#depth + SKIPPED_LEVELS <= depthLeft;
      const pattern = mayNest ? UNEVENTFUL : UNEVENTFUL_AND_FLAT;
      pattern.lastIndex = i;
      pattern.test(text);
      i = pattern.lastIndex;
      if (i === text.length) break;
      const unit = text.charCodeAt(i);
      i++;
      if (opensString(unit, settings)) {
        this.#openString(unit);
        i = this.#string(text, i, settings);
        if (!this.#bracketed) break;
      } else if (unit === Char.OPEN_BRACKET || unit === Char.OPEN_BRACE) {
        this.#depth++;
        if (this.#depth > depthLeft) break;
      } else if (unit === Char.CLOSE_BRACKET || unit === Char.CLOSE_BRACE) {
        this.#depth--;
        if (this.#depth > 0) continue;
        this.#bracketed = false;
        break;
      } else if (beginsComment(unit, settings)) {
        this.#state = unit === Char.HASH ? IN_LINE_COMMENT : AFTER_SLASH;
        break;
      }
    }
    releaseLastMatch();
    return i;
  }

  #openString(quote: number): void {
    this.#state = IN_STRING;
    this.#quote = quote === Char.QUOTE ? '"' : "'";
  }

  #string(text: string, i: number, settings: Settings): number {
    if (settings.json5 && !settings.loose) return this.#json5String(text, i);
    const from = i;
    if (this.#state === AFTER_BACKSLASH) i++;
    const end = Char.closingQuote(text, i, this.#quote);
    const lineFeed = settings.loose
      ? -1
      : text.slice(from, end < 0 ? undefined : end).indexOf("\n");
    if (lineFeed >= 0) {
      // The line was cut short, and the string's end may never come.
      this.#state = BETWEEN_TOKENS;
      this.#bracketed = false;
      return from + lineFeed + 1;
    }
    if (end >= 0) {
      this.#state = BETWEEN_TOKENS;
      return end + 1;
    }
    this.#state = Char.isEscaped(text, text.length, i) ? AFTER_BACKSLASH : IN_STRING;
    return text.length;
  }

  /**
   * In JSON5 a backslash may continue a line, so a line feed must be seen with what is before it.
   */
  #json5String(text: string, i: number): number {
    const quote = this.#quote.charCodeAt(0);
    let state = this.#state;
    while (i < text.length && state !== BETWEEN_TOKENS) {
      const unit = text.charCodeAt(i);
      i++;
      if (state === AFTER_BACKSLASH) {
        state = unit === Char.RETURN ? AFTER_ESCAPED_RETURN : IN_STRING;
      } else if (unit === Char.LINE_FEED && state === IN_STRING) {
        state = BETWEEN_TOKENS;
        this.#bracketed = false;
      } else if (unit === quote) state = BETWEEN_TOKENS;
      else state = unit === Char.BACKSLASH ? AFTER_BACKSLASH : IN_STRING;
    }
    this.#state = state;
    return i;
  }

  /** Goes through one character of a number, a literal or a bare key, or stops before it. */
  #word(text: string, i: number): number {
    const unit = text.charCodeAt(i);
    let goesOn: boolean;
    if (this.#state === IN_LITERAL) {
      const matches = this.#takeLetter(unit);
      const isLastLetter = this.#lettersRead === this.#expectedWord.length &&
        WORDS.includes(this.#expectedWord);
      if (!matches || isLastLetter) this.#state = BETWEEN_TOKENS;
      return matches ? i + 1 : i;
    } else if (this.#state === AFTER_SIGN && "IiNn".includes(text[i]!)) {
      this.#state = IN_LITERAL;
      this.#expectedWord = "";
      this.#lettersRead = 0;
      return i;
    } else if (this.#state === IN_WORD) {
      goesOn = (isWordUnit(unit) && !isJson5Space(unit)) || unit === Char.BACKSLASH;
    } else if (this.#state === IN_BARE_KEY) {
      goesOn = Char.isBareKeyUnit(unit);
    } else {
      const sign = unit === Char.PLUS || unit === Char.MINUS;
      goesOn = Char.isDigit(unit) || unit === Char.DOT || Char.isExponentMark(unit) ||
        (sign && this.#state === AFTER_EXPONENT_MARK);
      this.#state = Char.isExponentMark(unit) ? AFTER_EXPONENT_MARK : IN_NUMBER;
    }
    if (goesOn) return i + 1;
    this.#state = BETWEEN_TOKENS;
    return i;
  }

  /** Whether a word goes on with `unit`. Only an unexpected letter costs a search of the words. */
  #takeLetter(unit: number): boolean {
    if (unit !== this.#expectedWord.charCodeAt(this.#lettersRead)) {
      const letters = this.#expectedWord.slice(0, this.#lettersRead) + String.fromCharCode(unit);
      const word = wordBeginning(letters);
      if (word === undefined) return false;
      this.#expectedWord = word;
    }
    this.#lettersRead++;
    return true;
  }

  #comment(text: string, i: number, settings: Settings): number {
    const char = text[i];
    switch (this.#state) {
      case AFTER_SLASH:
        if (char === "/" || char === "*") {
          this.#state = char === "/" ? IN_LINE_COMMENT : IN_BLOCK_COMMENT;
          return i + 1;
        }
        this.#state = BETWEEN_TOKENS;
        return i;
      case IN_LINE_COMMENT:
        i = Char.lineEnd(text, i, settings.json5);
        if (i < text.length) this.#state = BETWEEN_TOKENS;
        return i;
      case IN_BLOCK_COMMENT:
        i = text.indexOf("*", i);
        if (i < 0) return text.length;
        this.#state = AFTER_STAR;
        return i + 1;
      default:
        if (char !== "*") this.#state = char === "/" ? BETWEEN_TOKENS : IN_BLOCK_COMMENT;
        return i + 1;
    }
  }
}
