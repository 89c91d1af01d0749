/**
 * The escape engine. Every writer but `stringify` has its strings escaped by a profile made here.
 * The escapes for an HTML attribute and for a message are here too.
 */

import {
  isLeadSurrogate,
  isTrailSurrogate,
  releaseLastMatch,
  TextBuilder,
} from "./text/strings.ts";
import { engineJson } from "./text/engine_json.ts";

/**
 * Breaks up the HTML tags in a string literal. With a `delimiter`, it splits the literal into a
 * sum, as in `"</scrip"+"t>"`. Without one, it escapes the tag's angle bracket.
 */
export type TagSplitter = (text: string, delimiter?: string) => string;

/** What a profile escapes beyond what RFC 8259 section 7 requires and lone surrogates. */
export interface ProfileOptions {
  /** Escapes everything above U+007F or U+00FF. */
  charset?: "ascii" | "latin1" | undefined;
  /** More characters to escape. */
  also?: string | undefined;
  /** Delimits with `'`, which is then escaped in place of `"`. */
  singleQuote?: boolean;
  /** Breaks up whatever would end or disturb a `<script>` element. */
  splitTags?: TagSplitter | undefined;
  /** Lets `JSON.stringify` do the escapes that it shares with us. */
  native?: boolean;
}

/** JSON allows these two characters in a string, but JavaScript before ES2019 does not. */
export const LINE_SEPARATORS = "\u2028\u2029";
/** Markup characters, and `$`, which `String.replace` expands when it assembles a page. */
export const HTML_SENSITIVE = "<>&$\u2028\u2029";
/**
 * The same for an attribute in apostrophes. If a template escapes those by mistake, a space ends the
 * value, and only the lack of `=` keeps the data from adding `onfocus=f()`. XHTML allows neither of
 * the last two characters anywhere.
 */
export const ATTRIBUTE_SENSITIVE = "<>&$\u2028\u2029'=\ufffe\uffff";

const SHORT_ESCAPES: Record<string, string> = {
  "\b": "\\b",
  "\t": "\\t",
  "\n": "\\n",
  "\f": "\\f",
  "\r": "\\r",
  '"': '\\"',
  "/": "\\/",
  "\\": "\\\\",
};

function unicodeEscape(unit: number): string {
  return "\\u" + (0x10000 + unit).toString(16).slice(1);
}

/** The escapes of ASCII characters, as far as they have been needed. */
const asciiEscapes: string[] = [];

function escapeUnit(unit: number): string {
  if (unit >= 0x80) return unicodeEscape(unit);
  return asciiEscapes[unit] ??= SHORT_ESCAPES[String.fromCharCode(unit)] ?? unicodeEscape(unit);
}

function escapeChar(char: string): string {
  return escapeUnit(char.charCodeAt(0));
}

/** The escape of a character in a literal. JSON has no `\'`, so only single quotes may use that. */
function escapeWithin(delimiter: string, char: string): string {
  return char === delimiter ? "\\" + char : escapeChar(char);
}

/**
 * `replace` lists all its matches before it builds the result. Working in blocks of this length
 * bounds the memory for that list.
 */
const BLOCK_LENGTH = 1_048_576;

/** `text` with each character that matches `pattern` escaped, a block at a time. */
function escapeMatches(text: string, pattern: RegExp): string {
  let result = "";
  for (let start = 0; start < text.length; start += BLOCK_LENGTH) {
    result += text.slice(start, start + BLOCK_LENGTH).replace(pattern, escapeChar);
  }
  releaseLastMatch();
  return result.length > text.length ? result : text;
}

