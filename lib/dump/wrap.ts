/** Breaks a long string into a sum of its lines, under `pretty`. */

import { isEscaped } from "../text/chars.ts";
import type { Style } from "../encode/style.ts";
import type { Profile } from "../escape.ts";
import { codePointLength, TextBuilder } from "../text/strings.ts";
import type { DumpSettings } from "./options.ts";

/** A longer string is broken at its line feeds. */
const WRAP_LENGTH = 80;

/**
 * Whether a literal is long enough to be broken. The quotes do not count, and `\n` counts as one.
 */
function isLong(literal: string, lineFeeds: number): boolean {
  const most = WRAP_LENGTH + 2 + lineFeeds;
  // A code point takes at most two code units, so most long literals need no count.
  return literal.length > 2 * most || codePointLength(literal) > most;
}

export function wrapper(profile: Profile, { strNl, indent }: DumpSettings): Style["wrap"] {
  const { delimiter } = profile;
  // Neighbouring strings are nearly always at the same level.
  let joint = "";
  let jointLevel = -1;
  return (text, level) => {
    if (level !== jointLevel) {
      joint = [delimiter, strNl, indent.repeat(level + 1), "+", delimiter].join("");
      jointLevel = level;
    }
    // The string is quoted once, and its literal is cut after each `\n`.
    const literal = profile.quote(text);
    const lines = new TextBuilder();
    let start = 0;
    let lineFeeds = 0;
    for (let i = literal.indexOf("\\n"); i >= 0; i = literal.indexOf("\\n", i + 2)) {
      if (isEscaped(literal, i, 0)) continue;
      lineFeeds++;
      // No empty line follows a line feed at the very end.
      if (i + 3 === literal.length) break;
      lines.add(literal.slice(start, i + 2) + joint);
      start = i + 2;
    }
    return isLong(literal, lineFeeds) ? lines.toString() + literal.slice(start) : literal;
  };
}
