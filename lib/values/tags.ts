/**
 * What writing and reading tagged values, `("Name")[...]`, have in common. Each direction has its
 * own half, `freezers.ts` or `thawers.ts`, so that a bundle carries only the one that it uses.
 */

import { FREEZE, type TagClass, type TagFunctions, type Tags, THAW } from "./tag_types.ts";
import { lineageOf } from "./kinds.ts";

/** Users store their forms, so every later release must read them: see docs/coder.md. */
const BUILTINS = ["Date", "Map", "Set", "URL", "Uint8Array"] as const;

/** The name of a standard class that has a built-in tag. */
export type Builtin = typeof BUILTINS[number];

/** What a tag's name stands for. */
export type TagEntry = Builtin | TagClass | TagFunctions;

/** How messages show an entry for a class that the user does not own. */
export const TAG_FORM = "{ is, freeze, thaw }";

/** Arguments go on the stack, which holds about twice as many. */
export const MAX_THAW_ARGUMENTS = 60_000;

/** A class's prototype or, for a standard class of any realm, its name. */
export function classOf(prototype: object): object | string {
  const { base, exact } = lineageOf(prototype);
  return exact ? base! : prototype;
}

/**
 * The built-in tags and the user's, which replace built-in ones of the same name, or rename them.
 */
export function tagsByName(tags: Tags): Map<string, TagEntry> {
  const byName = new Map<string, TagEntry>(BUILTINS.map((name) => [name, name]));
  for (const [name, entry] of Object.entries(tags)) {
    const { prototype } = entry as TagClass;
    const hasNoHooks = prototype !== undefined && !(THAW in entry || FREEZE in prototype);
    const builtin = hasNoHooks && BUILTINS.find((each) => each === classOf(prototype));
    byName.set(name, builtin || entry);
  }
  return byName;
}
