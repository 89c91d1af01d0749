/** One set of the coder's options, resolved for both directions. */

import type { Grammar } from "../decode/parser.ts";
import type { Dialect } from "../encode/dialect.ts";
import { write, writeUtf8 } from "../encode/write.ts";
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

function insistOnContainer(firstUnit: number): void {
  if ("[{(".includes(String.fromCharCode(firstUnit))) return;
  const advice = "the allowNonref option accepts any value";
  throw encodeError("nonref", "", "expected an array or an object", advice);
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
    if (!this.settings.allowNonref) insistOnContainer(text.charCodeAt(0));
    return this.settings.indent ? text + "\n" : text;
  }

  /** The same in UTF-8. */
  encodeUtf8(value: unknown): Uint8Array<ArrayBuffer> {
    const bytes = writeUtf8(value, this.dialect, this.settings.indent ? "\n" : "");
    if (!this.settings.allowNonref) insistOnContainer(bytes[0]!);
    return bytes;
  }

  /** One or the other, as the `utf8` option says. */
  encodeAsSet(value: unknown): string | Uint8Array<ArrayBuffer> {
    return this.settings.utf8 ? this.encodeUtf8(value) : this.encode(value);
  }
}

/** The codec for an options object. */
export const codecFor: (options: unknown) => Codec = cacheByOptions((options) =>
  new Codec(CODER_OPTIONS.read(options))
);
