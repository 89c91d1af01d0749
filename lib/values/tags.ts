/** The classes that tagged values, `("Name")[...]`, may stand for. */

import { fromBase64, toBase64 } from "./base64.ts";
import { FREEZE, type TagClass, THAW } from "./hooks.ts";
import { lineageOf } from "./kinds.ts";

/** A registered class. */
export interface Tag {
  name: string;
  /** Its prototype or, for a standard class of any realm, its name. */
  type: object | string;
  /** The method that gives an instance's values, if there is one. */
  freezer(instance: never): (() => unknown) | undefined;
  /** The instance, or a `Refusal`. */
  thaw(values: unknown[]): unknown;
}

/** Why a tag's values make no instance. */
export class Refusal {
  constructor(readonly reason: string) {}
}

/** Arguments go on the stack, which holds about twice as many. */
export const MAX_THAW_ARGUMENTS = 60_000;

function typeOf(prototype: object): Tag["type"] {
  const { base, exact } = lineageOf(prototype);
  return exact ? base! : prototype;
}

function userTag(name: string, type: TagClass): Tag {
  return {
    name,
    type: typeOf(type.prototype),
    freezer(instance: { [FREEZE]?: unknown }) {
      const freeze = instance[FREEZE];
      return typeof freeze === "function" ? () => freeze.call(instance, "JSON") : undefined;
    },
    thaw(values) {
      const thaw = (type as { [THAW]?: unknown })[THAW];
      if (typeof thaw !== "function") return new Refusal("a tag whose class has a THAW method");
      if (values.length > MAX_THAW_ARGUMENTS) {
        return new Refusal(`at most ${MAX_THAW_ARGUMENTS} values in a tag`);
      }
      return thaw.call(type, "JSON", ...values);
    },
  };
}

function builtinTag<Instance extends object>(
  type: { name: string; prototype: Instance },
  contents: string,
  freeze: (instance: Instance) => unknown[],
  thaw: (values: unknown[]) => Instance | false,
): Tag {
  return {
    name: type.name,
    type: type.name,
    freezer: (instance: Instance) => () => freeze(instance),
    thaw: (values) => thaw(values) || new Refusal(`${contents} in a ${type.name} tag`),
  };
}

function soleString(values: unknown[]): values is [string] {
  return values.length === 1 && typeof values[0] === "string";
}

function thawDate(values: unknown[]): Date | false {
  if (values.length === 1 && values[0] === null) return new Date(NaN);
  if (!soleString(values)) return false;
  // Engines guess at other forms, each in its own way and in local time.
  const date = new Date(values[0]);
  return date.toJSON() === values[0] && date;
}

function thawBytes(values: unknown[]): Uint8Array | false {
  try {
    return soleString(values) && fromBase64(values[0]);
  } catch {
    return false;
  }
}

function isPair(value: unknown): value is [unknown, unknown] {
  return Array.isArray(value) && value.length === 2;
}

/** Users store these forms, so every later release must read them: see docs/coder.md. */
const builtinTags = (): Tag[] => [
  builtinTag(Date, "one toISOString() time or null", (date) => [date.toJSON()], thawDate),
  builtinTag(
    Map,
    "[key, value] pairs",
    (map) => [...map],
    (all) => all.every(isPair) && new Map(all),
  ),
  builtinTag(Set, "values", (set) => [...set], (values) => new Set(values)),
  builtinTag(
    URL,
    "one absolute URL",
    (url) => [url.href],
    (values) => soleString(values) && URL.canParse(values[0]) && new URL(values[0]),
  ),
  builtinTag<Uint8Array>(Uint8Array, "one base64 string", (bytes) => [toBase64(bytes)], thawBytes),
];

/** The built-in tags and the user's, which replace built-in ones of the same name. */
export class TagRegistry {
  readonly #byName = new Map<string, Tag>();
  readonly #byType = new Map<Tag["type"], Tag>();

  constructor(classes: Readonly<Record<string, TagClass>>) {
    const builtins = builtinTags();
    for (const tag of builtins) this.#byName.set(tag.name, tag);
    for (const [name, type] of Object.entries(classes)) {
      const builtin = builtins.find((tag) => tag.type === typeOf(type.prototype));
      const ownHooks = THAW in type || FREEZE in type.prototype;
      this.#byName.set(name, builtin && !ownHooks ? { ...builtin, name } : userTag(name, type));
    }
    for (const tag of this.#byName.values()) this.#byType.set(tag.type, tag);
  }

  named(name: string): Tag | undefined {
    return this.#byName.get(name);
  }

  /** The tag of exactly this class: an instance of a subclass would come back as something else. */
  of(instance: object): Tag | undefined {
    return this.#byType.get(typeOf(Object.getPrototypeOf(instance)));
  }
}

const registries = new WeakMap<object, TagRegistry>();

/** The registry for the value of a `tags` option, which never changes. */
export function registryOf(classes: Readonly<Record<string, TagClass>>): TagRegistry {
  let registry = registries.get(classes);
  if (registry === undefined) registries.set(classes, registry = new TagRegistry(classes));
  return registry;
}
