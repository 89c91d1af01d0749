/** What `base64Bytes` and `convertBlessedUniversally` make of an instance, in any dialect. */

import * as Advice from "../errors/advice.ts";
import type { KnownAdvice } from "../errors/explanation.ts";
import { toBase64 } from "../values/base64.ts";
import { contentsOf, hasContents, resultOf, toJsonOf } from "../values/conversions.ts";
import type { Kind } from "../values/kinds.ts";
import type { Dialect } from "./dialect.ts";
import { formOf } from "./form.ts";
import type { Place } from "./place.ts";

/** The bytes that `base64Bytes` writes for a value, if it is of such a kind. */
function bytesOf(value: unknown, kind: Kind): Uint8Array | undefined {
  if (kind === "ArrayBuffer") return new Uint8Array(value as ArrayBuffer);
  const bytes = value as Uint8Array;
  return kind === "TypedArray" && bytes[Symbol.toStringTag] === "Uint8Array" ? bytes : undefined;
}

/** The string that `base64Bytes` writes for an instance, or `undefined` if it holds no bytes. */
export function base64Of(instance: object, kind: Kind): string | undefined {
  const bytes = bytesOf(instance, kind);
  return bytes && toBase64(bytes);
}

/**
 * Whether `convertBlessedUniversally` lets a replacer see the instance itself, as `JSON.stringify`
 * does, and writes its contents only afterwards.
 */
export function isShownWhole(instance: unknown, kind: Kind): instance is object {
  if (kind === "builtin") return hasContents(instance as object, kind);
  return kind === "instance" || kind === "TypedArray" || kind === "boxed";
}

/**
 * What `convertBlessedUniversally` converts an instance to: the result of a standard `toJSON` such
 * as a date's, or else its contents. With neither, it returns the instance.
 */
export function universalForm(
  instance: object,
  kind: Kind,
  place: Place,
  dialect: Dialect,
): unknown {
  const { skip } = dialect.style;
  if (toJsonOf(instance)) return resultOf(instance, "toJSON", place.key, skip);
  if (dialect.replacer !== undefined && isShownWhole(instance, kind)) return instance;
  return hasContents(instance, kind) ? contentsOf(instance, kind, skip) : instance;
}

/** What to write for an instance that `isShownWhole`, once the replacer has kept it. */
export function keptForm(instance: object, kind: Kind, place: Place, dialect: Dialect): unknown {
  // The walk reads the instance's own members, so the replacer gets it as `this` too.
  if (kind === "instance" || kind === "builtin") return instance;
  place.noteReplacement();
  return formOf(contentsOf(instance, kind, undefined), place, dialect);
}

/** The advice to use `base64Bytes`, if that option would write the instance. */
export function adviceOnBytes(instance: object, kind: Kind): KnownAdvice[] {
  return bytesOf(instance, kind) ? [Advice.WRITE_BASE64] : [];
}

/** How to write an instance that has no `toJSON`. */
export function adviceOnContents(instance: object, kind: Kind): KnownAdvice {
  if (kind === "instance" && Object.keys(instance).length === 0) {
    // Its fields may all be #private, and then convertBlessedUniversally would write "{}".
    return Advice.GIVE_TO_JSON;
  }
  if (hasContents(instance, kind)) {
    return Advice.WRITE_CONTENTS;
  }
  return kind === "Map" ? Advice.REPLACE_MAP : Advice.REPLACE_IT;
}
