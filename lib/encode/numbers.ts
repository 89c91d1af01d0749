/** The data for numbers that the engine cannot write. */

import type { BigFloat } from "../values/big_float.ts";
import type { Kind } from "../values/kinds.ts";
import { Text } from "./data.ts";

/**
 * For `-0`, a wide finite number, a bigint, a `BigFloat` or a raw number; otherwise `undefined`.
 * A wide number gets an exponent, so as not to come back as a bigint.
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
