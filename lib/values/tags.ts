/** The classes that tagged values, `("Name")[...]`, may stand for. */

import { TextBuilder } from "../text.ts";

/**
 * The key of the method that turns an instance into the values of its tag. The class must be in
 * the `tags` option.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { FREEZE, toJson } from "@json-xs/core";
 *
 * class Point {
 *   constructor(readonly x: number, readonly y: number) {}
 *   [FREEZE](_serialiser: "JSON") {
 *     return [this.x, this.y];
 *   }
 * }
 * assertEquals(toJson(new Point(1, 2), { allowTags: true, tags: { Point } }), '("Point")[1,2]');
 * ```
 */
export const FREEZE: unique symbol = Symbol.for("@json-xs/core/FREEZE");

/**
 * The key of the static method that makes an instance from the values of its tag. The values come
 * from the input, so check them.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { fromJson, THAW } from "@json-xs/core";
 *
 * class Point {
 *   constructor(readonly x: number, readonly y: number) {}
 *   static [THAW](_serialiser: "JSON", x: unknown, y: unknown) {
 *     return new Point(Number(x), Number(y));
 *   }
 * }
 * assertEquals(fromJson('("Point")[1,2]', { allowTags: true, tags: { Point } }), new Point(1, 2));
 * ```
 */
export const THAW: unique symbol = Symbol.for("@json-xs/core/THAW");

/** A class in the `tags` option. It needs `FREEZE` to be encoded and `THAW` to be decoded. */
export interface TagClass {
  /** The prototype of its instances. */
  readonly prototype: object;
}

/** A registered class. */
export interface Tag {
  name: string;
  prototype: object;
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
const MAX_THAW_ARGUMENTS = 60_000;

function userTag(name: string, type: TagClass): Tag {
  return {
    name,
    prototype: type.prototype,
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
    prototype: type.prototype,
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

function toBase64(bytes: Uint8Array): string {
  const binary = new TextBuilder();
  for (let i = 0; i < bytes.length; i += 4096) {
    binary.add(String.fromCharCode(...bytes.subarray(i, i + 4096)));
  }
  return btoa(binary.toString());
}

function thawBytes(values: unknown[]): Uint8Array | false {
  if (!soleString(values)) return false;
  let binary: string;
  try {
    binary = atob(values[0]);
  } catch {
    return false;
  }
  return new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i));
}

function isPair(value: unknown): value is [unknown, unknown] {
  return Array.isArray(value) && value.length === 2;
}

/** Users store these forms, so every later release must read them: see docs/coder.md. */
const BUILTIN_TAGS: Tag[] = [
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
  readonly #byPrototype = new Map<object, Tag>();

  constructor(classes: Readonly<Record<string, TagClass>>) {
    for (const tag of BUILTIN_TAGS) this.#byName.set(tag.name, tag);
    for (const [name, type] of Object.entries(classes)) {
      const builtin = BUILTIN_TAGS.find((tag) => tag.prototype === type.prototype);
      const ownHooks = THAW in type || FREEZE in type.prototype;
      this.#byName.set(name, builtin && !ownHooks ? { ...builtin, name } : userTag(name, type));
    }
    for (const tag of this.#byName.values()) this.#byPrototype.set(tag.prototype, tag);
  }

  named(name: string): Tag | undefined {
    return this.#byName.get(name);
  }

  /** The tag of exactly this class: an instance of a subclass would come back as something else. */
  of(instance: object): Tag | undefined {
    return this.#byPrototype.get(Object.getPrototypeOf(instance));
  }
}
