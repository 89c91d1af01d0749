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
