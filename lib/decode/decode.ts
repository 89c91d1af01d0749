/** Decoding one whole input: its size, its encoding, the choice of backend and its errors. */

import { BOM, isWhitespace } from "../text/chars.ts";
import { exceedsSize } from "../text/utf8.ts";
import { Fault, tooLarge, tooLongForEngine } from "./fault.ts";
import { containerEnd } from "./fast/extent.ts";
import type { Grammar } from "./grammar.ts";
import { type Parser, withJson5Advice } from "./parser.ts";
import { locate, START } from "./position.ts";
import {
  cutCharacter,
  detectEncoding,
  invalidBytes,
  type JsonInput,
  lengthIn,
  readValidText,
  toStringOrBytes,
  type Units,
  unitSize,
  type ValidText,
} from "./unicode.ts";
import { readValue } from "./read_value.ts";

/** An input as text. */
interface InputText {
  text: string;
  units: Units;
  /** What is wrong with the bytes that follow the text, if any do. */
  rest: Fault | undefined;
}

function readInput(given: JsonInput, maxSize: number, first?: RegExp): InputText {
  const input = toStringOrBytes(given);
  const refuse = (fault: Fault): Error => locate(fault, "", START, "string");
  if (typeof input === "string") {
    if (exceedsSize(input, maxSize)) throw refuse(tooLarge(0, maxSize));
    return { text: input, units: "string", rest: undefined };
  }
  const units = detectEncoding(input, first);
  if (maxSize > 0 && input.length > maxSize * unitSize(units)) throw refuse(tooLarge(0, maxSize));
  let valid: ValidText;
  try {
    valid = readValidText(input, units);
  } catch (error) {
    // A host with no `TextDecoder` throws a `ReferenceError`, which already names the cause.
    if (error instanceof ReferenceError) throw error;
    throw refuse(tooLongForEngine());
  }
  const { text, length, invalid } = valid;
  if (units !== "UTF-8" && exceedsSize(text, maxSize)) throw refuse(tooLarge(0, maxSize));
  if (length === input.length) return { text, units, rest: undefined };
  const rest = invalid
    ? invalidBytes(text.length, units, input[length]!)
    : cutCharacter(text.length, units);
  return { text, units, rest };
}

/**
 * The error to throw for `thrown`. If the text seems cut off only because invalid bytes follow it,
 * those bytes are reported instead.
 */
function toError(thrown: unknown, { text, units, rest }: InputText): unknown {
  if (!(thrown instanceof Fault)) return thrown;
  return locate(rest && thrown.code === "truncated" ? rest : thrown, text, START, units);
}

function bomLength(text: string): number {
  return text.charCodeAt(0) === BOM ? 1 : 0;
}

/** The one value in `input`. */
export function decode(input: JsonInput, grammar: Grammar): unknown {
  const inputText = readInput(input, grammar.settings.maxSize);
  const { text, rest } = inputText;
  const start = bomLength(text);
  const token = rest ? undefined : start ? text.slice(start) : text;
  const checkEnd = (parser: Parser): void => {
    parser.finish();
    if (rest) throw rest;
  };
  try {
    return readValue({ token, text, start, depth: 0, checkEnd }, grammar, grammar.settings.reviver);
  } catch (thrown) {
    throw toError(withJson5Advice(thrown, text, grammar), inputText);
  }
}

function firstIn(inputText: InputText, grammar: Grammar): [unknown, number] {
  const { text, units } = inputText;
  const { backend, reviver } = grammar.settings;
  const bom = bomLength(text);
  let start = bom;
  while (isWhitespace(text.charCodeAt(start))) start++;
  const opens = backend === "auto" && (text[start] === "[" || text[start] === "{");
  let end = opens ? containerEnd(text, start) : -1;
  const token = end < 0 ? undefined : text.slice(start, end);
  const checkEnd = (parser: Parser): void => {
    end = parser.index;
  };
  const value = readValue({ token, text, start: bom, depth: 0, checkEnd }, grammar, reviver);
  return [value, units === "string" ? end : lengthIn(units, text.slice(0, end))];
}

/** How many bytes `firstNearStart` looks at first; each further look takes four times as many. */
const FIRST_LOOK = 512;

/**
 * The first value, if it ends within a leading part of `bytes`. Decoding all of them at each call
 * would make a loop over their values take quadratic time.
 */
function firstNearStart(bytes: Uint8Array, grammar: Grammar): [unknown, number] | undefined {
  const { allowTags, reviver, maxSize } = grammar.settings;
  // A failed try would run callbacks a second time, and the size limit applies to the whole input.
  if (grammar.filter || allowTags || reviver || (maxSize > 0 && bytes.length * 1.5 > maxSize)) {
    return undefined;
  }
  for (let length = FIRST_LOOK; length * 4 < bytes.length; length *= 4) {
    try {
      const first = firstIn(readInput(bytes.subarray(0, length), 0), grammar);
      // A number at the very end of the part may go on.
      if (first[1] < length) return first;
    } catch (thrown) {
      if (!(thrown instanceof Fault)) throw thrown;
    }
  }
  return undefined;
}

/** The first value in `input`, and where it ends in the input's units. */
export function decodeFirst(given: JsonInput, grammar: Grammar): [unknown, number] {
  const input = toStringOrBytes(given);
  const near = typeof input === "string" ? undefined : firstNearStart(input, grammar);
  if (near) return near;
  const inputText = readInput(input, grammar.settings.maxSize);
  try {
    return firstIn(inputText, grammar);
  } catch (thrown) {
    throw toError(withJson5Advice(thrown, inputText.text, grammar, false), inputText);
  }
}

/** The text of `input`, which need not be JSON, without its BOM. */
export function decodeText(input: JsonInput, maxSize: number): string {
  const inputText = readInput(input, maxSize, /./s);
  if (inputText.rest) throw toError(inputText.rest, inputText);
  return inputText.text.slice(bomLength(inputText.text));
}
