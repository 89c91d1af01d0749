/**
 * Why an object cannot travel as state. Each advice works for a class that the user does not own.
 */

import type { Phrase } from "../explanation.ts";
import type { Place } from "../encode/place.ts";
import type { JsonEncodeError } from "../errors.ts";
import { typeName } from "../values/kinds.ts";
import { TAG_FORM } from "../values/tags.ts";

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
  const cannot = "cannot travel as state", tags = { option: "tags" };
  const byTag = [`an entry ${TAG_FORM} in `, tags, " can carry it"];
  const wording: Record<Reason, [problem: string, advice: Phrase]> = {
    instance: [cannot, byTag],
    promise: [cannot, "await it, or use stateScriptStream or streamState"],
    iterable: [cannot, "gather its items in an array, as Array.fromAsync does"],
    raw: [cannot, "a BigFloat keeps a number's digits"],
    unfreezable: ["has no FREEZE method", ["list it in ", tags, ` as ${TAG_FORM}`]],
    converted: ["would arrive as the result of its toJSON", byTag],
    subclass: ["would arrive as a plain array", "copy it, as Array.from does"],
  };
  const [problem, advice] = wording[reason];
  const what = reason === "raw" ? "raw JSON" : `an instance of ${typeName(value)}`;
  return place.error("blessed", `${what} ${problem}`, advice);
}
