/** The characters of JSON's grammar as UTF-16 code units, and small searches for them. */

export const TAB = 0x09;
export const LINE_FEED = 0x0a;
export const RETURN = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const HASH = 0x23;
export const APOSTROPHE = 0x27;
export const OPEN_PAREN = 0x28;
export const CLOSE_PAREN = 0x29;
export const PLUS = 0x2b;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const DOT = 0x2e;
export const SLASH = 0x2f;
export const ZERO = 0x30;
export const COLON = 0x3a;
export const OPEN_BRACKET = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_BRACKET = 0x5d;
export const OPEN_BRACE = 0x7b;
export const CLOSE_BRACE = 0x7d;
export const BOM = 0xfeff;
/** Stands for the end of the text. */
export const END = -1;

export function isWhitespace(unit: number): boolean {
  return unit === SPACE || unit === LINE_FEED || unit === RETURN || unit === TAB;
}

/** Whether a code unit is the line separator U+2028, or the paragraph separator U+2029. */
export function isSeparator(unit: number): boolean {
  return unit === 0x2028 || unit === 0x2029;
}

export function isDigit(unit: number): boolean {
  return unit >= 0x30 && unit <= 0x39;
}

/** Whether a code unit is `e` or `E`. */
export function isExponentMark(unit: number): boolean {
  return (unit | 0x20) === 0x65;
}

/** Whether a code unit is one of `[A-Za-z0-9_$]`, of which an unquoted key is made. */
export function isBareKeyUnit(unit: number): boolean {
  const lower = unit | 0x20;
  return (lower >= 0x61 && lower <= 0x7a) || isDigit(unit) || unit === 0x5f || unit === 0x24;
}

/** The literal that begins with `unit`, if one does. */
export function literalFor(unit: number): string | undefined {
  return unit === 0x74 ? "true" : unit === 0x66 ? "false" : unit === 0x6e ? "null" : undefined;
}

/** Whether an odd number of backslashes stands right before `index`, looking back to `from`. */
export function isEscaped(text: string, index: number, from: number): boolean {
  let i = index;
  while (i > from && text.charCodeAt(i - 1) === BACKSLASH) i--;
  return (index - i) % 2 === 1;
}

/** The index of the first unescaped `quote` from `from` on, or -1. */
export function closingQuote(text: string, from: number, quote: string): number {
  let i = text.indexOf(quote, from);
  while (isEscaped(text, i, from)) i = text.indexOf(quote, i + 1);
  return i;
}

/** The index of the last character before `index` that is not whitespace. There must be one. */
export function lastNonSpace(text: string, index: number): number {
  do index--; while (isWhitespace(text.charCodeAt(index)));
  return index;
}

/**
 * The index of the next carriage return or line feed from `i` on, or the length of the text. With
 * `separators`, U+2028 and U+2029 end a line too.
 */
export function lineEnd(text: string, i: number, separators: boolean): number {
  for (; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit === LINE_FEED || unit === RETURN || (separators && isSeparator(unit))) break;
  }
  return i;
}
