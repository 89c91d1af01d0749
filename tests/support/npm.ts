/** Test-only packages. They stay out of deno.json, so that using the library downloads nothing. */

export { ObjectId } from "npm:bson@7.4.0";
export { default as dayjs } from "npm:dayjs@1.11.23";
export { Decimal } from "npm:decimal.js@10.6.0";
export { parse as fastifyQuery } from "npm:fast-querystring@1.1.2";
export { default as canonicalize } from "npm:canonicalize@5.1.0";
export { default as JSON5 } from "npm:json5@2.2.3";
export * as valibot from "npm:valibot@1.6.0";
export { z } from "npm:zod@4.6.7";
export * as parse5 from "npm:parse5@8.1.1";
export * as lossless from "npm:lossless-json@4.3.3";
export { default as secureJson } from "npm:secure-json-parse@4.1.1";
