/** The coder's options, resolved for decoding. */

import type { NumberType, Settings } from "../options/coder.ts";
import type { Reviver } from "../options/coder_types.ts";
import { reachOf } from "./reviver.ts";
import { type TagEntry, tagsByName } from "../values/tags.ts";

/**
 * A grammar never changes, so a callback that changes the coder does not affect the call in
 * progress.
 */
export interface Grammar {
  settings: Settings;
  /** The tags by name, if `allowTags` is on. */
  tags: Map<string, TagEntry> | undefined;
  /** The option `numberTypes`, if it lists any key. */
  numberTypes: ReadonlyMap<string, NumberType> | undefined;
  /** Both kinds of object filter in one, if there are any. */
  filter: ((object: Record<string, unknown>) => unknown) | undefined;
  /** Whether there is a reviver that may look at its third argument. */
  keepsSources: boolean;
  /** Whether the engine may round in spite of `bigDecimals`. The caller checks later, or need not. */
  mayRound?: boolean | undefined;
}

function combineFilters(settings: Settings): Grammar["filter"] {
  const { filterJsonObject } = settings;
  const byKey = new Map(Object.entries(settings.filterJsonSingleKeyObject));
  if (byKey.size === 0 && filterJsonObject === undefined) return undefined;
  return (object) => {
    const keys = byKey.size === 0 ? [] : Object.keys(object);
    let result = keys.length === 1 ? byKey.get(keys[0]!)?.(object[keys[0]!]) : undefined;
    if (result === undefined) result = filterJsonObject?.(object);
    return result === undefined ? object : result;
  };
}

export function grammarOf(settings: Settings): Grammar {
  const numberTypes = Object.entries(settings.numberTypes);
  return {
    settings: settings.json5 ? { ...settings, allowSinglequote: true } : settings,
    tags: settings.allowTags ? tagsByName(settings.tags) : undefined,
    numberTypes: numberTypes.length > 0 ? new Map(numberTypes) : undefined,
    filter: combineFilters(settings),
    keepsSources: settings.reviver !== undefined && reachOf(settings.reviver) === "source",
  };
}

/** The same grammar with another reviver. */
export function withReviver(grammar: Grammar, reviver: Reviver): Grammar {
  const settings = { ...grammar.settings, reviver };
  return { ...grammar, settings, keepsSources: reachOf(reviver) === "source" };
}
