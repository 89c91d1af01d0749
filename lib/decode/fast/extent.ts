/** Finding where a container ends, for much less than parsing it costs. */

import * as Char from "../../text/chars.ts";
import { releaseLastMatch } from "../../text/strings.ts";
import { MAX_NATIVE_DEPTH } from "./native.ts";

/** How many levels `UNEVENTFUL` may pass through. */
export const SKIPPED_LEVELS = 2;

/**
 * The source of a pattern for "uneventful" text, which a scanner can pass over without changing its
 * state. Such text has no comment or apostrophe. Its containers are whole, and its strings are
 * whole and have no escape or line feed.
 *
 * A pattern reads that text several times as fast as a loop does. Each character can match in only
 * one way, so a failed match takes linear time. The bound on repeats keeps the pattern's own stack
 * small.
 */
function uneventful(levels: number): string {
  const gap = /[^"'[\]{}#/]*/.source;
  const string = /"[^"\\\n]*"/.source;
  const container = levels > 0 ? `|[[{]${uneventful(levels - 1)}[\\]}]` : "";
  return `${gap}(?:(?:${string}${container})${gap}){0,32}`;
}

export const UNEVENTFUL = /* @__PURE__ */ (() => new RegExp(uneventful(SKIPPED_LEVELS), "y"))();
export const UNEVENTFUL_AND_FLAT = /* @__PURE__ */ (() => new RegExp(uneventful(0), "y"))();

/** Matches a small, whole container, after any whitespace. */
export const SMALL_CONTAINER =
  /* @__PURE__ */ (() => new RegExp(`[ \\t\\r\\n]*[[{]${uneventful(SKIPPED_LEVELS)}[\\]}]`, "y"))();

/** The end of the container that opens at `start` if the text is strict JSON; -1 if it has none. */
export function containerEnd(text: string, start: number): number {
  let i = start + 1;
  for (let depth = 1; depth > 0 && i > 0;) {
    UNEVENTFUL.lastIndex = i;
    UNEVENTFUL.test(text);
    const unit = text.charCodeAt(UNEVENTFUL.lastIndex);
    i = UNEVENTFUL.lastIndex + 1;
    if (unit === Char.QUOTE) i = Char.closingQuote(text, i, '"') + 1;
    else if (unit === Char.OPEN_BRACKET || unit === Char.OPEN_BRACE) depth++;
    else if (unit === Char.CLOSE_BRACKET || unit === Char.CLOSE_BRACE) depth--;
    else i = 0;
    // Deeper data is left to the parser, so reading on would gain nothing.
    if (depth > MAX_NATIVE_DEPTH) i = 0;
  }
  releaseLastMatch();
  return i || -1;
}

/** The end of the last whole member, in a text that begins with one; 0 if there is none. */
export function runEnd(text: string): number {
  let end = 0;
  for (let i = 0; i < text.length;) {
    const unit = text.charCodeAt(i);
    if (unit === Char.CLOSE_BRACKET || unit === Char.CLOSE_BRACE) return i;
    if (unit === Char.COMMA) end = i;
    if (unit === Char.QUOTE) i = Char.closingQuote(text, i + 1, '"') + 1;
    else if (unit === Char.OPEN_BRACKET || unit === Char.OPEN_BRACE) i = containerEnd(text, i);
    else i++;
    if (i <= 0) break;
  }
  return end;
}
