/** The dumper's class and function. */

import * as Advice from "../errors/advice.ts";
import { advisedError } from "../errors/explanation.ts";
import { cacheByOptions } from "../options/cache.ts";
import type { Replacer } from "../options/shared.ts";
import {
  type Backend,
  checksOf,
  type EitherSpelling,
  type Flag,
  OptionTable,
} from "../options/table.ts";
import type { SkipKeys } from "../options/keys.ts";
import { kindOf, typeName } from "../values/kinds.ts";
import { Dumper, dumperBehind } from "./dumper.ts";
import { DUMP_OPTIONS } from "./options.ts";
import { PARSER, SCRIPT } from "./targets.ts";

/** Returns JavaScript source for a value of unknown type, or `undefined` to decline it. */
export type UnknownTypeHandler = (dumper: JsonDump, value: unknown) => string | undefined;

/**
 * The options of `jsonDump` and the HTML helpers, under their camelCase names. All of them affect
 * encoding. A flag is off unless its comment says otherwise.
 */
export interface DumpProperties {
  /** Lays the text out with `indent`, `hashNl`, `hashSep`, `arrayNl` and `strNl`. */
  pretty: Flag;
  /** Puts strings and keys in single quotes. */
  singleQuote: Flag;
  /** Sorts keys by code point. On by default, but off in the HTML helpers. */
  sortKeys: Flag;
  /** Calls functions, and dumps what they return. */
  playCoderefs: Flag;
  /**
   * Is asked first about each class instance and symbol, and about each function that
   * `playCoderefs` does not call. It returns source text, or `undefined` to decline.
   */
  handleUnknownTypes: UnknownTypeHandler;
  /** Keys to leave out at every level: one, a list, or the keys of an object. */
  skipKeys: SkipKeys;
  /** Leaves out the keys that match, at every level. */
  skipKeysQr: RegExp;
  /** Under `pretty`, one level of indentation. The default is two spaces. */
  indent: string;
  /** Under `pretty`, what separates the lines of an object. The default is `"\n"`. */
  hashNl: string;
  /** Under `pretty`, what separates a key from its value. The default is `" : "`. */
  hashSep: string;
  /** Under `pretty`, what separates the lines of an array. The default is `"\n"`. */
  arrayNl: string;
  /** Under `pretty`, what separates the lines of a long string. The default is `"\n"`. */
  strNl: string;
  /** Writes for a JSON parser in place of a script. The result is not safe in a page. */
  noTagSplitting: Flag;
  /** Throws for a value that would be left out, and for a number that would become `null`. */
  strict: Flag;
  /** Escapes everything above U+007F. */
  ascii: Flag;
  /** Writes `/` as `\/`. */
  escapeSlash?: Flag;
  /**
   * `JSON.stringify`'s replacer. It sees each value that `handleUnknownTypes` has not taken, after
   * `toJSON` and the conversions that are on.
   */
  replacer?: Replacer | null;
  /** Writes a class instance's own enumerable properties, or the contents of a `Map` or a `Set`. */
  convertBlessedUniversally?: Flag;
  /** Writes a `bigint` as a string of digits, so that a page cannot round it. */
  quoteBigints?: Flag;
  /** Writes a `Uint8Array`, a Node `Buffer` or an `ArrayBuffer` as a base64 string. */
  base64Bytes?: Flag;
  /** The deepest nesting allowed. The default is 512. */
  maxDepth: number;
  /** `"pure"` never uses the engine's JSON. The default is `"auto"`. */
  backend: Backend;
}

/** The options of `JsonDump` and `jsonDump`. {@linkcode DumpProperties} describes each. */
export type JsonDumpOptions = EitherSpelling<DumpProperties>;

const TABLE = /* @__PURE__ */ new OptionTable(() => checksOf(DUMP_OPTIONS));

/**
 * Writes data as a JavaScript expression that is safe inside a `<script>`, as Perl's
 * CGI::Ex::JSONDump does. {@linkcode DumpProperties} describes the options.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { JsonDump } from "@json-xs/core/dump";
 *
 * const dumper = new JsonDump({ skipKeys: ["password"], singleQuote: true });
 * assertEquals(dumper.dump({ name: "Ann", password: "x" }), "{'name':'Ann'}");
 * assertEquals(dumper.jsEscape("</script>"), "'</scrip'+'t>'");
 * ```
 */
export class JsonDump {
  /** Makes a dumper. An unknown option or an invalid value throws. */
  constructor(options?: JsonDumpOptions) {
    const given = TABLE.read(options);
    Dumper.putBehind(this, given, given.noTagSplitting ? PARSER : SCRIPT);
  }

  /**
   * Returns the expression for `data`. When a handler calls it, it continues the depth, the cycle
   * check and the indentation of the outer dump. It throws a `JsonEncodeError` for a cycle, too
   * much depth or unsafe text from a handler.
   */
  dump(data: unknown): string {
    return dumperBehind(this).dump(data);
  }

  /** Returns the expression for a string, a number, a bigint, a boolean or `null`. */
  jsEscape(scalar: string | number | bigint | boolean | null | undefined): string {
    if (!["primitive", "BigFloat", "raw"].includes(kindOf(scalar)) || typeof scalar === "symbol") {
      throw advisedError(
        TypeError,
        `jsEscape takes a scalar, not ${typeName(scalar)}`,
        Advice.DUMP_IT,
      );
    }
    return this.dump(scalar);
  }
}

const cachedDumper = /* @__PURE__ */ cacheByOptions(
  (options) => dumperBehind(new JsonDump(options as JsonDumpOptions)),
  { table: TABLE },
);

/**
 * Writes data as a JavaScript expression that cannot end or disturb the HTML `<script>` around it.
 * It leaves out a class instance that has no `toJSON`, unless `convertBlessedUniversally` or
 * `strict` is on. {@linkcode DumpProperties} describes the options.
 *
 * The text is not safe in an attribute, in SVG or in XHTML. Use the HTML helpers there.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { jsonDump } from "@json-xs/core/dump";
 *
 * assertEquals(jsonDump({ id: 1n, bio: "</script>" }), '{"bio":"</scrip"+"t>","id":1n}');
 * ```
 *
 * @throws {JsonEncodeError} For a cycle, too much depth, or unsafe text from a handler.
 */
export function jsonDump(data: unknown, options?: JsonDumpOptions): string {
  return cachedDumper(options).dumpWhole(data);
}
