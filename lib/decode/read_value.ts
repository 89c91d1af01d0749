/** Reading one value: by the engine if it can, else by the parser, and then through the reviver. */

import type { NumberType } from "../options/coder.ts";
import type { Reviver } from "../options/coder_types.ts";
import { parseNatively } from "./fast/native.ts";
import type { Grammar } from "./grammar.ts";
import { Parser } from "./parser.ts";
import { revived } from "./reviver.ts";

/**
 * Says where a value is in a text. Whole inputs, prefixes, lines and tokens each know its end in
 * another way.
 */
export interface ValueSpan {
  /** The value's text alone, for the engine, if its end is known. */
  token: string | undefined;
  /** The text for the parser, in which the value begins at `start`. */
  text: string;
  start: number;
  /** How many containers it stands in. */
  depth: number;
  /** Its key, if it is an object's member. */
  ownKey?: string | undefined;
  /** What `numberTypes` asks for under the key that it stands under. */
  numberType?: NumberType | undefined;
  /**
   * Is called with the parser after it has read the value, unless the engine has read it. It may
   * throw a `Fault`.
   */
  checkEnd(parser: Parser): void;
}

/** The value at `span`. What is wrong with it is thrown as a `Fault`. */
export function readValue(
  span: ValueSpan,
  grammar: Grammar,
  reviver: Reviver | undefined,
): unknown {
  const { token, depth, numberType } = span;
  const native = token === undefined ? undefined : parseNatively(token, grammar, depth, numberType);
  if (native !== undefined) return revived(native, reviver);
  const parser = new Parser(span.text, span.start, grammar);
  parser.numberType = numberType;
  const value = parser.read(depth, span.ownKey);
  span.checkEnd(parser);
  return revived(value, reviver, parser.note);
}
