/** Words a decoding error for a person at a terminal. */

import { EMPTY_TEXT, SEVERAL_VALUES } from "../decode/fault.ts";
import { surroundingsOf } from "../decode/position.ts";
import type { JsonDecodeError } from "../errors.ts";
import { flagFor } from "./arguments.ts";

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

function reason(error: JsonDecodeError): string {
  if (error.message.endsWith(EMPTY_TEXT)) return "the input is empty";
  return error.message
    .replace("Cannot decode JSON: ", "")
    .replace(` at line ${error.line}, column ${error.column}`, "")
    .replace(SEVERAL_VALUES, "-f concatenated reads several values, and -f jsonl one on each line")
    .replace("; the tags option registers classes", "");
}

/** A message with flags in place of the options and formats that it names. */
export function inFlags(message: string): string {
  return message
    .replace(/(?<=[;,] (?:and |or )?)the (\w+) option/g, (_, option) => flagFor(option))
    .replace('the format "select"', "--select")
    .replace(/the format "(\w+)" reads/, "-f $1 reads");
}

/** `FILE:LINE:COLUMN: message`, then the place in its line with a caret under it. */
export function describe(error: JsonDecodeError, name: string): string {
  const head = `${name}:${error.line}:${error.column}: ${inFlags(reason(error))}\n`;
  const { before = "", after = "" } = surroundingsOf(error) ?? {};
  const left = printable(before);
  const right = printable(after) || (error.code === "encoding" ? "?" : "");
  return `${head}${left}${right}\n${" ".repeat(width(left))}^\n`;
}
