/**
 * The fast path for printing: a part goes to `JSON.stringify`.
 *
 * Mapping has left in it only what the engine writes as the printer does. Everything else is a
 * hole, whose text is cut out here and replaced by the printer's.
 */

import { closingQuote } from "../../chars.ts";
import { TextBuilder } from "../../text.ts";
import type { Part } from "../data.ts";
import { encodeError } from "../dialect.ts";
import { print } from "../printer.ts";
import type { Style } from "../style.ts";

/** How the engine writes `HOLE`, in two pieces. The second begins with a rare character. */
const HEAD = "7.3015946e", TAIL = "+291";

/** Where a hole's text stands, in a string or not. */
function candidates(json: string): number[] {
  const places: number[] = [];
  for (let i = 0; (i = json.indexOf(TAIL, i + 1)) > 0;) {
    if (json.startsWith(HEAD, i - HEAD.length)) places.push(i - HEAD.length);
  }
  return places;
}

function outsideStrings(json: string, places: number[]): number[] {
  let start = 0, end = 0;
  return places.filter((place) => {
    while (start >= 0 && end < place) {
      start = json.indexOf('"', end + 1);
      end = closingQuote(json, start + 1, '"');
    }
    return start < 0 || place < start;
  });
}

function fill(json: string, { fillings }: Part, style: Style): string {
  let places = candidates(json);
  if (places.length !== fillings.length) places = outsideStrings(json, places);
  if (places.length !== fillings.length) {
    const advice = 'the backend "pure" reads each value once';
    throw encodeError("unknown", "", "the data changed while it was written", advice);
  }
  const result = new TextBuilder();
  let copied = 0;
  for (let i = 0; i < places.length; i++) {
    const filling = fillings[i]!;
    const text = typeof filling === "string"
      ? filling
      : print(filling.data, style, filling.level, "", false);
    result.add(json.slice(copied, places[i]) + text);
    copied = places[i]! + HEAD.length + TAIL.length;
  }
  return result.toString() + json.slice(copied);
}

/** The text of a part, once those inside it have theirs. */
export function printByEngine(part: Part, style: Style): string {
  const gap = style.engineGap, { container, level } = part;
  let json = gap ? JSON.stringify(container, null, gap) : JSON.stringify(container);
  if (gap && level > 0) json = json.replaceAll("\n", "\n" + gap.repeat(level));
  json = style.profile.finish(json);
  return part.fillings.length === 0 ? json : fill(json, part, style);
}
