/** Breaking a long string at its newlines, under `pretty`. */

import type { Style } from "../encode/style.ts";
import type { Profile } from "../escape.ts";
import { codePointLength, TextBuilder } from "../text.ts";
import type { DumpSettings } from "./options.ts";

/** A longer string is broken at its newlines. */
const WRAP_LENGTH = 80;

export function wrapper(profile: Profile, { strNl, indent }: DumpSettings): Style["wrap"] {
  return (text, level) => {
    const whole = profile.quote(text);
    const lines = new TextBuilder();
    let start = 0, newlines = 0;
    for (let end; (end = text.indexOf("\n", start) + 1) > 0; newlines++) {
      if (start > 0) lines.add(strNl + indent.repeat(level + 1) + "+");
      lines.add(profile.quote(text.slice(start, end)));
      start = end;
    }
    // The quotes do not count, and "\n" counts as one.
    if (newlines === 0 || codePointLength(whole) - 2 - newlines <= WRAP_LENGTH) return whole;
    if (start < text.length) {
      lines.add(strNl + indent.repeat(level + 1) + "+" + profile.quote(text.slice(start)));
    }
    return lines.toString();
  };
}
