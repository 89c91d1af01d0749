/** What tells the writer whether it is working for the coder or for the dumper. */

import type { JsonEncodeError, JsonEncodeErrorCode } from "../errors.ts";
import type { Profile } from "../escape.ts";
import type { Packed } from "./byte_buffer.ts";
import type { Shapes } from "./shapes.ts";

/** The whitespace around members. What separates a key from its value is part of its label. */
export interface Layout {
  comma: string;
  /** Written before each member of an object, and before its closing bracket. */
  objectBreak: string;
  /** The same for arrays. */
  arrayBreak: string;
  /** Written after each break, once a level. */
  indent: string;
}

/** What goes before the first member of a container, before each later one, and after the last. */
export interface Gaps {
  first: Packed;
  next: Packed;
  last: Packed;
}

/** No whitespace. */
export const COMPACT: Layout = { comma: ",", objectBreak: "", arrayBreak: "", indent: "" };

/** What to write for a value that JSON has no form for. */
export type Form =
  /** This text. If it is `optional`, an object leaves the member out instead. */
  | { kind: "text"; text: string; optional?: boolean }
  /** Another value, in its place. */
  | { kind: "value"; value: unknown }
  /** A tagged value. */
  | { kind: "tagged"; name: string; values: unknown[] };

/** What a dialect may ask of the writer while it converts a value. */
export interface Context {
  /** An error about the value in hand. */
  error(code: JsonEncodeErrorCode, problem: string, advice?: string): JsonEncodeError;
  /** Runs a user's callback, so that what it throws is not taken for the writer's own failure. */
  call<Result>(callback: () => Result): Result;
  /** The text of `value` as a part of the value in hand: depth, cycles and layout carry on. */
  nested(value: unknown): string;
}

/** Options, resolved into the form in which the writer and the fast paths use them. */
export interface Dialect {
  layout: Layout;
  /** The layout at each depth, filled in by the byte writer. */
  gaps: Gaps[];
  profile: Profile;
  shapes: Shapes;
  maxDepth: number;
  bigintSuffix: string;
  /** Whether fast paths may be tried. They need a layout of the coder's, and no `sortBy`. */
  fast: boolean;
  /** Whether `JSON.stringify` is among them, which needs the compact layout and double quotes. */
  native: boolean;
  /** Writes a string value, where that takes more than the profile's `quote`. */
  wrap: ((text: string, level: number) => string) | undefined;
  /** The form of an instance, a function, a symbol or a number that is not finite. */
  convert(value: unknown, context: Context): Form;
  /** Finds the conversion, if any, for an array or plain object, without running it yet. */
  override: ((value: object) => ((context: Context) => Form) | undefined) | undefined;
}
