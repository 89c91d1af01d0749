/** A handler for the standard classes. */

import { isTypedArray } from "../values/kinds.ts";
import { dumperBehind } from "./dumper.ts";
import type { JsonDump } from "./json_dump.ts";

/**
 * A `handleUnknownTypes` handler that writes `Date`, `Map`, `Set`, `RegExp`, `URL` and typed arrays
 * as constructor calls, and declines the rest. Skipped keys are left out of a `Map` too.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { builtinTypes, jsonDump } from "@json-xs/core/dump";
 *
 * const text = jsonDump([new Date(0), new Set([1])], { handleUnknownTypes: builtinTypes });
 * assertEquals(text, "[new Date(0),new Set([1])]");
 * ```
 */
export function builtinTypes(dumper: JsonDump, value: unknown): string | undefined {
  const construct = (name: string, ...values: unknown[]): string =>
    `new ${name}(${values.map((value) => dumper.dump(value)).join(",")})`;
  if (value instanceof Date) return `new Date(${Number(value.getTime())})`;
  if (value instanceof RegExp) return construct("RegExp", value.source, value.flags);
  if (value instanceof URL) return construct("URL", value.href);
  if (value instanceof Set) return construct("Set", [...value]);
  if (value instanceof Map) {
    const { skip } = dumperBehind(dumper).dialect.shapes.rules;
    return construct(
      "Map",
      [...value].filter(([key]) => !(typeof key === "string" && skip?.(key))),
    );
  }
  // The tag names the standard class, which a page has, even for a subclass such as Node's Buffer.
  if (isTypedArray(value)) return construct(value[Symbol.toStringTag], [...value]);
  return undefined;
}
