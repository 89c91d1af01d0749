/** Says how a peer's result differs from ours. */

import { inspect, isDeepStrictEqual } from "node:util";
import { pointerStep } from "../../lib/text/pointer.ts";

/** How many characters of a text are shown on each side of its first difference. */
const CONTEXT = 20;

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function show(value: unknown): string {
  return inspect(value, {
    depth: 0,
    maxArrayLength: 3,
    maxStringLength: 60,
    breakLength: Infinity,
  });
}

/** The parts of two texts around their first difference. */
function excerpts(one: string, other: string): string[] {
  let same = 0;
  while (one[same] === other[same]) same++;
  return [one, other].map((text) => text.slice(Math.max(0, same - CONTEXT), same + CONTEXT));
}

/** Describes the first difference between two unequal results, as the end of a sentence. */
export function describeDifference(theirs: unknown, ours: unknown, path = ""): string {
  if (isObject(theirs) && isObject(ours)) {
    const keys = [...Object.keys(ours), ...Object.keys(theirs)];
    const key = keys.find((each) => !isDeepStrictEqual(theirs[each], ours[each]));
    if (key !== undefined) {
      return describeDifference(theirs[key], ours[key], path + pointerStep(key));
    }
  }
  const areTexts = typeof theirs === "string" && typeof ours === "string";
  const [their, our] = areTexts ? excerpts(theirs, ours) : [theirs, ours];
  return `gives ${show(their)}${path && ` at ${path}`}, where we give ${show(our)}`;
}
