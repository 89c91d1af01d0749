/** The data for numbers that the engine cannot write. */

import * as Advice from "../errors/advice.ts";
import type { BigFloat } from "../values/big_float.ts";
import { isSpeltExactly, sameDecimal } from "../values/decimals.ts";
import type { Kind } from "../values/kinds.ts";
import { Text } from "./data.ts";
import type { Place } from "./place.ts";

/**
 * The data for `-0`, a finite number beyond ±(2^53 − 1), a bigint, a `BigFloat` or a raw number.
 * For any other value it returns `undefined`. A large `number` gets an exponent, so that it is not
 * decoded as a bigint.
 */
export function numberData(value: unknown, kind: Kind): Text | number | undefined {
  if (typeof value === "bigint") {
    return value < 1e15 && value > -1e15 ? Number(value) : new Text("" + value);
  }
  if (kind === "BigFloat") return new Text((value as BigFloat).text);
  if (kind === "raw") return new Text((value as { rawJSON: string }).rawJSON);
  if (!Number.isFinite(value)) return undefined;
  return new Text(value === 0 ? "-0" : (value as number).toExponential());
}

/**
 * Turns the `data` of such a number into that of RFC 8785, where every number is a double and is
 * spelt as in ECMAScript.
 */
export function canonicalNumber(
  value: unknown,
  data: Text | number,
  place: Place,
): Text | number {
  if (typeof data === "number") return data;
  const double = Number(data.text);
  // A number counts as a double if that double is spelt the same, as 0.1 is. This matters for 2 **
  // 68: its spelling ends in zeros and is decoded as a bigint, which must give the same bytes
  // again.
  const equal = Number.isFinite(double) &&
    (typeof value === "bigint"
      ? BigInt(double) === value || String(double) === data.text
      : isSpeltExactly(data.text) || sameDecimal(data.text, double.toPrecision(100)));
  if (equal) return new Text(String(double));
  const advice = typeof value === "bigint" ? Advice.QUOTE_BIGINT : Advice.QUOTE_NUMBER;
  throw place.error("number", "RFC 8785 has only doubles, and none equals a number", advice);
}
