/** Words a decoding error for a person at a terminal. */

import { surroundingsOf } from "../decode/position.ts";
import type { JsonDecodeError } from "../errors/errors.ts";
import { explanationOf, type Phrase } from "../errors/explanation.ts";
import { inFlags, withAdvice } from "./wording.ts";

/** Characters that would move the cursor or reorder the line. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]/gu;
const ZERO_WIDTH = /[\p{Mn}\p{Cf}]/gu;
const DOUBLE_WIDTH = /[\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60\p{Emoji_Presentation}]/gu;

function printable(text: string): string {
  return text.replace(/^\ufeff/, "").replaceAll("\t", " ").replace(UNPRINTABLE, "?");
}

function width(text: string): number {
  return [...text.replace(ZERO_WIDTH, "").replace(DOUBLE_WIDTH, "  ")].length;
}

/** The end of a problem that quotes a word of the input, which may be a value that is skipped. */
const QUOTED_WORD = /, found "[\w$]+"(\.\.\.)?$/;

/** `FILE:LINE:COLUMN: message`, on a line of its own. */
export function headline(
  error: JsonDecodeError,
  name: string,
  moreAdvice: Phrase[],
  mayQuote: boolean,
): string {
  const { problem = error.message, advice = [] } = explanationOf(error) ?? {};
  const shown = mayQuote ? problem : inFlags(problem).replace(QUOTED_WORD, "");
  const message = withAdvice(shown, [...advice, ...moreAdvice]);
  return `${name}:${error.line}:${error.column}: ${message}\n`;
}

/** The place of the fault in its line, with a caret under it. */
export function excerptOf(error: JsonDecodeError): string {
  const { before = "", after = "" } = surroundingsOf(error) ?? {};
  const left = printable(before);
  const right = printable(after) || (error.code === "encoding" ? "?" : "");
  return `${left}${right}\n${" ".repeat(width(left))}^\n`;
}
