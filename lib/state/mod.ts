/**
 * Carries page state from the server to the browser with its types: dates, maps, bigints, errors,
 * shared objects, and promises that are still pending. The page gets JSON, so no script runs.
 *
 * The server writes an element with {@linkcode stateScriptTag}, and the page reads it with
 * {@linkcode readState}. {@linkcode stateScriptStream} also sends each promise when it settles. For
 * the response to a `fetch`, use {@linkcode streamState} and {@linkcode parseStateStream}.
 * {@linkcode stringifyState} and {@linkcode parseState} work on the text alone:
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { parseState, stringifyState } from "@json-xs/core/state";
 *
 * const state = { id: 2n ** 63n, joined: new Date(0), roles: new Set(["admin"]) };
 * assertEquals(parseState(stringifyState(state)), state);
 * ```
 *
 * A value that cannot arrive, such as a function, makes the writer throw with the value's path.
 *
 * @module
 */

export type { SkipKeys } from "../options/keys.ts";
export type { EitherSpelling, Flag, SnakeCase } from "../options/table.ts";
export type { TagClass, TagFunctions, Tags } from "../values/tag_types.ts";
export {
  stateScriptStream,
  stateScriptTag,
  streamState,
  stringifyState,
} from "./write/functions.ts";
export type {
  StateOptions,
  StateProperties,
  StateScriptProperties,
  StateScriptStreamOptions,
  StateScriptTagOptions,
  StateStreamProperties,
  StreamStateOptions,
} from "./write/options.ts";
export { parseStateStream } from "./read/body.ts";
export { readState, type StateElement } from "./read/page.ts";
export { parseState, type ReadStateOptions } from "./read/reader.ts";
