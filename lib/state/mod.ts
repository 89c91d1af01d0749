/**
 * Carries any page state from the server to the browser whole: dates, maps, bigints, errors, shared
 * objects, and promises that are still pending. The page gets JSON, so no script runs.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { parseState, stringifyState } from "@json-xs/core/state";
 *
 * const state = { id: 2n ** 63n, tags: new Set(["a"]) };
 * assertEquals(parseState(stringifyState(state)), state);
 * ```
 *
 * @module
 */

export type { SkipKeys } from "../options/keys.ts";
export type { EitherSpelling, Flag, SnakeCase } from "../options/table.ts";
export type { TagClass, TagFunctions, Tags } from "../values/tag_types.ts";
export { stateScriptStream, stateScriptTag, streamState, stringifyState } from "./functions.ts";
export type {
  StateOptions,
  StateProperties,
  StateScriptProperties,
  StateScriptStreamOptions,
  StateScriptTagOptions,
  StateStreamProperties,
  StreamStateOptions,
} from "./options.ts";
export { parseStateStream } from "./read_body.ts";
export { readState, type StateElement } from "./read_page.ts";
export { parseState, type ReadStateOptions } from "./reader.ts";
