/**
 * The fast path for reading: the text goes to `JSON.parse`.
 *
 * The engine accepts RFC 8259, which every option only extends, and builds the same values as the
 * parser unless a number is beyond the safe range or the nesting is too deep. Both show in the
 * result. Whatever it refuses is declined, so every error is the parser's.
 */

import type { Grammar } from "./parser.ts";

/** Deeper results go to the parser, so that the two cannot differ on where the stack ends. */
const MAX_NATIVE_DEPTH = 512;

function isWithin(value: unknown, largest: number, depthLeft: number): boolean {
  if (typeof value === "number") return Math.abs(value) <= largest;
  return typeof value !== "object" || value === null || membersWithin(value, largest, depthLeft);
}

function membersWithin(value: object, largest: number, depthLeft: number): boolean {
  if (depthLeft <= 0) return false;
  if (Array.isArray(value)) {
    // Indexing would make V8 convert arrays of doubles to arrays of boxed numbers; `at` does not.
    for (let i = 0; i < value.length; i++) {
      if (!isWithin(value.at(i), largest, depthLeft - 1)) return false;
    }
  } else {
    for (const key in value) {
      if (!isWithin(value[key as keyof object], largest, depthLeft - 1)) return false;
    }
  }
  return true;
}

/** The value of `text` inside `depth` containers, or `undefined` to leave it to the parser. */
export function parseNatively(text: string, grammar: Grammar, depth: number): unknown {
  const { settings } = grammar;
  if (settings.backend === "pure" || grammar.filter || settings.allowBignum) return undefined;
  if (!settings.allowDupkeys || text.length > 4e6) return undefined;
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (!settings.allowNonref && (typeof value !== "object" || value === null)) return undefined;
  const largest = settings.bigIntegers === "number" ? Number.MAX_VALUE : Number.MAX_SAFE_INTEGER;
  const depthLeft = Math.min(settings.maxDepth - depth, MAX_NATIVE_DEPTH);
  return isWithin(value, largest, depthLeft) ? value : undefined;
}
