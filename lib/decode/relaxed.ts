/**
 * Takes comments and trailing commas out of a `relaxed` text, so that `JSON.parse` can read it.
 *
 * Only what the parser would skip is removed, and it leaves a space, so tokens never run together.
 * Whatever else is wrong or lenient stays in the text, for the engine to refuse.
 */

import { TextBuilder } from "../text.ts";
import * as Char from "../chars.ts";
import { Fault } from "./fault.ts";
import { commentEnd } from "./lexer.ts";

function strip(text: string): string | undefined {
  const result = new TextBuilder();
  let copied = 0;
  let previous = Char.END;
  for (let i = 0; i < text.length;) {
    const unit = text.charCodeAt(i);
    if (unit === Char.QUOTE) {
      i = Char.closingQuote(text, i + 1, '"') + 1;
      if (i === 0) return undefined;
    } else if (unit === Char.COMMA || unit === Char.SLASH || unit === Char.HASH) {
      const gap = unit === Char.COMMA ? i + 1 : i;
      let end = gap, commented = false, next = Char.END;
      while (end < text.length) {
        next = text.charCodeAt(end);
        const comment = next === Char.SLASH || next === Char.HASH;
        if (!comment && !Char.isWhitespace(next)) break;
        end = comment ? commentEnd(text, end) : end + 1;
        commented ||= comment;
      }
      // A comma may trail a member, but may not stand alone in the brackets.
      const trailing = (next === Char.CLOSE_BRACKET || next === Char.CLOSE_BRACE) &&
        previous !== Char.OPEN_BRACKET && previous !== Char.OPEN_BRACE;
      if (trailing || commented) {
        result.add(text.slice(copied, trailing ? i : gap) + " ");
        copied = end;
      }
      i = end;
      if (unit !== Char.COMMA) continue;
    } else {
      i++;
    }
    if (unit > Char.SPACE) previous = unit;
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
