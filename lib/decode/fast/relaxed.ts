/**
 * Takes comments and trailing commas out of a `relaxed` text, so that `JSON.parse` can read it.
 *
 * Only what the parser would skip is removed, and it leaves a space, so tokens never run together.
 * Whatever else is wrong or lenient stays in the text, for the engine to refuse.
 */

import * as Char from "../../text/chars.ts";
import { TextBuilder } from "../../text/strings.ts";
import { Fault } from "../fault.ts";
import { commentEnd } from "../lexer.ts";

// V8 reads an import anew at each use, which costs this loop a tenth of its time.
const CLOSE_BRACE = Char.CLOSE_BRACE;
const CLOSE_BRACKET = Char.CLOSE_BRACKET;
const COMMA = Char.COMMA;
const OPEN_BRACE = Char.OPEN_BRACE;
const OPEN_BRACKET = Char.OPEN_BRACKET;
const QUOTE = Char.QUOTE;
const END = Char.END;
const HASH = Char.HASH;
const SLASH = Char.SLASH;
const SPACE = Char.SPACE;
const closingQuote = Char.closingQuote;
const isWhitespace = Char.isWhitespace;

function strip(text: string): string | undefined {
  const result = new TextBuilder();
  let copied = 0;
  let previous = END;
  for (let i = 0; i < text.length;) {
    const unit = text.charCodeAt(i);
    if (unit === QUOTE) {
      i = closingQuote(text, i + 1, '"') + 1;
      if (i === 0) return undefined;
    } else if (unit === COMMA || unit === SLASH || unit === HASH) {
      const gap = unit === COMMA ? i + 1 : i;
      let end = gap;
      let commented = false;
      let next = END;
      while (end < text.length) {
        next = text.charCodeAt(end);
        const comment = next === SLASH || next === HASH;
        if (!comment && !isWhitespace(next)) break;
        end = comment ? commentEnd(text, end) : end + 1;
        commented ||= comment;
      }
      // A comma may trail a member, but may not stand alone in the brackets.
      const trailing = (next === CLOSE_BRACKET || next === CLOSE_BRACE) &&
        previous !== OPEN_BRACKET && previous !== OPEN_BRACE;
      if (trailing || commented) {
        result.add(text.slice(copied, trailing ? i : gap) + " ");
        copied = end;
      }
      i = end;
      if (unit !== COMMA) continue;
    } else {
      i++;
    }
    if (unit > SPACE) previous = unit;
  }
  return copied === 0 ? undefined : result.toString() + text.slice(copied);
}

/** `text` with no comments or trailing commas, or `undefined` if it has none or is broken. */
export function withoutRelaxations(text: string): string | undefined {
  try {
    return strip(text);
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}
