/** `JSON.parse`, with big integers. The engine does the work wherever its result is exact. */

import { parseNatively } from "../decode/fast/native.ts";
import { findWideIntegers, nextLongDigits } from "../decode/fast/wide_integers.ts";
import { Fault } from "../decode/fault.ts";
import { type Grammar, grammarOf, withReviver } from "../decode/grammar.ts";
import { Parser } from "../decode/parser.ts";
import { locate, START } from "../decode/position.ts";
import { reachOf, revived } from "../decode/reviver.ts";
import * as Advice from "../errors/advice.ts";
import type { JsonDecodeError } from "../errors/errors.ts";
import type { KnownAdvice } from "../errors/explanation.ts";
import { DEFAULTS } from "../options/coder.ts";
import type { Reviver } from "../options/coder_types.ts";
import { mayEscapeKeys } from "../text/wrong_keys.ts";
import { engineJson } from "../text/engine_json.ts";
import { isObject } from "../values/kinds.ts";

const GRAMMAR: Grammar = /* @__PURE__ */ (() => grammarOf({ ...DEFAULTS, maxDepth: Infinity }))();

/** For the parser where it takes the engine's place, whose strings do not keep the text in memory. */
const SHRINKING: Grammar =
  /* @__PURE__ */ (() => grammarOf({ ...GRAMMAR.settings, shrink: true }))();

/** Whether the engine gives a reviver its third argument. Node 20 does not. */
const ENGINE_GIVES_SOURCE: boolean =
  /* @__PURE__ */ (() => engineJson.parse("0", (...args: unknown[]) => args.length > 2))();

/** Reads a text as `JSON.parse` does, and an integer beyond ±(2^53 − 1) as a `bigint`. */
export function parse<T = unknown>(text: string): T;
/**
 * Does what `JSON.parse` does, with the same arguments, but reads an integer beyond ±(2^53 − 1) as a
 * `bigint`. Nothing checks that the value has the type `T`.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { parse } from "@json-xs/core";
 *
 * assertEquals(parse('{"id":9007199254740993,"likes":5}'), { id: 9007199254740993n, likes: 5 });
 * ```
 *
 * @throws {JsonDecodeError} If the text is not JSON, or has an integer of over 10,000 digits.
 */
// deno-lint-ignore no-explicit-any
export function parse<T = unknown>(text: string, reviver?: Reviver<any> | null): T;
export function parse(given: string, reviver?: Reviver | null): unknown {
  const text = `${given}`;
  try {
    return typeof reviver === "function" ? revivedValueOf(text, reviver) : valueOf(text);
  } catch (thrown) {
    throw thrown instanceof Fault ? errorFor(thrown, text, given) : thrown;
  }
}

/** Whether a quick look shows that the engine reads a text exactly, if it reads it at all. */
function isPlain(text: string): boolean {
  return nextLongDigits(text, 0) < 0 && !mayEscapeKeys(text);
}

function valueOf(text: string): unknown {
  const hasNoDoubt = isPlain(text);
  let value = hasNoDoubt ? byEngine(text) : parseNatively(text, GRAMMAR, 0);
  if (value !== undefined) return value;
  // The fast path also declines a text that is only very deep, which the parser may not hold.
  value = hasNoDoubt ? undefined : byEngine(text);
  return value !== undefined && suitsEngine(text) ? value : byParser(text, undefined);
}

function revivedValueOf(text: string, reviver: Reviver): unknown {
  const reach = reachOf(reviver);
  // Our walk is faster than the engine's, which also keeps the source text of every value.
  if (reach === "values") return revived(valueOf(text), reviver, undefined, isObject);
  if (reach === "source" && !ENGINE_GIVES_SOURCE) return byParser(text, reviver, SHRINKING);
  const isExact = isPlain(text) || (byEngine(text) !== undefined && suitsEngine(text));
  return isExact ? revivedByEngine(text, reviver) : byParser(text, reviver);
}

/** The engine's value for a text, or `undefined` if the engine refuses the text. */
function byEngine(text: string): unknown {
  try {
    return engineJson.parse(text);
  } catch {
    return undefined;
  }
}

function revivedByEngine(text: string, reviver: Reviver): unknown {
  try {
    return engineJson.parse(text, reviver as never);
  } catch (error) {
    // If the text is valid, the error is the reviver's. On a bad text the reviver has not run.
    if (byEngine(text) !== undefined) throw error;
    return byParser(text, reviver);
  }
}

/** Whether a valid text has no big integer, and no key that the engine might get wrong. */
function suitsEngine(text: string): boolean {
  let hasBigInteger = false;
  findWideIntegers(`[${text}]`, () => hasBigInteger = true);
  return !hasBigInteger && !mayEscapeKeys(text, Infinity);
}

/** Reads `1e999` as `Infinity`, as the built-in does. */
class OverflowingParser extends Parser {
  protected override decimal(token: string): number {
    return Number(token);
  }
}

function byParser(text: string, reviver: Reviver | undefined, grammar: Grammar = GRAMMAR): unknown {
  const parser = new OverflowingParser(text, 0, reviver ? withReviver(grammar, reviver) : grammar);
  const value = parser.read(0);
  parser.finish();
  return revived(value, reviver, parser.note, isObject);
}

/** The error for a fault in the `text` that the argument `given` has been converted to. */
function errorFor(fault: Fault, text: string, given: unknown): JsonDecodeError {
  const cause = adviceOnArgument(text, given);
  // Advice that is no string names an option, and this function takes none.
  if (!cause) return locate(fault, text, START, "string", (advice) => typeof advice === "string");
  fault.advice.push(cause);
  return locate(fault, text, START, "string", (advice) => advice === cause);
}

/** The advice for an argument that is wrong as a whole, which replaces any hint about its text. */
function adviceOnArgument(text: string, given: unknown): KnownAdvice | undefined {
  if (text.startsWith("\ufeff")) return Advice.REMOVE_BOM;
  // A Node `Buffer` converts to its text, but any other bytes to a list of numbers.
  const isText = typeof given === "string" || given instanceof String ||
    (ArrayBuffer.isView(given) && "readUInt8" in given);
  return isText ? undefined : Advice.NOT_TEXT;
}
