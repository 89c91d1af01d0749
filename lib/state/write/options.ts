/** The options of the state writers. */

import { COMPACT, type Style, styleFor } from "../../encode/style.ts";
import { HTML_SENSITIVE } from "../../escape.ts";
import { cacheByOptions } from "../../options/cache.ts";
import { tagEntries } from "../../options/coder.ts";
import type { SkipKeys } from "../../options/keys.ts";
import { FOR_EVERY_WRITER } from "../../options/shared.ts";
import {
  checksOf,
  defaultsOf,
  type EitherSpelling,
  type Flag,
  flag,
  option,
  OptionTable,
} from "../../options/table.ts";
import { Freezers } from "../../values/freezers.ts";
import type { Tags } from "../../values/tag_types.ts";
import type { RoleRules } from "../../values/roles.ts";

/** The options of the functions that write state, under their camelCase names. */
export interface StateProperties {
  /** What travels as a tagged value, by name: classes with `FREEZE`, or `{ is, freeze, thaw }`. */
  tags: Tags;
  /** Throws for a class instance that would arrive as its `toJSON` result or as a plain array. */
  strict: Flag;
  /** Keys to leave out of every object and map. */
  skipKeys: SkipKeys;
  /** Leaves out the keys that match, in the same places. */
  skipKeysQr: RegExp;
  /** Escapes everything above U+007F. */
  ascii: Flag;
  /** Writes `/` as `\/`. */
  escapeSlash?: Flag;
  /** The deepest nesting allowed. The default is 512. */
  maxDepth: number;
}

/** The options of `stringifyState`. {@linkcode StateProperties} describes each. */
export type StateOptions = EitherSpelling<StateProperties>;

/** The option that only the writers of elements take. */
export interface StateScriptProperties {
  /** The element's `id`, which the page gives to `readState`. */
  id: string;
}

/** The options of `stateScriptTag`, with an `id`. That function also takes them without one. */
export type StateScriptTagOptions = StateOptions & StateScriptProperties;

/** The options that only `stateScriptStream` and `streamState` take. */
export interface StateStreamProperties {
  /**
   * Is called with the reason of each rejected promise, and returns what to send to the page. If it
   * returns `undefined`, the page gets an error with a fixed message. It may be async.
   */
  onError: (error: unknown) => unknown;
  /**
   * An abort rejects each pending promise in the page, by way of `onError`, and ends the stream.
   */
  signal?: AbortSignal | null;
}

/** The options of `streamState`. */
export type StreamStateOptions = StateOptions & EitherSpelling<StateStreamProperties>;

/** The options of `stateScriptStream`. */
export type StateScriptStreamOptions = StreamStateOptions & StateScriptProperties;

export interface StateRules {
  style: Style;
  roles: RoleRules;
  strict: boolean;
  maxDepth: number;
}

/** The rules for each set of options. The caller reads its `own` options itself. */
export function rulesReader(...own: string[]): (options: unknown) => StateRules {
  const all = {
    ...FOR_EVERY_WRITER,
    tags: option("encoding", undefined, tagEntries),
    strict: option("encoding", false, flag),
  };
  const table = new OptionTable(() => checksOf(all));
  const defaults = defaultsOf(all);
  return cacheByOptions(
    (options) => {
      const given = { ...defaults, ...table.read(options, own) };
      const { tags, skipKeys, skipKeysQr, strict, maxDepth } = given;
      const style = styleFor({
        ...COMPACT,
        also: HTML_SENSITIVE + (given.escapeSlash ? "/" : ""),
        charset: given.ascii ? "ascii" : undefined,
        native: true,
        sort: false,
        skipKeys,
        skipKeysQr,
      });
      const roles: RoleRules = {
        tags: tags && new Freezers(tags, true),
        asyncValues: true,
        callsInstances: true,
        perlMethod: "none",
      };
      return { style, roles, strict, maxDepth };
    },
    { table, ignored: own },
  );
}
