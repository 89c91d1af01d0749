/** Telling whether a place in a valid JSON text is inside a string, without reading it all. */

import * as Char from "../../text/chars.ts";

/** The end of the string around `index`, or -1 if there is none. `from` must be outside strings. */
function stringAround(text: string, index: number, from: number): number {
  for (;;) {
    const open = text.indexOf('"', from);
    if (open < 0 || open >= index) return -1;
    from = Char.closingQuote(text, open + 1, '"') + 1 || text.length;
    if (from > index) return from;
  }
}

/** Whether a value or a key may begin at `index` of a container, to judge by what precedes it. */
export function mayBeginToken(text: string, index: number): boolean {
  const unit = text.charCodeAt(Char.lastNonSpace(text, index));
  return unit === Char.COLON || unit === Char.COMMA || unit === Char.OPEN_BRACKET ||
    unit === Char.OPEN_BRACE;
}

/**
 * Gives the result of `stringAround`, where `quote` is the index of the last quote before `index`.
 * Looking at that quote alone is often enough.
 */
export function stringAfterQuote(text: string, quote: number, index: number, from: number): number {
  // A quote that stands where no string may begin is the end of one.
  const ends = !Char.isEscaped(text, quote, 0) && !mayBeginToken(text, quote);
  return ends ? -1 : stringAround(text, index, from);
}

/**
 * The number of keys in a container's text. If `expected` is given and the text does not spell
 * those keys in that order, it returns -1.
 */
export function countKeys(text: string, expected?: readonly string[]): number {
  let count = 0;
  let outside = 0;
  for (let i = text.indexOf(":", 1); i > 0; i = text.indexOf(":", i + 1)) {
    const quote = Char.lastNonSpace(text, i);
    if (text.charCodeAt(quote) !== Char.QUOTE) continue;
    const end = stringAfterQuote(text, quote, i, outside);
    if (end >= 0) {
      outside = end;
      i = end - 1;
      continue;
    }
    if (expected !== undefined) {
      const key = `"${expected[count]}`;
      if (!text.endsWith(key, quote) || Char.isEscaped(text, quote - key.length, 0)) return -1;
    }
    outside = i;
    count++;
  }
  return count;
}
