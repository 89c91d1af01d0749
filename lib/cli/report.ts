/** Words a decoding error for a person at a terminal. */

import { EMPTY_TEXT, SEVERAL_VALUES } from "../decode/fault.ts";
import { surroundingsOf } from "../decode/position.ts";
import type { JsonDecodeError } from "../errors.ts";
import { type Command, flagFor } from "./arguments.ts";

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

function reason(error: JsonDecodeError, { from }: Command): string {
  if (error.message.endsWith(EMPTY_TEXT)) return "the input is empty";
  const several = from === "jsonl"
    ? "each value needs a line of its own"
    : "-f jsonl reads JSON Lines, one value on each line";
  const message = error.message
    .replace("Cannot decode JSON: ", "")
    .replace(` at line ${error.line}, column ${error.column}`, "")
    .replace(SEVERAL_VALUES, several)
    .replace("; the tags option registers classes", "")
    .replace(/; the (\w+) option/, (_, option) => `; ${flagFor(option)}`);
  const spansLines = from === "jsonl" && error.code === "truncated";
  return spansLines
    ? `${message} of the line; -f json or -f array reads a value that spans lines`
    : message;
}

/** `FILE:LINE:COLUMN: message`, then the place in its line with a caret under it. */
export function describe(error: JsonDecodeError, command: Command): string {
  const head = `${command.file ?? "<stdin>"}:${error.line}:${error.column}: ${
    reason(error, command)
  }\n`;
  const { before = "", after = "" } = surroundingsOf(error) ?? {};
  const left = printable(before);
  const right = printable(after) || (error.code === "encoding" ? "?" : "");
  return `${head}${left}${right}\n${" ".repeat(width(left))}^\n`;
}
