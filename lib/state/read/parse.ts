/** `JSON.parse`, with the right keys even on an engine that has the bug of `text/wrong_keys.ts`. */

import { closingQuote } from "../../text/chars.ts";
import { objectsInheritKeys } from "../../values/engine_objects.ts";
import {
  hasBackslash,
  isBeforeColon,
  KEY_SLOTS,
  mayBeWrong,
  mayEscapeKeys,
} from "../../text/wrong_keys.ts";
import { engineJson } from "../../text/engine_json.ts";

/** Spreads the keys of different inner objects over the slots. Any odd number would do. */
const SPREAD = 13;

/**
 * Finds the keys that hold a backslash. Objects in the same position, such as the rows of a list,
 * begin at the same `slot`, so `hasBackslash` knows their keys again.
 */
function search(value: unknown, slot: number, suspects: Set<string>): void {
  if (typeof value !== "object" || value === null) return;
  if (Array.isArray(value)) {
    // Indexing would make V8 convert arrays of doubles to arrays of boxed numbers.
    for (let i = 0; i < value.length; i++) search(value.at(i), slot, suspects);
    return;
  }
  for (const key in value) {
    slot++;
    if (hasBackslash(key, slot)) suspects.add(key);
    search(value[key as never], SPREAD * slot % KEY_SLOTS, suspects);
  }
}

/** Parses the text with a number in place of each key, and then puts the keys back. */
function parseKeysApart(text: string): unknown {
  const keys: string[] = [];
  let numbered = "";
  let copied = 0;
  let end = 0;
  for (let start = text.indexOf('"'); start >= 0; start = text.indexOf('"', end)) {
    end = closingQuote(text, start + 1, '"') + 1;
    if (!isBeforeColon(text, end)) continue;
    numbered += `${text.slice(copied, start)}"${keys.length}"`;
    keys.push(engineJson.parse(text.slice(start, end)));
    copied = end;
  }
  return engineJson.parse(numbered + text.slice(copied), (_key, value) => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([number, item]) => [keys[+number], item]));
  });
}

export function parse(given: string): unknown {
  // `JSON.parse` takes a Node `Buffer` too, as its text.
  const text = String(given);
  const value = engineJson.parse(text);
  if (!mayEscapeKeys(text)) return value;
  if (objectsInheritKeys()) return parseKeysApart(text);
  const suspects = new Set<string>();
  search(value, 0, suspects);
  return suspects.size > 0 && mayBeWrong(text, suspects) ? parseKeysApart(text) : value;
}
