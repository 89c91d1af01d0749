/** `JSON.parse`, with big integers. The engine does the work wherever its result is exact. */

import { parseNatively } from "../decode/fast/native.ts";
import { findWideIntegers, nextLongDigits } from "../decode/fast/wide_integers.ts";
import { Fault } from "../decode/fault.ts";
import { type Grammar, grammarOf, withReviver } from "../decode/grammar.ts";
import { Parser } from "../decode/parser.ts";
import { locate, START } from "../decode/position.ts";
import { revived } from "../decode/reviver.ts";
import { DEFAULTS } from "../options/coder.ts";
import type { Reviver } from "../options/coder_types.ts";
import { mayEscapeKeys } from "../text/wrong_keys.ts";

const GRAMMAR: Grammar = /* @__PURE__ */ (() => grammarOf({ ...DEFAULTS, maxDepth: Infinity }))();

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
export function parse<T = unknown>(text: string, reviver?: Reviver | null): T;
export function parse(given: string, reviver?: Reviver | null): unknown {
  const text = `${given}`;
  const hasNoDoubt = nextLongDigits(text, 0) < 0 && !mayEscapeKeys(text);
  if (typeof reviver === "function") {
    const isExact = hasNoDoubt || (byEngine(text) !== undefined && suitsEngine(text));
    return isExact ? revivedByEngine(text, reviver) : byParser(text, reviver);
  }
  let value = hasNoDoubt ? byEngine(text) : parseNatively(text, GRAMMAR, 0);
  if (value !== undefined) return value;
  // The fast path also declines a text that is only very deep, which the parser may not hold.
  value = hasNoDoubt ? undefined : byEngine(text);
  return value !== undefined && suitsEngine(text) ? value : byParser(text, undefined);
}

/** The engine's value for a text, or `undefined` if the engine refuses the text. */
function byEngine(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function revivedByEngine(text: string, reviver: Reviver): unknown {
  try {
    return JSON.parse(text, reviver as never);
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

function byParser(text: string, reviver: Reviver | undefined): unknown {
  const parser = new OverflowingParser(text, 0, reviver ? withReviver(GRAMMAR, reviver) : GRAMMAR);
  let value: unknown;
  try {
    value = parser.read(0);
    parser.finish();
  } catch (thrown) {
    if (!(thrown instanceof Fault)) throw thrown;
    // Any other advice names an option, and this function takes none.
    throw locate(thrown, text, START, "string", (advice) => typeof advice === "string");
  }
  return revived(value, reviver, parser.note, (each) => Object(each) === each);
}
