/**
 * Takes comments and trailing commas out of a `relaxed` text, so that `JSON.parse` can read it.
 *
 * Only what the parser would skip is removed, and it leaves a space, so tokens never run together.
 * Whatever else is wrong or lenient stays in the text, for the engine to refuse. That includes a line
 * feed in a string, so each line is taken to begin outside one.
 */

import * as Char from "../../chars.ts";
import { releaseLastMatch, TextBuilder } from "../../text.ts";
import { commentEnd } from "../lexer.ts";
import { stringAround } from "./strings.ts";

/** The first character of a comment, or a comma that may trail. Either may be in a string. */
const CANDIDATE = /[#/]|,(?=[ \t\r\n]*[\]}#/])/g;

function strip(text: string): string | undefined {
  const result = new TextBuilder();
  let copied = 0, previous = Char.END;
  for (let outside = CANDIDATE.lastIndex = 0; CANDIDATE.test(text); CANDIDATE.lastIndex = outside) {
    const start = CANDIDATE.lastIndex - 1, before = text.slice(outside, start);
    const lineStart = before.lastIndexOf("\n") + 1;
    if (before.includes('"', lineStart)) {
      const stringEnd = stringAround(text, start, outside + lineStart);
      if (stringEnd >= 0) {
        outside = stringEnd;
        continue;
      }
    }
    const isComma = text.charCodeAt(start) === Char.COMMA, last = Char.lastNonSpace(text, start);
    if (last >= copied) previous = text.charCodeAt(last);
    let end = isComma ? start + 1 : start, next = Char.END;
    while (end < text.length) {
      next = text.charCodeAt(end);
      if (next === Char.SLASH || next === Char.HASH) end = commentEnd(text, end);
      else if (Char.isWhitespace(next)) end++;
      else break;
    }
    // A comma may trail a member, but may not stand alone in the brackets.
    const trails = (next === Char.CLOSE_BRACKET || next === Char.CLOSE_BRACE) &&
      previous !== Char.OPEN_BRACKET && previous !== Char.OPEN_BRACE;
    result.add(text.slice(copied, isComma && !trails ? start + 1 : start) + " ");
    outside = copied = end;
  }
  return copied === 0 ? undefined : result.toString() + text.slice(copied);
}

/** `text` with no comments or trailing commas, or `undefined` if it has none or is broken. */
export function withoutRelaxations(text: string): string | undefined {
  try {
    return strip(text);
  } catch {
    return undefined;
  } finally {
    releaseLastMatch();
  }
}
