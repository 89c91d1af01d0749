/**
 * Inlines data in an HTML `<script>`, safely: the behaviour of Perl's CGI::Ex::JSONDump, and
 * helpers that write the whole element.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { jsonDump } from "@json-xs/core/dump";
 *
 * const page = `<script>start(${jsonDump({ bio: "</script>" })})</script>`;
 * assertEquals(page, '<script>start({"bio":"</scrip"+"t>"})</script>');
 * ```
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
export type { Replacer } from "./lib/options/coder.ts";
export type { SkipKeys } from "./lib/options/keys.ts";
