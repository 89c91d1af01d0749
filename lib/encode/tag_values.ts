/** Asking the user for the values of a tag. */

import { shallowCopy } from "../values/conversions.ts";
import { handleRejection } from "../promises/pending.ts";
import type { Tag } from "../values/freezers.ts";
import type { Place } from "./place.ts";

/** A copy of the values that `tag` gives for an instance, since it may fill one array again. */
export function valuesOfTag(tag: Tag, instance: object, place: Place): unknown[] {
  const values = tag.freeze(instance as never);
  if (Array.isArray(values)) return shallowCopy(values);
  handleRejection(values);
  throw place.error("blessed", `the FREEZE or freeze of ${tag.name} returned no array`);
}
