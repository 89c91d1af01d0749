/**
 * Writes data into an HTML page, so that no string in the data can end the element or run as code.
 *
 * - {@linkcode jsonScriptTag} writes a JSON element, and {@linkcode inlineJson} only its text.
 * - {@linkcode jsonAttribute} writes an attribute, for libraries such as Alpine and htmx.
 * - {@linkcode assignScriptTag} writes a script that sets a global variable.
 * - {@linkcode jsonDump} writes an expression for your own script, as Perl's CGI::Ex::JSONDump
 *   does.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { jsonAttribute, jsonDump } from "@json-xs/core/dump";
 *
 * const script = `<script>start(${jsonDump({ bio: "</script>" })})</script>`;
 * assertEquals(script, '<script>start({"bio":"</scrip"+"t>"})</script>');
 *
 * const button = `<button ${jsonAttribute("hx-vals", { id: 7 })}>`;
 * assertEquals(button, `<button hx-vals='{"id":7}'>`);
 * ```
 *
 * These functions leave out a `Map`, and any other class instance that has no `toJSON`. Turn on
 * `convertBlessedUniversally` to write its contents, or `strict` to get an error.
 * {@linkcode DumpProperties} describes every option.
 *
 * @module
 */

export { builtinTypes } from "./lib/dump/builtin_types.ts";
export {
  assignScriptTag,
  type AssignScriptTagOptions,
  inlineJson,
  type InlineJsonOptions,
  jsonAttribute,
  type JsonScriptProperties,
  jsonScriptTag,
  type JsonScriptTagOptions,
  type ScriptProperties,
} from "./lib/dump/html.ts";
export { JsonDump, jsonDump } from "./lib/dump/json_dump.ts";
export type { DumpProperties, JsonDumpOptions, UnknownTypeHandler } from "./lib/dump/json_dump.ts";
export type { Backend, EitherSpelling, Flag, SnakeCase } from "./lib/options/table.ts";
export type { Replacer } from "./lib/options/shared.ts";
export type { SkipKeys } from "./lib/options/keys.ts";
