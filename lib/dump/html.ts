/** The HTML helpers: JSON that is safe in a page, whole `<script>` elements, and attributes. */

import { escapeAttribute } from "../escape.ts";
import { cacheByOptions } from "../options/cache.ts";
import {
  type Check,
  type Checks,
  checksOf,
  type EitherSpelling,
  optionOf,
  OptionTable,
  string,
} from "../options/table.ts";
import type { Target } from "./dialect.ts";
import { Dumper } from "./dumper.ts";
import { type DumpProperties, JsonDump } from "./json_dump.ts";
import { DUMP_OPTIONS, type DumpSettings } from "./options.ts";
import { JSON_IN_ATTRIBUTE, JSON_IN_PAGE, SCRIPT_IN_PAGE } from "./targets.ts";

/**
 * The options of `inlineJson` and `jsonAttribute`. They are those of {@linkcode DumpProperties},
 * except `singleQuote`, `strNl` and `noTagSplitting`, with which the text would not be safe JSON.
 */
export type InlineJsonOptions = EitherSpelling<
  Omit<DumpProperties, "singleQuote" | "strNl" | "noTagSplitting">
>;

/** The attributes of a `<script>` element that a helper writes. */
export interface ScriptProperties {
  /** The element's `id`. */
  id?: string | undefined;
  /** The element's `nonce`, for a Content-Security-Policy. */
  nonce?: string | undefined;
}

/** The options of `assignScriptTag`: those of `inlineJson`, and the element's attributes. */
export type AssignScriptTagOptions = InlineJsonOptions & ScriptProperties;

/** The option that only `jsonScriptTag` takes. */
export interface JsonScriptProperties {
  /** `application/json` (the default), a `+json` type, `importmap` or `speculationrules`. */
  type?: string | undefined;
}

/** The options of `jsonScriptTag`: those of `inlineJson`, and the element's attributes. */
export type JsonScriptTagOptions = AssignScriptTagOptions & JsonScriptProperties;

function matching(pattern: RegExp, wanted: string): Check<string> {
  return (value, name) => {
    if (pattern.test(string(value, name))) return value as string;
    throw new RangeError(`Option "${name}" must be ${wanted}`);
  };
}

const jsonType = /* @__PURE__ */ matching(
  /^(application\/json|[\w.-]+\/[\w.+-]+\+json|importmap|speculationrules)$/i,
  "application/json, a +json type, importmap or speculationrules",
);

const refused: Check<never> = (_value, name) => {
  throw new TypeError(`Option "${name}" is for jsonDump only: it would break the HTML helpers`);
};

/** A helper's dumper for each set of options. The helper reads its `attributes` itself. */
function dumpersFor(target: Target, ...attributes: string[]): (options: unknown) => Dumper {
  const whitespace = matching(/^[ \t\r\n]*$/, "whitespace");
  const table = new OptionTable(() =>
    ({
      ...checksOf(DUMP_OPTIONS),
      singleQuote: refused,
      strNl: refused,
      noTagSplitting: refused,
      indent: whitespace,
      hashNl: whitespace,
      arrayNl: whitespace,
      hashSep: matching(/^[ \t\r\n]*:[ \t\r\n]*$/, "a colon, with or without whitespace"),
    }) as Checks<DumpSettings>
  );
  return cacheByOptions(
    (options) => {
      const given = { sortKeys: false, ...table.read(options, attributes) };
      // A handler is given this `JsonDump`, so it has to write as the helper does.
      return Dumper.putBehind(new JsonDump(), given, target);
    },
    { table, ignored: attributes },
  );
}

const inlineDumper = /* @__PURE__ */ dumpersFor(JSON_IN_PAGE);
const attributeDumper = /* @__PURE__ */ dumpersFor(JSON_IN_ATTRIBUTE);
const jsonDumper = /* @__PURE__ */ dumpersFor(JSON_IN_PAGE, "type", "id", "nonce");
const scriptDumper = /* @__PURE__ */ dumpersFor(SCRIPT_IN_PAGE, "id", "nonce");

function attribute(options: object | undefined, name: string): string {
  const value = optionOf(options, name);
  return value === undefined ? "" : ` ${name}="${escapeAttribute(string(value, name))}"`;
}

const DOTTED_PATH =
  /^[\p{ID_Start}$_][\p{ID_Continue}$]*(\.[\p{ID_Start}$_][\p{ID_Continue}$]*)*$/u;
/** Words that cannot begin an assignment. `this` can, when a property follows. */
const RESERVED = " break case catch class const continue debugger default delete do else enum " +
  "export extends false finally for function if import in instanceof new null return super " +
  "switch throw true try typeof var void while with ";

