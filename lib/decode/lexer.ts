/** The pure backend's tokens: whitespace, comments, strings, keys, numbers and literals. */

import * as Advice from "../errors/advice.ts";
import type { KnownAdvice } from "../errors/explanation.ts";
import { BigFloat } from "../values/big_float.ts";
import { isSpeltExactly } from "../values/decimals.ts";
import type { NumberType, Settings } from "../options/coder.ts";
import * as Char from "../text/chars.ts";
import { detach, TextBuilder } from "../text/strings.ts";
import { expected, expectedInWord, Fault, unexpected } from "./fault.ts";
import type { Expecting } from "./hints.ts";
import { isJson5Space, json5Key, json5Number } from "./json5.ts";
import { opensString } from "./rules.ts";

/** Every integer of this many digits is exact as a `number`. */
export const SAFE_DIGITS = 15;

/** `BigInt` takes more than linear time, which a sender could otherwise use against a server. */
export const MAX_INTEGER_DIGITS = 10_000;

const UNESCAPED = /* @__PURE__ */ (() =>
  new Map(
    Object.entries({ '"': '"', "\\": "\\", "/": "/", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" })
      .map(([letter, char]) => [letter.charCodeAt(0), char]),
  ))();

function hexValue(unit: number): number {
  if (Char.isDigit(unit)) return unit - Char.ZERO;
  const lower = unit | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : -1;
}

/** A cursor in a text. Each method reads one token at `index` and moves past it. */
export class Lexer {
  readonly text: string;
  readonly settings: Settings;
  index: number;
  /** What `numberTypes` asks for at this position, if anything. */
  numberType: NumberType | undefined;

  constructor(text: string, index: number, settings: Settings) {
    this.text = text;
    this.index = index;
    this.settings = settings;
  }

  /** Skips whitespace and comments, and returns the code unit after them, or `END`. */
  peek(): number {
    const { text } = this;
    for (let i = this.index; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (Char.isWhitespace(unit)) continue;
      if ((unit === Char.HASH || unit === Char.SLASH) && beginsComment(unit, this.settings)) {
        i = commentEnd(text, i, this.settings.json5) - 1;
        continue;
      }
      if (this.settings.json5 && isJson5Space(unit)) continue;
      this.index = i;
      return unit;
    }
    this.index = text.length;
    return Char.END;
  }

  /** The fault for the token at `index`. */
  unexpected(expecting: Expecting): Fault {
    return unexpected(this.text, this.index, expecting, this.settings);
  }

  key(expecting: Expecting): string {
    const unit = this.peek();
    if (opensString(unit, this.settings)) return this.string(unit);
    const name = this.settings.json5 ? json5Key(this.text, this.index) : undefined;
    if (name !== undefined) {
      this.index += name[1];
      return name[0];
    }
    if (!this.settings.allowBarekey || !Char.isBareKeyUnit(unit)) throw this.unexpected(expecting);
    const start = this.index;
    while (Char.isBareKeyUnit(this.#at(this.index))) this.index++;
    return this.text.slice(start, this.index);
  }

  string(quote: number): string {
    const { text } = this;
    const start = this.index + 1;
    const end = this.#plainEnd(start, quote);
    if (this.#at(end) !== quote) return this.#escapedString(start, end, quote);
    this.index = end + 1;
    return text.slice(start, end);
  }

  /** Where the run of characters that stand for themselves ends. */
  #plainEnd(i: number, quote: number): number {
    const { text } = this;
    for (; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (unit === quote || unit === Char.BACKSLASH || unit < Char.SPACE) break;
    }
    return i;
  }

  #escapedString(start: number, i: number, quote: number): string {
    const { text, settings } = this;
    const result = new TextBuilder();
    for (;; i = this.#plainEnd(i, quote)) {
      const unit = this.#at(i);
      if (unit === quote) break;
      if (unit === Char.BACKSLASH) {
        result.add(text.slice(start, i) + this.#escape(i + 1, quote));
        i = this.index;
        start = i;
      } else if (
        unit !== Char.END && (settings.loose || (settings.relaxed && unit === Char.TAB) ||
          (settings.json5 && unit !== Char.LINE_FEED && unit !== Char.RETURN))
      ) {
        i++;
      } else {
        const advice = unit === Char.TAB ? Advice.ALLOW_TABS : Advice.ALLOW_CONTROLS;
        throw expected(text, i, "the string to go on or end", advice);
      }
    }
    this.index = i + 1;
    return result.toString() + text.slice(start, i);
  }

  /** The character for the escape whose letter is at `i`. */
  #escape(i: number, quote: number): string {
    const letter = this.#at(i);
    this.index = i + 1;
    const { json5 } = this.settings;
    if (letter === 0x75 || (letter === 0x78 && json5)) {
      let unit = 0;
      for (; this.index < i + (letter === 0x75 ? 5 : 3); this.index++) {
        const digit = hexValue(this.#at(this.index));
        if (digit < 0) {
          throw expected(this.text, this.index, "a hexadecimal digit", Advice.DOUBLE_BACKSLASH);
        }
        unit = unit * 16 + digit;
      }
      return String.fromCharCode(unit);
    }
    const char = letter === quote
      ? this.text[i]
      : UNESCAPED.get(letter) ?? (json5 ? this.#json5Escape(i) : undefined);
    if (char !== undefined) return char;
    throw expected(this.text, i, "an escape such as \\n, \\\\ or \\u0041", Advice.DOUBLE_BACKSLASH);
  }

  /** JSON5 section 5.1: most characters stand for themselves, and a line may be continued. */
  #json5Escape(i: number): string | undefined {
    const char = this.text[i];
    const next = this.#at(i + 1);
    if (char === "0") return Char.isDigit(next) ? undefined : "\0";
    if (char === undefined || Char.isDigit(this.#at(i))) return undefined;
    if (char === "\r" && next === Char.LINE_FEED) this.index++;
    return "\n\r\u2028\u2029".includes(char) ? "" : char === "v" ? "\v" : char;
  }

  /**
   * Reads a number as JSON5 section 6 defines it, or returns `undefined` if no number begins here.
   */
  json5Number(): unknown {
    const { text, index: start } = this;
    if (!/[-+.\dIN]/.test(text.charAt(start))) return undefined;
    const [token, sign, word, hex, whole = "", fraction = "", exponent = ""] = json5Number(
      text,
      start,
    );
    const minus = sign === "-" ? sign : "";
    this.index += token.length;
    if (word) return this.numberType ? notFinite(token, this.numberType, start) : Number(token);
    if (
      hex === "" ||
      (hex === undefined && (whole + fraction.slice(1) === "" || /\D$/.test(exponent)))
    ) {
      // If `Infinity` or `NaN` has begun, it is misspelt or cut off. Reading it throws at the right
      // position.
      const begun = token === sign &&
        ["Infinity", "NaN"].find((name) => name[0] === text[this.index]);
      if (begun) this.literal(begun);
      throw expected(text, this.index, "a digit");
    }
    if (!fraction && !exponent) {
      if (hex) checkDigits(hex.length, start);
      else this.#checkDecimalDigits(whole.length, start);
      return this.#integer(minus + (hex ? BigInt("0x" + hex) : whole), start);
    }
    return this.decimal(
      minus + (whole || "0") + (fraction === "." ? ".0" : fraction) + exponent,
      start,
    );
  }

  /** Reads a number as RFC 8259 section 6 defines it. */
  number(): unknown {
    const start = this.index;
    const negative = this.#at(start) === Char.MINUS;
    const first = negative ? start + 1 : start;
    let i = first;
    let value = 0;
    let unit = this.#at(i);
    while (Char.isDigit(unit)) {
      value = value * 10 + (unit - Char.ZERO);
      i++;
      unit = this.#at(i);
    }
    if (i === first) throw expectedInWord(this.text, i, i, "a digit");
    if (i > first + 1 && this.#at(first) === Char.ZERO) {
      throw expected(this.text, first + 1, "no digit after a leading zero");
    }
    if (unit === Char.DOT || Char.isExponentMark(unit)) return this.#pastInteger(start, i);
    this.index = i;
    if (i - first <= SAFE_DIGITS && this.numberType === undefined) {
      return this.#smallInteger(negative ? -value : value);
    }
    this.#checkDecimalDigits(i - first, start);
    return this.#integer(this.text.slice(start, i), start);
  }

  /** An integer that keeps its text costs no more than a string, so it may have any length. */
  #checkDecimalDigits(count: number, start: number): void {
    if (this.numberType !== "string" && this.numberType !== "BigFloat") checkDigits(count, start);
  }

  #integer(token: string, start: number): unknown {
    if (this.numberType === "bigint") return BigInt(token);
    if (this.numberType) return ofType(token, this.numberType, start);
    const rounded = Number(token);
    if (Number.isSafeInteger(rounded)) return this.#smallInteger(rounded);
    if (this.settings.bigIntegers === "number") return finite(token, start, Advice.KEEP_BIGINT);
    return bigInteger(token, this.settings);
  }

  #smallInteger(value: number): number | bigint {
    return this.settings.smallIntegers === "bigint" ? BigInt(value) : value;
  }

  /** Reads the rest of a number, whose fraction or exponent begins at `i`. */
  #pastInteger(start: number, i: number): unknown {
    if (this.#at(i) === Char.DOT) i = this.#digitsEnd(i + 1);
    if (Char.isExponentMark(this.#at(i))) {
      const sign = this.#at(i + 1);
      i = this.#digitsEnd(sign === Char.PLUS || sign === Char.MINUS ? i + 2 : i + 1);
    }
    this.index = i;
    return this.decimal(this.text.slice(start, i), start);
  }

  /** The value of a number that has a fraction or an exponent. */
  protected decimal(token: string, start: number): unknown {
    if (this.numberType) return ofType(token, this.numberType, start);
    const { allowBignum, bigDecimals } = this.settings;
    if (allowBignum) return new BigFloat(token);
    if (bigDecimals !== "number" && !isSpeltExactly(token)) {
      return bigDecimals === "string" ? detach(token) : new BigFloat(token);
    }
    return finite(token, start, Advice.KEEP_BIG_FLOAT);
  }

  #digitsEnd(i: number): number {
    if (!Char.isDigit(this.#at(i))) throw expected(this.text, i, "a digit");
    do i++; while (Char.isDigit(this.#at(i)));
    return i;
  }

  /** `true`, `false` or `null`, as `word` says. */
  literal(word: string): boolean | null {
    for (let i = 0; i < word.length; i++) {
      if (this.#at(this.index) !== word.charCodeAt(i)) {
        throw expectedInWord(this.text, this.index - i, this.index, `the rest of "${word}"`);
      }
      this.index++;
    }
    return word === "null" ? null : word === "true";
  }

  /** Reading past the end of a string would make the engine drop its optimised code. */
  #at(i: number): number {
    return i < this.text.length ? this.text.charCodeAt(i) : Char.END;
  }
}

function checkDigits(count: number, start: number): void {
  if (count <= MAX_INTEGER_DIGITS) return;
  throw new Fault("number", start, `expected an integer of at most ${MAX_INTEGER_DIGITS} digits`);
}

function finite(token: string, start: number, ...advice: KnownAdvice[]): number {
  const value = Number(token);
  if (Number.isFinite(value)) return value;
  throw new Fault("number", start, "expected a number that does not overflow", undefined, advice);
}

/** What `numberTypes` makes of a number. A `"bigint"` comes here only with a fraction or an exponent. */
function ofType(token: string, type: NumberType, start: number): unknown {
  if (type === "string") return detach(token);
  if (type === "BigFloat") return new BigFloat(token);
  if (type === "number") return finite(token, start);
  if (Number.isSafeInteger(Number(token)) && isSpeltExactly(token)) return BigInt(Number(token));
  throw new Fault("number", start, "expected an integer with no fraction or exponent");
}

/** What `numberTypes` makes of JSON5's `NaN` or `Infinity`. */
function notFinite(token: string, type: NumberType, start: number): unknown {
  if (type === "number" || type === "string") return type === "number" ? Number(token) : token;
  throw new Fault("number", start, "expected a finite number");
}

/** The value of an integer token beyond the safe range, unless `bigIntegers` is `"number"`. */
export function bigInteger(token: string, settings: Settings): bigint | string {
  return settings.bigIntegers === "string" ? detach(token) : BigInt(token);
}

/** Whether `unit` may begin a comment. */
export function beginsComment(unit: number, { relaxed, json5 }: Settings): boolean {
  return unit === Char.SLASH ? relaxed || json5 : unit === Char.HASH && relaxed;
}

/** Where the comment that begins at `start`, with `#` or `/`, ends. */
export function commentEnd(text: string, start: number, json5 = false): number {
  if (text.charCodeAt(start) === Char.SLASH) {
    const second = text[start + 1];
    if (second === "*") {
      const close = text.indexOf("*/", start + 2);
      if (close < 0) throw expected(text, text.length, '"*/"');
      return close + 2;
    }
    if (second !== "/") throw expected(text, start + 1, '"/" or "*" to begin a comment');
  }
  return Char.lineEnd(text, start + 1, json5);
}
