/** The options of the state writers. */

import { COMPACT, type Style, styleFor } from "../encode/style.ts";
import { HTML_SENSITIVE } from "../escape.ts";
import { cacheByOptions } from "../options/cache.ts";
import { tagClasses } from "../options/coder.ts";
import { keyList, pattern, type SkipKeys } from "../options/keys.ts";
import { count, type EitherSpelling, type Flag, flag, OptionTable } from "../options/table.ts";
import type { TagClass } from "../values/hooks.ts";
import { registryOf, type TagRegistry } from "../values/tags.ts";

/** The state writers' options under their camelCase names. */
export interface StateProperties {
  /** The classes that travel through `FREEZE` and `THAW`, by name. */
  tags: Readonly<Record<string, TagClass>>;
  /** Keys to leave out of every object and map. */
  skipKeys: SkipKeys;
  /** Leaves out the keys that match, in the same places. */
  skipKeysQr: RegExp;
  /** Escapes everything above U+007F. */
  ascii: Flag;
  /** The deepest nesting allowed. The default is 512. */
  maxDepth: number;
}

/** The options of `stringifyState`. */
export type StateOptions = EitherSpelling<StateProperties>;

/** What the writers of elements take beside those. */
export interface StateScriptProperties {
  /** The element's `id`, which the page gives to `readState`. */
  id: string;
}

/** The options of `stateScriptTag`. */
export type StateScriptTagOptions = StateOptions & StateScriptProperties;

/** What `stateScriptStream` takes beside those. */
export interface StateStreamProperties {
  /** Gets each rejection, and returns what the page gets; `undefined` sends a fixed error. */
  onError: (error: unknown) => unknown;
}

/** The options of `stateScriptStream`. */
export type StateScriptStreamOptions =
  & StateScriptTagOptions
  & EitherSpelling<StateStreamProperties>;

export interface StateRules {
  style: Style;
  tags: TagRegistry | undefined;
  maxDepth: number;
}

/** The rules for each set of options. The caller reads its `own` options itself. */
export function rulesReader(...own: string[]): (options: unknown) => StateRules {
  const table = new OptionTable(() => ({
    tags: tagClasses,
    skipKeys: keyList,
    skipKeysQr: pattern,
    ascii: flag,
    maxDepth: count(),
  }));
  return cacheByOptions((options) => {
    const { tags, skipKeys, skipKeysQr, ascii, maxDepth = 512 } = table.read(options, own);
    const escapes = { also: HTML_SENSITIVE, charset: ascii ? "ascii" as const : undefined };
    const style = styleFor({
      ...COMPACT,
      ...escapes,
      native: true,
      sort: false,
      skipKeys,
      skipKeysQr,
    });
    return { style, tags: tags && registryOf(tags), maxDepth };
  }, own);
}
