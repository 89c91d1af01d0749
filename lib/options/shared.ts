/**
 * The options that more than one writer takes. A writer gets all of a group, with the same default
 * and the same meaning, and `json_xs -t script` passes both groups on to the dumper.
 */

import { keyList, pattern } from "./keys.ts";
import { callback, count, flag, oneOf, option, orNone } from "./table.ts";

/** Returns what to write for a value. `this` is the object or array that holds the value. */
export type Replacer<Value = unknown> = {
  // As a method, it also takes a function that declares narrower types, as JSON.stringify does.
  replace(this: Record<string, unknown>, key: string, value: Value): unknown;
}["replace"];

/** For the coder, the dumper and state. */
export const FOR_EVERY_WRITER = /* @__PURE__ */ (() => ({
  ascii: option("spelling", false, flag),
  escapeSlash: option("spelling", false, flag),
  skipKeys: option("encoding", undefined, keyList),
  skipKeysQr: option("encoding", undefined, pattern),
  maxDepth: option("both", 512, count()),
}))();

/** For the coder and the dumper. */
export const FOR_CODER_AND_DUMPER = /* @__PURE__ */ (() => ({
  replacer: option("encoding", undefined, orNone(callback<Replacer>)),
  convertBlessedUniversally: option("encoding", false, flag),
  quoteBigints: option("encoding", false, flag),
  base64Bytes: option("encoding", false, flag),
  backend: option("both", "auto", oneOf("auto", "pure")),
}))();