/** `text` with each of `chars` escaped, in one copy however many there are. */
function escapeEach(text: string, chars: string): string {
  // A search for one character runs many times as fast as a pattern for all of them.
  const indices: number[] = [];
  for (let i = 0; i < chars.length; i++) {
    const index = text.indexOf(chars[i]!);
    if (index >= 0) indices.push(index);
  }
  if (indices.length === 0) return text;
  const result = new TextBuilder();
  let copied = 0;
  for (let count = indices.length; count > 0;) {
    let first = 0;
    for (let i = 1; i < count; i++) if (indices[i]! < indices[first]!) first = i;
    const index = indices[first]!;
    const next = text.indexOf(text[index]!, index + 1);
    result.add(text.slice(copied, index) + escapeUnit(text.charCodeAt(index)));
    copied = index + 1;
    // A character that does not come again gives its place in the list to the last one.
    if (next < 0) count--;
    indices[first] = next < 0 ? indices[count]! : next;
  }
  return result.toString() + text.slice(copied);
}

/** Matches a stretch that needs no escape in single quotes. */
// deno-lint-ignore no-control-regex
const CLEAN_IN_SINGLE_QUOTES = /[^\0-\x1f\\']*/y;

/**
 * The counterpart of `JSON.stringify` for single quotes, for a text with no lone surrogate. A
 * pattern passes over a clean stretch much faster than a loop over its characters does.
 */
function singleQuoted(text: string): string {
  const result = new TextBuilder();
  const clean = CLEAN_IN_SINGLE_QUOTES;
  for (let start = 0;;) {
    clean.lastIndex = start;
    clean.test(text);
    const end = clean.lastIndex;
    if (end === text.length) return `'${result.toString()}${text.slice(start)}'`;
    result.add(text.slice(start, end) + escapeWithin("'", text[end]!));
    start = end + 1;
  }
}

/** From this length on, looking for escapes first would cost about as much as writing them. */
const LONG_TEXT = 128;

/** One way of writing strings: which quotes they get, and which characters are escaped. */
export class Profile {
  /** The delimiter. */
  readonly delimiter: string;
  readonly delimiterUnit: number;
  /** Has 1 for each ASCII character that can never need an escape or a split. */
  readonly plain: Uint8Array = new Uint8Array(0x80).fill(1, 0x20);
  readonly #also: string;
  readonly #splitTags: TagSplitter | undefined;
  readonly #native: boolean;
  /** The highest code unit that may be written as it is. */
  readonly highest: number;
  /** Matches if a string may need more than its delimiters. */
  readonly #suspect: RegExp;
  readonly #outsideCharset: RegExp | undefined;

  constructor({ charset, also = "", singleQuote, splitTags, native }: ProfileOptions) {
    this.delimiter = singleQuote ? "'" : '"';
    this.delimiterUnit = this.delimiter.charCodeAt(0);
    this.#also = also;
    this.#splitTags = splitTags;
    this.#native = native === true;
    this.highest = charset === "ascii" ? 0x7f : charset === "latin1" ? 0xff : 0xffff;
    const listed = `\\${this.delimiter}${also}${splitTags ? "<>" : ""}`;
    for (const char of listed) if (char < "\x80") this.plain[char.charCodeAt(0)] = 0;
    const high = charset ? `${unicodeEscape(this.highest + 1)}-\\uffff` : "\\ud800-\\udfff";
    this.#suspect = new RegExp(`[\\0-\\x1f\\${listed}${high}]`);
    this.#outsideCharset = charset && new RegExp(`[${high}]`, "g");
  }

  /** `text` as a string literal, or as a sum of literals where tags are split. */
  quote(text: string): string {
    const isWorthALook = text.length < LONG_TEXT || !this.#native;
    if (isWorthALook && !this.#suspect.test(text)) return this.delimiter + text + this.delimiter;
    const literal = this.#literal(text);
    return this.#splitTags?.(literal, this.delimiter) ?? literal;
  }

  /** `text` as one literal, as a key must be: a tag is escaped in place of being split. */
  quoteKey(text: string): string {
    if (!this.#suspect.test(text)) return this.delimiter + text + this.delimiter;
    const literal = this.#literal(text);
    return this.#splitTags?.(literal) ?? literal;
  }

  /**
   * Adds this profile's escapes to a whole text from `JSON.stringify`. The characters concerned
   * occur only inside strings, so nothing else changes. The profile must use double quotes.
   */
  finish(json: string): string {
    const escaped = this.#escapeExtras(json);
    return this.#splitTags?.(escaped, this.delimiter) ?? escaped;
  }

  #literal(text: string): string {
    if (this.#native && this.delimiter === '"') {
      return this.#escapeExtras(engineJson.stringify(text));
    }
    if (this.#native && text.isWellFormed()) return this.#escapeExtras(singleQuoted(text));
    const result = new TextBuilder();
    let copied = 0;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (unit < 0x80) {
        if (this.plain[unit] === 1 || (this.#splitTags && "<>".includes(text[i]!))) continue;
      } else if (unit <= this.highest) {
        if (isLeadSurrogate(unit)) {
          if (isTrailSurrogate(text.charCodeAt(i + 1))) {
            i++;
            continue;
          }
        } else if (!isTrailSurrogate(unit) && !this.#also.includes(text[i]!)) continue;
      }
      result.add(text.slice(copied, i) + escapeWithin(this.delimiter, text[i]!));
      copied = i + 1;
    }
    return this.delimiter + result.toString() + text.slice(copied) + this.delimiter;
  }

  #escapeExtras(json: string): string {
    if (this.#also !== "") json = escapeEach(json, this.#also);
    const outside = this.#outsideCharset;
    if (outside === undefined) return json;
    return escapeMatches(json, outside);
  }
}

/** The package's options allow only a few dozen different profiles, so this needs no bound. */
const profiles = new Map<string, Profile>();

/** The profile for `options`. It holds no state, and making its patterns at each call is slow. */
export function profileFor(options: ProfileOptions): Profile {
  const { charset, also, singleQuote, splitTags, native } = options;
  const key = `${charset} ${singleQuote} ${!splitTags} ${native} ${also}`;
  if (!profiles.has(key)) profiles.set(key, new Profile(options));
  return profiles.get(key)!;
}

/** The start of a script, html or comment tag, or of a comment's end, up to where it is split. */
const TAG_START = /<\/?(?:scrip|htm|!-)|--(?=>)/gi;
/**
 * The angle bracket of the same tags. For a browser with no lookbehind, a bundler makes the literal
 * a call, which it could not drop without the mark.
 */
const TAG_BRACKET = /* @__PURE__ */ (() => /<(?=\/?(?:scrip|htm|!-))|(?<=--)>/gi)();

/**
 * Profiles get this function as an option, so that a bundler can drop it where no tag is split. On
 * a short text its loop is faster than `replace`, and on a long one it keeps no list of the matches.
 */
export const splitTags: TagSplitter = (text, delimiter) => {
  if (!text.includes("<") && !text.includes(">")) return text;
  const pattern = delimiter ? TAG_START : TAG_BRACKET;
  const joint = `${delimiter}+${delimiter}`;
  const result = new TextBuilder();
  let copied = 0;
  pattern.lastIndex = 0;
  for (let found = pattern.test(text); found; found = pattern.test(text)) {
    const end = pattern.lastIndex;
    if (delimiter) result.add(text.slice(copied, end) + joint);
    else result.add(text.slice(copied, end - 1) + escapeChar(text[end - 1]!));
    copied = end;
  }
  if (copied === 0) return text;
  releaseLastMatch();
  return result.toString() + text.slice(copied);
};

/** Whether source text could end a `<script>` or change how the HTML parser finds its end. */
export function disturbsScript(source: string): boolean {
  return /<\/?script|<!--|-->/i.test(source);
}

/** `text` as the inside of a double-quoted HTML attribute. */
export function escapeAttribute(text: string): string {
  return text.replace(/[<>&$"'\r]/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** A short `text` in quotes, in printable ASCII, for a message. */
export function quotePrintably(text: string): string {
  return `"${text.replace(/[^ !#-[\]-~]/g, escapeChar)}"`;
}

/** `text` with its control characters escaped, so that it cannot begin a new line of a log. */
export function escapeControls(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, escapeChar);
}
