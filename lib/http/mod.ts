/**
 * Reads and writes JSON bodies on the standard `Request` and `Response`.
 *
 * {@linkcode readJson} keeps 64-bit ids exact, refuses a request of over 1 MiB, and can check the
 * value against a schema. For a bad body it throws a {@linkcode JsonBodyError}, which can make the
 * error response. {@linkcode jsonResponse} writes bigints and dates, and can stream a cursor.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { JsonBodyError, jsonResponse, readJson } from "@json-xs/core/http";
 *
 * async function createOrder(request: Request): Promise<Response> {
 *   try {
 *     return jsonResponse({ order: await readJson(request) }, { status: 201 });
 *   } catch (error) {
 *     if (error instanceof JsonBodyError) return error.getResponse();
 *     throw error;
 *   }
 * }
 *
 * const response = await createOrder(
 *   new Request("https://example.com/orders", {
 *     method: "POST",
 *     headers: { "content-type": "application/json" },
 *     body: '{"id":9007199254740993}',
 *   }),
 * );
 * assertEquals(await response.text(), '{"order":{"id":9007199254740993}}');
 * ```
 *
 * @module
 */

export type { CoderProperties, GivenProperties, JsonXSOptions } from "../options/coder_types.ts";
export type { EitherSpelling, Flag, SnakeCase } from "../options/table.ts";
export { type BodyStatus, JsonBodyError } from "./error.ts";
export { readJson, type ReadJsonOptions, type ReadJsonProperties } from "./read.ts";
export { jsonResponse, type JsonResponseOptions, type JsonResponseProperties } from "./respond.ts";
export type { BodyIssue, SchemaIssue, SchemaResult, StandardSchema } from "./schema.ts";
export type { BodySource } from "./source.ts";
export type { UnusedInReading, UnusedInWriting } from "./unused_options.ts";
