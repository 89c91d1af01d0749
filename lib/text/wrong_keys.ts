/**
 * Guards against a bug in V8's `JSON.parse`: nodejs/node#63785, which is Chromium's issue 521080746.
 * Deno 2.2 to 2.9 and Node 24 to 26 have it. This file can go when no supported engine does.
 *
 * V8 guesses an object's next key from the objects that it has made before. For a key that has an
 * escape, it compares its guess with the start of the key's text, and not with the decoded key. So
 * while the process holds `{"k":1,"\\":1}`, the text `{"k":1,"\u00e9":1}` gets the key `\` too.
 *
 * A wrong key is therefore the start of an escaped key's text, and it always holds a backslash.
 */

import { closingQuote, isWhitespace } from "./chars.ts";
import { engineJson } from "./engine_json.ts";

/** How many keys are remembered. It is a power of two, so that a mask can choose a slot. */
export const KEY_SLOTS = 64;
/** Recent keys that have no backslash. Most keys come again, and comparing beats searching. */
const cleanKeys: string[] = /* @__PURE__ */ Array.from({ length: KEY_SLOTS }, () => "");
/** A longer key is not remembered, so that it can be freed. */
const LONGEST_REMEMBERED = 128;

/** Whether a key holds a backslash. It is fastest if a key that comes again has the same `hint`. */
export function hasBackslash(key: string, hint: number): boolean {
  const slot = hint & (KEY_SLOTS - 1);
  if (cleanKeys[slot] === key) return false;
  if (key.includes("\\")) return true;
  if (key.length <= LONGEST_REMEMBERED) cleanKeys[slot] = key;
  return false;
}

export function isBeforeColon(text: string, index: number): boolean {
  while (isWhitespace(text.charCodeAt(index))) index++;
  return text[index] === ":";
}

/** With more escapes than one in this many characters, looking at the result's keys is faster. */
const CHARACTERS_A_STEP = 384;
/** That look costs as much as this many steps, however short the text is. */
const FREE_STEPS = 6;

/** Whether a valid text may have a key with an escape. It also says so when it runs out of steps. */
export function mayEscapeKeys(
  text: string,
  stepsLeft: number = FREE_STEPS + text.length / CHARACTERS_A_STEP,
): boolean {
  for (let i = text.indexOf("\\"); i >= 0; stepsLeft--) {
    const quote = text.indexOf('"', i + 2);
    if (quote < 0) break;
    if (stepsLeft < 1 || isBeforeColon(text, quote + 1)) return true;
    // If that quote is escaped, the search goes on from its backslash.
    i = text.indexOf("\\", quote - 1);
  }
  return false;
}

/** Whether one of the `suspects`, the result's keys that hold a backslash, may be a wrong key. */
export function mayBeWrong(text: string, suspects: ReadonlySet<string>): boolean {
  for (let i = text.indexOf("\\"); i >= 0; i = text.indexOf("\\", i)) {
    const start = text.lastIndexOf('"', i);
    i = closingQuote(text, i, '"') + 1;
    if (!isBeforeColon(text, i)) continue;
    const key = engineJson.parse(text.slice(start, i));
    const wrongKey = text.slice(start + 1, start + 1 + key.length);
    if (wrongKey !== key && suspects.has(wrongKey)) return true;
  }
  return false;
}
