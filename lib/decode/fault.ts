/** What is wrong with a text, before its place in the whole input is known. */

import { byOption, type Phrase } from "../explanation.ts";
import type { Settings } from "../options/coder.ts";
import type { JsonDecodeErrorCode } from "../errors.ts";
import { quotePrintably } from "../escape.ts";

/** Thrown inside the decoder, and turned into a `JsonDecodeError` on the way out. */
export class Fault {
  constructor(
    readonly code: JsonDecodeErrorCode,
    /** Where it is in the text being parsed. */
    readonly index: number,
    readonly problem: string,
    /** What stands there instead, such as "the end". */
    readonly found: string | undefined = undefined,
    readonly advice: readonly Phrase[] = [],
  ) {}
}

const MAX_QUOTED = 20;

/** A short, printable quotation of the input. */
export function excerpt(text: string): string {
  return quotePrintably(text.slice(0, MAX_QUOTED)) + (text.length > MAX_QUOTED ? "..." : "");
}

/** Advice for characters that get into a text through a known mishap or convention. */
const STRAYS: Record<string, string> = {
  "\0": "zero bytes come from a damaged or rotated file, or from a mix of encodings",
  "\x1e": "that is the record separator of an RFC 7464 sequence, so remove each one first",
  "\ufeff": "that is a byte order mark (BOM), which may only begin the text",
};

/**
 * The grammar wants something else at `index`. Only one character is quoted, so that the message
 * does not depend on how much of a stream has arrived.
 */
export function expected(text: string, index: number, wanted: string, advice?: Phrase): Fault {
  const problem = `expected ${wanted}`;
  if (index >= text.length) return new Fault("truncated", text.length, problem, "the end");
  const char = String.fromCodePoint(text.codePointAt(index)!), found = excerpt(char);
  advice ??= STRAYS[char];
  return new Fault("syntax", index, problem, found, advice ? [advice] : []);
}

/**
 * The points between tokens at which the grammar expects something, and how a message names what it
 * expects.
 */
const WANTED = {
  /** The value that is the whole document. */
  start: "a value",
  value: "a value",
  /** A value after a comma. */
  item: "a value",
  firstKey: 'a key or "}"',
  key: "a key",
  colon: '":"',
  inArray: '"," or "]"',
  inObject: '"," or "}"',
  end: "the end of the text",
} as const;

export type Expecting = keyof typeof WANTED;

/** The advice if a number that is not finite stands at `index`, as other languages print one. */
export function adviceOnNotFinite(text: string, index: number): string | undefined {
  const ahead = text.slice(index, index + "Infinity".length);
  const [ofPython] = /^(?:NaN|Infinity)/.exec(ahead) ?? [];
  if (ofPython) return `JSON has no ${ofPython}`;
  const [ofPerl] = /^(?:[Ii]nf|nan)(?![A-Za-z])/.exec(ahead) ?? [];
  return ofPerl && `JSON has no ${ofPerl}, which Perl writes for a number that is not finite`;
}

function adviceFor(ahead: string, expecting: Expecting, settings: Settings): Phrase | undefined {
  const char = ahead.charAt(0);
  const atKey = expecting === "key" || expecting === "firstKey";
  const atValue = expecting === "start" || expecting === "value" || expecting === "item";
  const notFinite = atValue && adviceOnNotFinite(ahead, 0);
  if (notFinite) return notFinite;
  if (char === "#" || char === "/") return byOption("relaxed", "accepts comments");
  if (expecting === "start" && char === "`") return "remove the Markdown fence around the JSON";
  if (expecting === "start" && ahead.startsWith("data:")) {
    return "the text looks like server-sent events, so take each event's data out first";
  }
  if (expecting === "start" && char === "<") return "the text looks like HTML or XML";
  if (expecting === "start" && char === "\x1f") {
    return "the data looks like gzip, so decompress it first";
  }
  if (char === "'" && (atKey || atValue)) {
    return byOption("allowSinglequote", "accepts single quotes");
  }
  if (char === "(" && atValue) return byOption("allowTags", "accepts tagged values");
  // JSON5 accepts most unquoted keys already. There, `allowBarekey` adds only those that begin with
  // a digit.
  const bareKey = settings.json5 ? /\d/ : /[\w$]/;
  if (atKey && bareKey.test(char)) return byOption("allowBarekey", "accepts unquoted keys");
  if ((char === "]" && expecting === "item") || (char === "}" && expecting === "key")) {
    return byOption("relaxed", "accepts a trailing comma");
  }
  if (expecting === "end" && (/["[{\dtfn-]/.test(char) || (char === "(" && settings.allowTags))) {
    return SEVERAL_VALUES;
  }
  return undefined;
}

/** The advice for a text that goes on after its value. */
export const SEVERAL_VALUES: Phrase = [
  { functions: "decodePrefix, incrParse and JsonDecodeStream" },
  " read several values",
];

/** What is found in a text of nothing but whitespace. */
export const EMPTY_TEXT = "an empty text";

/** A text that has no value. */
export function noValue(index: number, commented: boolean): Fault {
  const found = commented ? "nothing but comments" : EMPTY_TEXT;
  return new Fault("truncated", index, "expected a value", found);
}

/** A copy of a fault, with `advice` in place of its own. */
export function advising({ code, index, problem, found }: Fault, advice: Phrase): Fault {
  return new Fault(code, index, problem, found, [advice]);
}

/**
 * The fault for a token that is not what the grammar is `expecting`. It names the option that would
 * accept the token, if there is one.
 */
export function unexpected(
  text: string,
  index: number,
  expecting: Expecting,
  settings: Settings,
): Fault {
  if (expecting === "start" && index >= text.length) return noValue(text.length, /[#/]/.test(text));
  return expected(
    text,
    index,
    WANTED[expecting],
    adviceFor(text.slice(index, index + 8), expecting, settings),
  );
}

export function tooDeep(index: number, maxDepth: number): Fault {
  const problem = `expected at most ${maxDepth} levels of nesting`;
  return new Fault("depth", index, problem, undefined, [byOption("maxDepth", "allows more")]);
}

export function tooLarge(index: number, maxSize: number): Fault {
  const problem = `expected at most ${maxSize} bytes in the value`;
  return new Fault("size", index, problem, undefined, [byOption("maxSize", "allows more")]);
}

export function tooLongForEngine(): Fault {
  const problem = "expected a text short enough for a string";
  return new Fault("size", 0, problem, undefined, ["stream it in parts"]);
}

export function duplicateKey(
  index: number,
  key: string,
  advice: Phrase = byOption("allowDupkeys", "lets the last one win"),
): Fault {
  return new Fault("duplicate", index, "expected a new key", `${excerpt(key)} again`, [advice]);
}