function assignmentTarget(target: string): string {
  const valid = typeof target === "string" && DOTTED_PATH.test(target) && target !== "this" &&
    !RESERVED.includes(` ${target.split(".")[0]} `);
  if (!valid) {
    throw new TypeError('The target must be a dotted path of identifiers, such as "window.state"');
  }
  // String.replace would expand "$$" and "$1"; an identifier may hold an escape instead.
  return target.replace(/\$(?=[$\d])/g, "\\u0024");
}

/**
 * Writes the text of a `<script type="application/json">`, for the page to read with `JSON.parse`.
 * The text cannot end the element, and `String.replace` leaves it alone.
 *
 * Never put the text in a script. In `JSON.parse('…')`, a string of the data would run as code, and
 * without the quotes a `__proto__` key would set a prototype. Use {@linkcode assignScriptTag} there.
 * Set `quoteBigints` for big integers. {@linkcode DumpProperties} describes the options.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { inlineJson } from "@json-xs/core/dump";
 *
 * assertEquals(inlineJson({ tip: "<b>$5" }), '{"tip":"\\u003cb\\u003e\\u00245"}');
 * ```
 *
 * @throws {JsonEncodeError} For a cycle, too much depth, or text from a handler that is not JSON.
 */
export function inlineJson(data: unknown, options?: InlineJsonOptions): string {
  return inlineDumper(options).dumpWhole(data);
}

/** A name with none of the characters that end an attribute or a tag, in HTML or in XHTML. */
const ATTRIBUTE_NAME = /^[^\s"'`<>/=&\p{Cc}]+$/u;

/**
 * Writes a whole attribute whose value is JSON, for libraries such as Alpine, htmx and Stimulus.
 * The page gets the data from `JSON.parse(element.getAttribute(name))`. It takes the options of
 * {@linkcode inlineJson}, which {@linkcode DumpProperties} describes.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { jsonAttribute } from "@json-xs/core/dump";
 *
 * const html = `<div ${jsonAttribute("x-data", { name: "O'Brien" })}>`;
 * assertEquals(html, `<div x-data='{"name":"O\\u0027Brien"}'>`);
 * ```
 *
 * @throws {TypeError} If the name could end the attribute or the tag.
 * @throws {JsonEncodeError} For a cycle, too much depth, or text from a handler that is not JSON.
 */
export function jsonAttribute(name: string, data: unknown, options?: InlineJsonOptions): string {
  if (typeof name !== "string" || !ATTRIBUTE_NAME.test(name)) {
    throw new TypeError(
      'An attribute needs a name such as "x-data", with no space, quote, "<", ">", "/", "=" or "&"',
    );
  }
  return `${name}='${attributeDumper(options).dumpWhole(data)}'`;
}

/**
 * Writes a `<script>` element that holds data as JSON, for the page to read with `JSON.parse`. It
 * takes `id`, `nonce`, `type` and the options that {@linkcode DumpProperties} describes.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { jsonScriptTag } from "@json-xs/core/dump";
 *
 * const html = jsonScriptTag({ user: "Ann" }, { id: "state" });
 * assertEquals(html, '<script type="application/json" id="state">{"user":"Ann"}</script>');
 * ```
 *
 * @throws {JsonEncodeError} For a cycle, too much depth, or text from a handler that is not JSON.
 */
export function jsonScriptTag(data: unknown, options?: JsonScriptTagOptions): string {
  const dumper = jsonDumper(options);
  const type = optionOf(options, "type");
  // A valid type has no character that needs an escape.
  const attributes = ` type="${type === undefined ? "application/json" : jsonType(type, "type")}"` +
    attribute(options, "id") + attribute(options, "nonce");
  return `<script${attributes}>${dumper.dumpWhole(data)}</script>`;
}

/**
 * Writes a `<script>` element that assigns data to `target`, with bigints and `NaN` intact. The
 * target is a dotted path such as `window.app.state`, whose parents must exist when the script
 * runs. It takes `id`, `nonce` and the options that {@linkcode DumpProperties} describes.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { assignScriptTag } from "@json-xs/core/dump";
 *
 * const html = assignScriptTag("window.state", { id: 1n }, { nonce: "r4nd0m" });
 * assertEquals(html, '<script nonce="r4nd0m">window.state={"id":1n};</script>');
 * ```
 *
 * @throws {JsonEncodeError} For a cycle, too much depth, or unsafe text from a handler.
 */
export function assignScriptTag(
  target: string,
  data: unknown,
  options?: AssignScriptTagOptions,
): string {
  const dumper = scriptDumper(options);
  const head = `<script${attribute(options, "id")}${attribute(options, "nonce")}>`;
  return `${head}${assignmentTarget(target)}=${dumper.dumpWhole(data)};</script>`;
}
