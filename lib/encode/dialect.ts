/** What tells mapping whether it is working for the coder or for the dumper. */

import { JsonEncodeError, type JsonEncodeErrorCode } from "../errors.ts";
import type { Kind } from "../values/kinds.ts";
import type { Style } from "./style.ts";

/** What a dialect may ask of the mapper about the value in hand. */
export interface Context {
  /** The key or index that it stands under; `""` at the top. */
  readonly key: string;
  /** Whether it is a member of an object, which may be left out. */
  readonly isMember: boolean;
  error(code: JsonEncodeErrorCode, problem: string, advice?: string): JsonEncodeError;
}

/** What `convert` returns for a value that it leaves as it is. */
export const UNCHANGED: unique symbol = /* @__PURE__ */ Symbol("unchanged");

/** The options, resolved into the form in which mapping and printing use them. */
export interface Dialect {
  style: Style;
  maxDepth: number;
  /** Whether `convert` does nothing with a standard `Date` but call its `toJSON`. */
  datesAsText: boolean;
  /** Whether a container with no `toJSON` must go through `convert` and `settle` all the same. */
  claims: ((container: object) => boolean) | undefined;
  /** Whether a string or a key with a lone surrogate goes to `settle`, which then throws. */
  wellFormed: boolean;
  /** What stands for an object, a function or a symbol, to be converted in turn; or `UNCHANGED`. */
  convert(value: unknown, kind: Kind, context: Context): unknown;
  /**
   * The last word on a value that is no scalar and that `convert` has left: a scalar, `Text`, a
   * `Tagged` with its values still to map, or the value itself if it is a container. It may throw.
   */
  settle(value: unknown, kind: Kind, context: Context): unknown;
}

/** A message shows this much of a path; the error's `path` has all of it. */
const MAX_PATH_SHOWN = 100;

/** An error about the value at `path`. */
export function encodeError(
  code: JsonEncodeErrorCode,
  path: string,
  problem: string,
  advice?: string,
): JsonEncodeError {
  const shown = path.length > MAX_PATH_SHOWN ? path.slice(0, MAX_PATH_SHOWN) + "..." : path;
  const place = path === "" ? "the top level" : shown;
  const message = `Cannot encode JSON: ${problem} at ${place}${advice ? `; ${advice}` : ""}`;
  return new JsonEncodeError(message, code, path);
}

export function tooLongForString(): JsonEncodeError {
  return encodeError("size", "", "the text is too long for a string", "stream it in parts");
}
