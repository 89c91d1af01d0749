/** Validation by any library that implements Standard Schema (standardschema.dev), version 1. */

import { formatPointer } from "../pointer.ts";
import type { BodyIssue } from "./error.ts";

/** What a schema says of one fault. */
export interface SchemaIssue {
  /** What is wrong. */
  readonly message: string;
  /** The keys that lead to it. */
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** What a schema makes of a value. */
export type SchemaResult<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: readonly SchemaIssue[] };

/** A schema of zod, valibot, ArkType or any other library that implements Standard Schema. */
export interface StandardSchema<Output = unknown> {
  /** The part that those libraries have in common. */
  readonly "~standard": {
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
  };
}

export function checkSchema(schema: unknown): StandardSchema | undefined {
  if (
    schema === undefined ||
    typeof (schema as StandardSchema)?.["~standard"]?.validate === "function"
  ) {
    return schema as StandardSchema | undefined;
  }
  throw new TypeError('Option "schema" must be a Standard Schema, such as one of zod or valibot');
}

export function toBodyIssue({ path = [], message }: SchemaIssue): BodyIssue {
  const keys = Array.from(path, (step) => String(typeof step === "object" ? step.key : step));
  return { path: formatPointer(keys), message };
}
