/** What is wrong with a text, before its place in the whole input is known. */

import * as Advice from "../errors/advice.ts";
import { isDigit } from "../text/chars.ts";
import type { JsonDecodeErrorCode } from "../errors/errors.ts";
import { quotePrintably } from "../escape.ts";
import type { KnownAdvice, Phrase } from "../errors/explanation.ts";
import type { Settings } from "../options/coder.ts";
import { type Expecting, hintFor, MAX_QUOTED, type Point, UNFINISHED } from "./hints.ts";

/** Where the unexpected text begins. A stream may have to wait for the rest of it. */
interface Unexpected {
  start: number;
  /** Where it ends, if less than a whole word is to be looked at. */
  end?: number;
  at: Point;
  settings?: Settings;
}

/** Thrown inside the decoder, and turned into a `JsonDecodeError` on the way out. */
export class Fault {
  readonly code: JsonDecodeErrorCode;
  /** Where it is in the text being parsed. */
  readonly index: number;
  readonly problem: string;
  /** What stands there instead, such as "the end". */
  readonly found: string | Unexpected | undefined;
  readonly advice: KnownAdvice[];
  /** The advice if another value follows the text's own. Each format of a stream has its own. */
  onSeveralValues: KnownAdvice = Advice.SEVERAL_VALUES;

  constructor(
    code: JsonDecodeErrorCode,
    index: number,
    problem: string,
    found?: string | Unexpected,
    advice: KnownAdvice[] = [],
  ) {
    this.code = code;
    this.index = index;
    this.problem = problem;
    this.found = found;
    this.advice = advice;
  }

  /** Whether more text after `text` could change the description. */
  needsMoreThan(text: string): boolean {
    const { found } = this;
    if (typeof found !== "object" || found.at === "token" || found.end !== undefined) return false;
    return UNFINISHED.test(text.slice(found.start));
  }

  /** What has been found in `text`, and all the advice for it. */
  describe(text: string): { found: string | undefined; advice: Phrase[] } {
    if (typeof this.found !== "object") return { found: this.found, advice: this.advice };
    const { start, end = start + MAX_QUOTED + 1, at, settings } = this.found;
    const ahead = text.slice(start, end);
    const [word = ""] = at === "token" ? [] : /^[A-Za-z_$][\w$]*/.exec(ahead) ?? [];
    const char = String.fromCodePoint(text.codePointAt(this.index)!);
    const hint = hintFor(ahead, at, settings);
    const hints = hint === undefined
      ? []
      : [hint === Advice.SEVERAL_VALUES ? this.onSeveralValues : hint];
    return {
      found: excerpt(start + word.length > this.index ? word : char),
      advice: [...hints, ...this.advice],
    };
  }
}

/** A short, printable quotation of the input. */
export function excerpt(text: string): string {
  return quotePrintably(text.slice(0, MAX_QUOTED)) + (text.length > MAX_QUOTED ? "..." : "");
}

function mismatch(text: string, index: number, wanted: string, found: Unexpected): Fault {
  const problem = `expected ${wanted}`;
  if (index >= text.length) return new Fault("truncated", text.length, problem, "the end");
  return new Fault("syntax", index, problem, found);
}

/** The grammar wants another character at `index`, inside a token. */
export function expected(text: string, index: number, wanted: string, advice?: KnownAdvice): Fault {
  const fault = mismatch(text, index, wanted, { start: index, at: "token" });
  if (advice !== undefined && fault.code === "syntax") fault.advice.push(advice);
  return fault;
}

/** The same inside a word that begins at `start`, which the message then quotes whole. */
export function expectedInWord(text: string, start: number, index: number, wanted: string): Fault {
  return mismatch(text, index, wanted, { start, at: "word" });
}

const WANTED: Record<Expecting, string> = {
  start: "a value",
  value: "a value",
  item: "a value",
  firstKey: 'a key or "}"',
  key: "a key",
  colon: '":"',
  inArray: '"," or "]"',
  inObject: '"," or "}"',
  end: "the end of the text",
};

/** The fault for a token that is not what the grammar is `expecting`. */
export function unexpected(
  text: string,
  index: number,
  expecting: Expecting,
  settings: Settings,
): Fault {
  if (expecting === "start" && index >= text.length) return noValue(text.length, /[#/]/.test(text));
  const at = expecting === "end" && isDigit(text.charCodeAt(index - 1)) ? "afterNumber" : expecting;
  return mismatch(text, index, WANTED[expecting], { start: index, at, settings });
}

/** What is found in a text of nothing but whitespace. */
export const EMPTY_TEXT = "an empty text";

/** A text that has no value. */
export function noValue(index: number, commented: boolean): Fault {
  const found = commented ? "nothing but comments" : EMPTY_TEXT;
  return new Fault("truncated", index, "expected a value", found);
}

export function tooDeep(index: number, maxDepth: number): Fault {
  const problem = `expected at most ${maxDepth} levels of nesting`;
  return new Fault("depth", index, problem, undefined, [Advice.RAISE_MAX_DEPTH]);
}

export function tooLarge(index: number, maxSize: number): Fault {
  const problem = `expected at most ${maxSize} bytes in the value`;
  return new Fault("size", index, problem, undefined, [Advice.RAISE_MAX_SIZE]);
}

export function tooLongForEngine(): Fault {
  const problem = "expected a text short enough for a string";
  return new Fault("size", 0, problem, undefined, [Advice.STREAM_IT]);
}

export function duplicateKey(
  index: number,
  key: string,
  advice: KnownAdvice = Advice.ALLOW_DUPKEYS,
): Fault {
  return new Fault("duplicate", index, "expected a new key", `${excerpt(key)} again`, [advice]);
}

/** A key that reaches a prototype if the data is merged into another object. */
export function protoKey(index: number, found: string): Fault {
  const problem = "expected a key that cannot poison a prototype";
  return new Fault("syntax", index, problem, found, [Advice.ALLOW_PROTO_KEYS]);
}
