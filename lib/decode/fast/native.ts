/**
 * The fast path for reading: the text goes to `JSON.parse`.
 *
 * The engine accepts RFC 8259. Some options accept more, and the engine's refusal then leaves the
 * text to the parser. Others accept less, as `maxDepth` and `allowProtoKeys` do, or give a number
 * another type. The engine also rounds big integers, and may give a wrong key. Each of those
 * differences is ruled out or put right here, or else the text is declined. That happens before a
 * filter runs, so every error is the parser's.
 */

import type { NumberType, Settings } from "../../options/coder.ts";
import { objectsInheritKeys } from "../../values/engine_objects.ts";
import { mayBeWrong, mayEscapeKeys } from "../../text/wrong_keys.ts";
import { mayHoldBigDecimal } from "./big_decimals.ts";
import { restoreBigIntegers } from "./big_integers.ts";
import { isFlatAndNarrow, isNestingBomb, mayHoldProtoKey } from "./estimates.ts";
import type { Grammar } from "../grammar.ts";
import { suitsNumberTypes, withNumberTypes } from "./number_types.ts";
import { withoutRelaxations } from "./relaxed.ts";
import { countKeys } from "./strings.ts";
import { filterObjects, listKeys, Survey } from "./survey.ts";
import { engineJson } from "../../text/engine_json.ts";

/** Deeper data is left to the parser, so that both backends run out of stack at the same depth. */
export const MAX_NATIVE_DEPTH = 512;
/**
 * A text shorter than this is not tried on the engine if the options suggest that it will fail. The
 * engine's exception would cost more than the parser's whole work.
 */
const WORTH_A_TRY = 2048;

/** Whether the keys alone, without the values, show that the engine has read an object right. */
function hasRightKeys(text: string, object: object): boolean {
  if (!mayEscapeKeys(text)) return true;
  const holdsNoObject = !text.includes("{", text.indexOf("{") + 1);
  return holdsNoObject && !Object.keys(object).some((key) => key.includes("\\"));
}

function parse(text: string, { settings, filter, mayRound }: Grammar, depthLeft: number): unknown {
  if (isNestingBomb(text, depthLeft)) return undefined;
  if (settings.bigDecimals !== "number" && !mayRound && mayHoldBigDecimal(text)) return undefined;
  let value: unknown;
  try {
    value = engineJson.parse(text);
  } catch {
    return undefined;
  }
  if (typeof value !== "object" || value === null) {
    const wide = typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER;
    return wide || !settings.allowNonref ? undefined : value;
  }
  // The parser runs a filter even on an object that a repeated key overwrites, and the engine loses
  // that object.
  const mayRepeat = settings.allowDupkeys && filter === undefined;
  const isFlat = mayRepeat && !Array.isArray(value) && isFlatAndNarrow(text, depthLeft);
  if (isFlat && hasRightKeys(text, value)) return value;
  const rounding = settings.bigIntegers === "number";
  const survey = new Survey(rounding, filter !== undefined, text.includes("\\"));
  survey.walk(value, depthLeft);
  if (survey.isTooDeep) return undefined;
  if (survey.suspects && mayBeWrong(text, survey.suspects)) return undefined;
  if (mayRepeat && survey.wide.length === 0) return value;
  // A repeated key leaves the result with fewer keys than the text.
  // Filters run in the text's order, which integer keys may have upset.
  const order = filter && survey.hasIntegerKeys ? listKeys(value) : undefined;
  if (objectsInheritKeys() || survey.keys !== countKeys(text, order)) return undefined;
  const isExact = restoreBigIntegers(text, survey, settings);
  if (!isExact) return undefined;
  return filter === undefined ? value : filterObjects(value, survey, filter);
}

/**
 * The value of `text` inside `depth` containers, or `undefined` to leave it to the parser. It stands
 * under a key for which `numberTypes` asks for `type`.
 */
export function parseNatively(
  text: string,
  grammar: Grammar,
  depth: number,
  type?: NumberType,
): unknown {
  const { numberTypes } = grammar;
  if (numberTypes === undefined) return parseUntyped(text, grammar, depth);
  if (!suitsNumberTypes(text, grammar)) return undefined;
  return withNumberTypes(parseUntyped(text, grammar, depth), type, numberTypes);
}

/** Whether the settings rule the engine out, whatever the text. */
export function alwaysDeclines({ backend, allowBignum, smallIntegers }: Settings): boolean {
  // The engine's result does not show how a number was written, as `1` or as `1.0`.
  return backend === "pure" || allowBignum || smallIntegers === "bigint";
}

function parseUntyped(text: string, grammar: Grammar, depth: number): unknown {
  const { settings } = grammar;
  if (alwaysDeclines(settings) || grammar.keepsSources) return undefined;
  if (!settings.allowProtoKeys && mayHoldProtoKey(text)) return undefined;
  if (grammar.filter && !settings.allowNonref) return undefined;
  const short = text.length < WORTH_A_TRY;
  const { allowSinglequote, allowBarekey, loose, allowTags, relaxed } = settings;
  if (short && (allowSinglequote || allowBarekey || loose || allowTags)) return undefined;
  const depthLeft = Math.min(settings.maxDepth - depth, MAX_NATIVE_DEPTH);
  const value = relaxed && short ? undefined : parse(text, grammar, depthLeft);
  if (value !== undefined || !relaxed || settings.json5) return value;
  const strict = withoutRelaxations(text) ?? (short ? text : undefined);
  return strict === undefined ? undefined : parse(strict, grammar, depthLeft);
}
