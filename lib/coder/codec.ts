/** One set of the coder's options, resolved for both directions. */

import type { Grammar } from "../decode/parser.ts";
import type { Dialect } from "../encode/dialect.ts";
import { write } from "../encode/write.ts";
import { encodeError } from "../encode/writer.ts";
import { cacheByOptions } from "../option_cache.ts";
import { OptionTable } from "../options.ts";
import { TagRegistry } from "../tags.ts";
import { coderDialect } from "./dialect.ts";
import { applyChanges, CHECKS, type CoderProperties, DEFAULTS, type Settings } from "./options.ts";

export const CODER_OPTIONS: OptionTable<CoderProperties> = new OptionTable(CHECKS);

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

/** It never changes, so a call is unaffected by a callback that changes the coder. */
export class Codec {
  readonly settings: Settings;
  #grammar: Grammar | undefined;
  #dialect: Dialect | undefined;

  constructor(changes: Partial<Settings>, base: Settings = DEFAULTS) {
    this.settings = applyChanges(base, changes);
  }

  get grammar(): Grammar {
    const { settings } = this;
    return this.#grammar ??= {
      settings,
      tags: new TagRegistry(settings.tags),
      filter: combineFilters(settings),
    };
  }

  get dialect(): Dialect {
    return this.#dialect ??= coderDialect(this.settings, this.grammar.tags);
  }

  /** The whole JSON text of `value`. */
  encode(value: unknown): string {
    const text = write(value, this.dialect);
    if (!this.settings.allowNonref && !"[{(".includes(text[0]!)) {
      const advice = "the allowNonref option accepts any value";
      throw encodeError("nonref", "", "expected an array or an object", advice);
    }
    return this.settings.indent ? text + "\n" : text;
  }
}

/** The codec for an options object. */
export const codecFor: (options: unknown) => Codec = cacheByOptions((options) =>
  new Codec(CODER_OPTIONS.read(options))
);
