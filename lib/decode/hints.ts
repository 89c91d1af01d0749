/** What a text was probably meant to be, to judge by what stands where the grammar fails. */

import { SEVERAL_VALUES } from "../errors/advice.ts";
import type { Phrase } from "../errors/explanation.ts";
import type { Settings } from "../options/coder.ts";

/**
 * The points between tokens at which the grammar expects something. `"start"` is before the value
 * that is the whole document, and `"item"` is after an array's comma.
 */
export type Expecting =
  | "start"
  | "value"
  | "item"
  | "firstKey"
  | "key"
  | "colon"
  | "inArray"
  | "inObject"
  | "end";

/**
 * Such a point, or the inside of a token. A `"word"` is a literal, or what follows a minus sign.
 * `"afterNumber"` is the end of a document that is a number, with no space after it.
 */
export type Point = Expecting | "word" | "token" | "afterNumber";

type Hint = readonly [
  at: readonly Point[] | "anywhere",
  ahead: RegExp,
  /** In a string, `$&` stands for what has matched. */
  advice: Phrase,
  applies?: (settings: Settings) => boolean,
];

const START = ["start"] as const;
const END = ["end", "afterNumber"] as const;
const KEY = ["firstKey", "key"] as const;
const VALUE = ["start", "value", "item", "word"] as const;
const STRING = ["start", "value", "item", "firstKey", "key"] as const;
const GAP = [...STRING, "colon", "inArray", "inObject", ...END] as const;

/** The first hint that fits is given. A pattern may look only as far as `UNFINISHED` waits. */
// deno-fmt-ignore
export const HINTS: readonly Hint[] = [
  [VALUE, /^(NaN|Infinity|undefined)\b/, "JSON has no $&"],
  [VALUE, /^([Ii]nf|nan)\b/, "JSON has no $&, which Perl writes for a number that is not finite"],
  [VALUE, /^(True|False|None)\b/, "$& is Python's, so write the text with json.dumps"],
  [START, /^`/, "remove the Markdown fence around the JSON"],
  [START, /^<think(ing)?>/, "the text begins with a model's reasoning, so remove that block first"],
  [GAP, /^(<{7}|={7}|>{7})/, "that line marks a merge conflict, so resolve it first"],
  [START, /^</, "the text looks like HTML or XML"],
  [START, /^\)]}'/, "$& is a prefix that guards against script inclusion, so remove it first"],
  [START, /^data:/, "the text looks like server-sent events, so take each event's data out first"],
  // deno-lint-ignore no-control-regex
  [START, /^\x1f/, "the data looks like gzip, so decompress it first"],
  // deno-lint-ignore no-control-regex
  [GAP, /^\x1b\[/, "the text has a terminal's colours, so turn them off where it is written"],
  [GAP, /^&(quot|#34|#x22);/, "the text has been escaped for HTML, so write it without that escaping"],
  [["afterNumber"], /^([-:]|\/\d)/, "the text begins with a date or a time, so remove all that is before the JSON"],
  [END, /^(["[{\d-]|(true|false|null)\b)/, SEVERAL_VALUES],
  [END, /^\(/, SEVERAL_VALUES, (settings) => settings.allowTags],
  [GAP, /^(#|\/([/*]|$))/, [{ option: "relaxed" }, " accepts comments"]],
  [STRING, /^'/, [{ option: "allowSinglequote" }, " accepts single quotes"]],
  [VALUE, /^\((["'\s]|$)/, [{ option: "allowTags" }, " accepts tagged values"]],
  // JSON5 accepts most unquoted keys already, but none that begins with a digit.
  [KEY, /^\d/, [{ option: "allowBarekey" }, " accepts unquoted keys"]],
  [KEY, /^[\w$]/, [{ option: "allowBarekey" }, " accepts unquoted keys"], (settings) => !settings.json5],
  [["item"], /^]/, [{ option: "relaxed" }, " accepts a trailing comma"]],
  [["key"], /^}/, [{ option: "relaxed" }, " accepts a trailing comma"]],
  ["anywhere", /^\0/, "zero bytes come from a damaged or rotated file, or from a mix of encodings"],
  // deno-lint-ignore no-control-regex
  ["anywhere", /^\x1e/, "that is the record separator of an RFC 7464 sequence, so remove each one first"],
  ["anywhere", /^\ufeff/, "that is a byte order mark (BOM), which may only begin the text"],
];

/** A message quotes this many characters of the input at most. */
export const MAX_QUOTED = 20;

/** Matches text after which more input could change the word that is quoted, or the hint. */
// deno-lint-ignore no-control-regex
export const UNFINISHED = /^([\w$]{1,20}|<[a-z]{0,8}|([<=>])\2{0,5}|&[#\w]{0,4}|\)]?}?|[/(\x1b])$/;

/** The advice for `ahead`, the text that stands `at` a point of the grammar. */
export function hintFor(
  ahead: string,
  at: Point,
  settings: Settings | undefined,
): Phrase | undefined {
  for (const [points, pattern, advice, applies] of HINTS) {
    const [match] = pattern.exec(ahead) ?? [];
    if (match === undefined || (points !== "anywhere" && !points.includes(at))) continue;
    if (applies?.(settings!) === false) continue;
    return typeof advice === "string" ? match.replace(/.+/s, advice) : advice;
  }
  return undefined;
}
