/** Validation by any library that implements Standard Schema (standardschema.dev), version 1. */

import { pointerStep } from "../text/pointer.ts";
import { isObject } from "../values/kinds.ts";

/** One way in which a body fails its schema. */
export interface BodyIssue {
  /** The JSON Pointer of the value at fault; `""` is the whole body. */
  path: string;
  /** The schema's words for it. */
  message: string;
}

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

/** A schema of zod, valibot or any other library that implements Standard Schema. */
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

/** The pointer of a container, and those of the containers in it. */
interface Branch {
  pointer: string;
  inner?: Map<string | number, Branch>;
}

/**
 * The keys of a path, up to any that no pointer can hold: an item of a `Set`, an object as a key.
 */
function keysOf(path: SchemaIssue["path"] = []): (string | number)[] {
  const keys: (string | number)[] = [];
  for (const step of path) {
    const key: unknown = typeof step === "object" && step !== null ? step.key : step;
    if (key === null || key === undefined || isObject(key)) break;
    keys.push(typeof key === "number" ? key : String(key));
  }
  return keys;
}

function branchAt(outer: Branch, key: string | number): Branch {
  outer.inner ??= new Map();
  let branch = outer.inner.get(key);
  if (branch === undefined) {
    branch = { pointer: outer.pointer + pointerStep(key) };
    outer.inner.set(key, branch);
  }
  return branch;
}

/**
 * Gives each issue its JSON Pointer. A great many issues may lie under one long key, so the pointer
 * of each container is made only once. The engine joins strings without copying them, so the issues
 * share that long key in memory.
 */
export function* bodyIssuesOf(issues: Iterable<SchemaIssue>): Generator<BodyIssue> {
  const root: Branch = { pointer: "" };
  for (const { path, message } of issues) {
    const keys = keysOf(path);
    const last = keys.pop();
    const { pointer } = keys.reduce(branchAt, root);
    yield { path: last === undefined ? "" : pointer + pointerStep(last), message };
  }
}
