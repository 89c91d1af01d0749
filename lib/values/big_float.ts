/** A decimal number kept as its text. */

import { detach, releaseLastMatch } from "../text/strings.ts";
import { engineJson } from "../text/engine_json.ts";

/** RFC 8259 section 6. */
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/** Marks the class in every copy of this package, where `instanceof` would know only this one. */
export const IS_BIG_FLOAT = "isJsonXsBigFloat";

/**
 * A JSON number with every digit kept. `allowBignum` decodes fractions and exponents to it, and
 * `toJson` writes the same text back. It does no arithmetic: hand `text` to a decimal library.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { BigFloat, fromJson, toJson } from "@json-xs/core";
 *
 * const price = fromJson("19.990", { allowBignum: true }) as BigFloat;
 * assertEquals([price.text, Number(price)], ["19.990", 19.99]);
 * assertEquals(toJson([price, new BigFloat("1e999")]), "[19.990,1e999]");
 * ```
 */
export class BigFloat {
  /** The number as JSON writes it. */
  readonly text: string;

  /** Keeps `text`, or throws a `TypeError` if it is not a JSON number. */
  constructor(text: string) {
    if (!isNumberText(text)) throw new TypeError("A BigFloat needs the text of a JSON number");
    this.text = detach(text);
    Object.freeze(this);
  }

  /** The number's text. */
  toString(): string {
    return this.text;
  }

  /** For `JSON.stringify`: the number where the engine has `JSON.rawJSON`, or else its text. */
  toJSON(): unknown {
    return engineJson.rawJSON?.(this.text) ?? this.text;
  }

  /** The nearest `number`. */
  valueOf(): number {
    return Number(this.text);
  }

  /**
   * The method that `IS_BIG_FLOAT` names. Its key is no symbol, because a computed key would keep
   * the class in every bundle.
   *
   * @internal
   */
  isJsonXsBigFloat(): void {}
}

function isNumberText(text: unknown): boolean {
  const matches = typeof text === "string" && NUMBER.test(text);
  releaseLastMatch();
  return matches;
}

/** Whether `value` is a `BigFloat` whose text may be written unquoted; a forged one is not. */
export function isBigFloat(value: object): value is BigFloat {
  return IS_BIG_FLOAT in value && isNumberText((value as BigFloat).text);
}
