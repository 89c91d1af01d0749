/** A handler for the standard classes. */

import { entriesOf } from "../values/conversions.ts";
import { kindOf } from "../values/kinds.ts";
import { roleOf } from "../values/roles.ts";
import { dumperBehind } from "./dumper.ts";
import type { JsonDump } from "./json_dump.ts";

/**
 * A `handleUnknownTypes` handler that writes `Date`, `Map`, `Set`, `RegExp`, `URL` and typed arrays
 * as constructor calls. It declines every other value, and an object of those classes to which
 * the program has given its own `toJSON`. Skipped keys are left out of a `Map` too.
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
  const kind = kindOf(value), { roles, style } = dumperBehind(dumper).dialect;
  if (kind === "primitive" || roleOf(value as object, kind, roles) !== "itself") return undefined;
  switch (kind) {
    case "Date":
      return `new Date(${Number((value as Date).getTime())})`;
    case "RegExp":
      return construct("RegExp", (value as RegExp).source, (value as RegExp).flags);
    case "URL":
      return construct("URL", (value as URL).href);
    case "Set":
      return construct("Set", [...value as Set<unknown>]);
    case "Map":
      return construct("Map", entriesOf(value as Map<unknown, unknown>, style.shapes.rules.skip));
    case "TypedArray":
      // The tag names the standard class, which a page has, even for a subclass such as Buffer.
      return construct((value as Uint8Array)[Symbol.toStringTag], [...value as Uint8Array]);
    default:
      return undefined;
  }
}
