/**
 * JSON in and out of a server in one line each, on the standard `Request` and `Response`.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { jsonResponse, readJson } from "@json-xs/core/http";
 *
 * assertEquals(await readJson(jsonResponse({ id: 2n ** 63n })), { id: 2n ** 63n });
 * ```
 *
 * @module
 */

export type { CoderProperties, GivenProperties, JsonXSOptions } from "../options/coder.ts";
export type { EitherSpelling, Flag, SnakeCase } from "../options/table.ts";
export { type BodyStatus, JsonBodyError } from "./error.ts";
export { readJson, type ReadJsonOptions, type ReadJsonProperties } from "./read.ts";
export { jsonResponse, type JsonResponseOptions, type JsonResponseProperties } from "./respond.ts";
export type { BodyIssue, SchemaIssue, SchemaResult, StandardSchema } from "./schema.ts";
export type { UnusedInReading, UnusedInWriting } from "./unused_options.ts";
