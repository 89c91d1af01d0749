/**
 * The rules that the options set for the structure of a document.
 *
 * The parser follows them, and so does the reader of a streamed document, which steps through the
 * outer containers by itself. Both call these functions, so that neither can ignore an option.
 */

import type { Settings } from "../options/coder.ts";
import * as Char from "../text/chars.ts";
import { duplicateKey, protoKey, tooDeep } from "./fault.ts";

/**
 * Throws a `Fault` unless an object may have the `key` that begins at `index`. The object is the
 * value of `ownKey`, unless it is an item or the whole document. Finding out whether a key
 * `isRepeated` takes time, so callers do that only where `allowDupkeys` is off.
 */
export function checkKey(
  key: string,
  index: number,
  ownKey: string | undefined,
  isRepeated: boolean,
  settings: Settings,
): void {
  if (isRepeated) throw duplicateKey(index, key);
  if (settings.allowProtoKeys) return;
  if (key === "__proto__") throw protoKey(index, '"__proto__"');
  if (key === "prototype" && ownKey === "constructor") {
    throw protoKey(index, '"prototype" inside "constructor"');
  }
}

/** Throws a `Fault` unless the container that opens at `index` may be at this `depth`, from 1. */
export function checkDepth(depth: number, index: number, { maxDepth }: Settings): void {
  if (depth > maxDepth) throw tooDeep(index, maxDepth);
}

export function allowsTrailingComma({ relaxed, json5 }: Settings): boolean {
  return relaxed || json5;
}

export function opensString(unit: number, settings: Settings): boolean {
  return unit === Char.QUOTE || (unit === Char.APOSTROPHE && settings.allowSinglequote);
}
