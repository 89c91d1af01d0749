/** The libraries that the benchmark compares with. Nothing else depends on them. */

export { JSONParser } from "npm:@streamparser/json@0.0.26";
export { default as canonicalize } from "npm:canonicalize@5.1.0";
export { default as JSON5 } from "npm:json5@2.2.3";
export * as devalue from "npm:devalue@6.0.4";
export * as seroval from "npm:seroval@1.9.4";
export { default as superjson } from "npm:superjson@2.2.7";
export { default as htmlescape } from "npm:htmlescape@1.1.1";
export { default as jsonBigint } from "npm:json-bigint@1.0.0";
export {
  JSONParse as parseWithBigint,
  JSONStringify as stringifyWithBigint,
} from "npm:json-with-bigint@3.5.14";
export * as jsonriver from "npm:jsonriver@1.1.1";
export { parse as parseJsonc } from "npm:jsonc-parser@3.3.1";
export * as lossless from "npm:lossless-json@4.3.3";
export { stringify as stableStringify } from "npm:safe-stable-stringify@3.0.1";
export { default as serialize } from "npm:serialize-javascript@7.1.5";
