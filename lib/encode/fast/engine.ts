/**
 * The fast path for printing: a container goes to `JSON.stringify`.
 *
 * The sharing walk has left in the container only what the engine writes as the printer would. For
 * anything else, such as a bigint, it has put a placeholder. This file replaces each placeholder in
 * the engine's text with the printer's text.
 */

import * as Advice from "../../errors/advice.ts";
import { closingQuote } from "../../text/chars.ts";
import { TextBuilder } from "../../text/strings.ts";
import { type Members, type Tagged, Text } from "../data.ts";
import type { Place } from "../place.ts";
import { print } from "../printer.ts";
import type { Style } from "../style.ts";
import { engineJson } from "../../text/engine_json.ts";

/**
 * The placeholder. No scalar is so large, so the same number in the user's data gets a placeholder
 * too, and cannot be confused with one.
 */
export const PLACEHOLDER = 7.3015946e291;

/** How the engine writes `PLACEHOLDER`, in two pieces. The second begins with a rare character. */
const HEAD = "7.3015946e";
const TAIL = "+291";

/** What belongs in a placeholder, and at which level of indentation. */
export interface Filling {
  data: Text | Members | Tagged;
  level: number;
}

/** Where a placeholder's text stands, in a string or not. */
function candidates(json: string): number[] {
  const offsets: number[] = [];
  for (let i = json.indexOf(TAIL, 1); i > 0; i = json.indexOf(TAIL, i + 1)) {
    if (json.startsWith(HEAD, i - HEAD.length)) offsets.push(i - HEAD.length);
  }
  return offsets;
}

function outsideStrings(json: string, offsets: number[]): number[] {
  let start = 0;
  let end = 0;
  return offsets.filter((offset) => {
    while (start >= 0 && end < offset) {
      start = json.indexOf('"', end + 1);
      end = closingQuote(json, start + 1, '"');
    }
    return start < 0 || offset < start;
  });
}

function fill(json: string, fillings: readonly Filling[], place: Place, style: Style): string {
  let offsets = candidates(json);
  if (offsets.length !== fillings.length) offsets = outsideStrings(json, offsets);
  if (offsets.length !== fillings.length) {
    throw place.error("unknown", "the data changed while it was written", Advice.READ_ONCE);
  }
  const result = new TextBuilder();
  let copied = 0;
  for (let i = 0; i < offsets.length; i++) {
    const { data, level } = fillings[i]!;
    const text = data instanceof Text ? data.text : print(data, style, level);
    result.add(json.slice(copied, offsets[i]) + text);
    copied = offsets[i]! + HEAD.length + TAIL.length;
  }
  return result.toString() + json.slice(copied);
}

/** The text of a container, given the `fillings` of its placeholders in the order of the text. */
export function printByEngine(
  container: object,
  fillings: readonly Filling[],
  place: Place,
  style: Style,
): string {
  const gap = style.engineGap;
  const { level } = place;
  let json = gap ? engineJson.stringify(container, null, gap) : engineJson.stringify(container);
  if (gap && level > 0) json = json.replaceAll("\n", "\n" + gap.repeat(level));
  json = style.profile.finish(json);
  return fillings.length === 0 ? json : fill(json, fillings, place, style);
}
