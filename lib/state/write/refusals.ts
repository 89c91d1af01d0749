/** Why an object cannot travel as state. */

import * as Advice from "../../errors/advice.ts";
import type { KnownAdvice } from "../../errors/explanation.ts";
import type { Place } from "../../encode/place.ts";
import type { JsonEncodeError } from "../../errors/errors.ts";
import { typeName } from "../../values/kinds.ts";

export type Reason =
  | "instance"
  | "promise"
  | "iterable"
  | "raw"
  /** Its class is in `tags`, but has no `FREEZE`. */
  | "unfreezable"
  /** This reason and the next arise only under `strict`. */
  | "converted"
  | "subclass";

export function refusal(reason: Reason, value: object, place: Place): JsonEncodeError {
  const cannot = "cannot travel as state";
  const wording: Record<Reason, [problem: string, advice: KnownAdvice]> = {
    instance: [cannot, Advice.TAG_IT],
    promise: [cannot, Advice.STREAM_STATE],
    iterable: [cannot, Advice.GATHER_ITEMS],
    raw: [cannot, Advice.USE_BIG_FLOAT],
    unfreezable: ["has no FREEZE method", Advice.TAG_BY_FUNCTIONS],
    converted: [
      "would arrive as the result of its toJSON",
      Array.isArray(value) ? Advice.COPY_ARRAY : Advice.TAG_IT,
    ],
    subclass: ["would arrive as a plain array", Advice.COPY_ARRAY],
  };
  const [problem, advice] = wording[reason];
  const what = reason === "raw" ? "raw JSON" : `an instance of ${typeName(value)}`;
  return place.error("blessed", `${what} ${problem}`, advice);
}
