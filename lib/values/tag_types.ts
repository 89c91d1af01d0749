/** How a class takes part in tagged values. */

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
export const FREEZE: unique symbol = /* @__PURE__ */ Symbol.for("@json-xs/core/FREEZE");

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
export const THAW: unique symbol = /* @__PURE__ */ Symbol.for("@json-xs/core/THAW");

/** A class in the `tags` option. It needs `FREEZE` to be encoded and `THAW` to be decoded. */
export interface TagClass {
  /** The prototype of its instances. */
  readonly prototype: object;
}

/**
 * An entry of the `tags` option for a class that you cannot give `FREEZE` and `THAW`. Writers need
 * `is` and `freeze`, and readers `thaw`.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { fromJson, type TagFunctions, toJson } from "@json-xs/core";
 *
 * const Locale: TagFunctions = {
 *   is: (value) => value instanceof Intl.Locale,
 *   freeze: (locale) => [locale.toString()],
 *   thaw: (text) => new Intl.Locale(text),
 * };
 * const options = { allowTags: true, tags: { Locale } };
 * assertEquals(toJson(new Intl.Locale("fr"), options), '("Locale")["fr"]');
 * assertEquals(String(fromJson('("Locale")["fr"]', options)), "fr");
 * ```
 */
export interface TagFunctions {
  /** Whether an instance is of this tag. It is never asked about a plain object or an array. */
  is?(instance: object): boolean;
  /** The values of the tag. The parameter may be declared with the instance's own type. */
  freeze?(instance: object): readonly unknown[];
  /** Makes the instance from those values. They come from the input, so check them. */
  thaw?(...values: never[]): unknown;
}

/** The `tags` option: what may be written and read as a tagged value, by name. */
export type Tags = Readonly<Record<string, TagClass | TagFunctions>>;

/**
 * Declares `prototype` as a constant, for {@linkcode RegisteredTag}. It does not exist at run time.
 *
 * @internal
 */
declare namespace WithPrototype {
  const prototype: object;
}

/**
 * An entry of `tags` as a coder returns it. A program that registers only classes can use it as a
 * `TagClass`. An entry of functions has no `prototype` at run time, so a program that registers
 * both kinds must tell them apart, as with `"prototype" in entry`.
 */
export type RegisteredTag =
  | TagClass
  // With `& TagClass`, the entry would be `never` where `"prototype" in entry` is false. A constant
  // also makes it assignable to `TagClass`, but TypeScript lets the property stay optional.
  | (TagFunctions & Partial<TagClass> & typeof WithPrototype);
