/** The two error classes, and how to recognise the engine's own limits. */

/** Why a text could not be decoded. */
export type JsonDecodeErrorCode =
  | "syntax"
  | "truncated"
  | "encoding"
  | "depth"
  | "size"
  | "number"
  | "duplicate"
  | "nonref"
  | "tag";

/** Why a value could not be encoded or dumped. */
export type JsonEncodeErrorCode =
  | "unknown"
  | "blessed"
  | "number"
  | "cycle"
  | "depth"
  | "size"
  | "nonref"
  | "unsafe"
  | "encoding";

/**
 * Thrown for input that cannot be decoded.
 *
 * @example
 * ```ts
 * import { assertEquals, assertThrows } from "@std/assert";
 * import { fromJson, JsonDecodeError } from "@json-xs/core";
 *
 * const error = assertThrows(() => fromJson("[1,\n 2 3]"), JsonDecodeError);
 * assertEquals([error.code, error.offset, error.line, error.column], ["syntax", 7, 2, 4]);
 * ```
 */
export class JsonDecodeError extends SyntaxError {
  /** The class's name. */
  override name = "JsonDecodeError";
  /** The kind of fault. */
  readonly code: JsonDecodeErrorCode;
  /** Where the fault is, from 0: in bytes for bytes, in UTF-16 code units for a string. */
  readonly offset: number;
  /** The fault's line, from 1. A line feed ends a line. */
  readonly line: number;
  /** The fault's column, from 1, in code points. */
  readonly column: number;

  /** Makes an error with the given message, kind and position. */
  constructor(
    message: string,
    code: JsonDecodeErrorCode,
    position: { offset: number; line: number; column: number },
  ) {
    super(message);
    this.code = code;
    this.offset = position.offset;
    this.line = position.line;
    this.column = position.column;
  }
}

/**
 * Thrown for a value that cannot be encoded or dumped.
 *
 * @example
 * ```ts
 * import { assertEquals, assertThrows } from "@std/assert";
 * import { JsonEncodeError, toJson } from "@json-xs/core";
 *
 * const error = assertThrows(() => toJson({ a: [0, NaN] }), JsonEncodeError);
 * assertEquals([error.code, error.path], ["number", "/a/1"]);
 * ```
 */
export class JsonEncodeError extends TypeError {
  /** The class's name. */
  override name = "JsonEncodeError";
  /** The kind of fault. */
  readonly code: JsonEncodeErrorCode;
  /** The JSON Pointer (RFC 6901) of the value at fault; `""` is the whole value. */
  readonly path: string;

  /** Makes an error with the given message, kind and path. */
  constructor(message: string, code: JsonEncodeErrorCode, path: string) {
    super(message);
    this.code = code;
    this.path = path;
  }
}

/**
 * A stack overflow is reported as a `depth` error only if more than this many levels of nesting are
 * open. With fewer, it comes from a callback or from the caller, so it is thrown unchanged.
 */
export const BLAMELESS_DEPTH = 100;

/**
 * Whether the error's message starts or ends with one of the phrases. This uses no regular
 * expression, because compiling one needs stack, which may just have run out.
 */
function says(error: unknown, ...phrases: string[]): boolean {
  const message = error instanceof Error ? `${error.message}` : "";
  return phrases.some((phrase) => message.startsWith(phrase) || message.endsWith(phrase));
}

/**
 * Whether `error` says that the stack is full. V8 throws a `SyntaxError` that ends in "Stack
 * overflow" if that happens while it compiles a regular expression.
 */
export function isStackOverflow(error: unknown): boolean {
  return says(error, "Maximum call stack", "too much recursion", "Stack overflow");
}

/** Whether `error` is V8, JavaScriptCore or SpiderMonkey refusing to make a string that long. */
export function isStringOverflow(error: unknown): boolean {
  return says(error, "Invalid string length", "Out of memory", "allocation size overflow");
}
