/**
 * What stands for an object. The coder, `streamJson`, the dumper and state all ask `roleOf`, so they
 * agree on it.
 */

import { IS_BIG_FLOAT } from "./big_float.ts";
import { methodOf, ownerOfToJson, toJsonOf } from "./conversions.ts";
import { isStandardDate } from "./dates.ts";
import type { Freezers, Tag } from "./freezers.ts";
import { FREEZE } from "./tag_types.ts";
import { isContainer, type Kind, lineageOf } from "./kinds.ts";

/** The ways in which writers differ, as far as roles depend on them. */
export interface RoleRules {
  /** The user's tags, where tags are on. */
  tags?: Freezers | undefined;
  /** Whether thenables and sources are told from other objects, to be waited for or refused. */
  asyncValues?: boolean;
  /** Whether an instance's method may be called. A plain object's or an array's always may. */
  callsInstances: boolean;
  /** Whose `TO_JSON` counts. With `"all"`, so does a `toJSON` that a script gave to all objects. */
  perlMethod: "none" | "instances" | "all";
}

export type Role =
  /** A tag that the user has listed. */
  | Tag
  /** A promise or any other thenable. */
  | "promise"
  /** The result of its author's method of that name. */
  | "toJSON"
  | "TO_JSON"
  /**
   * Nothing. It has such a method, but the options do not allow the call, and writing its fields
   * would bypass the method.
   */
  | "hidden"
  /** The items that it gives one after another. */
  | "source"
  /** The object itself, which the writer writes or refuses according to its `Kind`. */
  | "itself";

/** The first role that fits, in the order in which `Role` lists them. */
export function roleOf(value: object, kind: Kind, rules: RoleRules): Role {
  const tag = rules.tags?.listedFor(value, kind);
  if (tag !== undefined) return tag;
  // A thenable's own toJSON describes the promise, as Bluebird's does, and not its result.
  if (rules.asyncValues && methodOf(value, "then") !== undefined) return "promise";
  const method = authorsMethod(value, kind, rules);
  if (method !== undefined) return rules.callsInstances || isContainer(kind) ? method : "hidden";
  return rules.asyncValues && isSource(value, kind) ? "source" : "itself";
}

/** The properties that can give an object a role. */
interface Probed {
  toJSON?: unknown;
  TO_JSON?: unknown;
  then?: unknown;
  [method: symbol]: unknown;
}

// The three tests below spare most objects the call of `roleOf`. Each reads the properties itself,
// since V8 keeps a read fast only where it meets few layouts, as it does for arrays or for dates.

/** Whether a quick look shows that an array's role is `"itself"`. */
function isOrdinaryArray(array: unknown[], rules: RoleRules): boolean {
  const it = array as unknown as Probed;
  return it.toJSON === undefined && (rules.perlMethod !== "all" || it.TO_JSON === undefined) &&
    (rules.tags === undefined || it[FREEZE] === undefined) &&
    (!rules.asyncValues || (it.then ?? it[Symbol.asyncIterator]) === undefined);
}

/**
 * Whether a quick look shows that an object is plain, is of this realm, and has the role
 * `"itself"`.
 */
function isOrdinaryObject(object: object, rules: RoleRules): boolean {
  const it = object as Probed;
  return it.toJSON === undefined && Object.getPrototypeOf(it) === Object.prototype &&
    (rules.perlMethod !== "all" || it.TO_JSON === undefined) &&
    (rules.tags === undefined || it[FREEZE] === undefined) &&
    (!rules.asyncValues ||
      (it.then ?? it[Symbol.asyncIterator] ?? it[Symbol.iterator]) === undefined);
}

/**
 * Whether a quick look shows that a value is a date with the role `"itself"`, on which no method
 * has been replaced.
 */
export function isOrdinaryDate(value: unknown, rules: RoleRules): value is Date {
  const it = value as Probed;
  return rules.tags === undefined && isStandardDate(value) &&
    (it.TO_JSON ?? it.then ?? it[Symbol.asyncIterator]) === undefined;
}

/** Whether `value` is an ordinary array or an ordinary object. */
export function isOrdinaryContainer(value: unknown, rules: RoleRules): boolean {
  try {
    if (Array.isArray(value)) return isOrdinaryArray(value, rules);
    return typeof value === "object" && value !== null && isOrdinaryObject(value, rules);
  } catch {
    // A proxy may throw for a name that it lacks. `roleOf` tells that from a real fault.
    return false;
  }
}

function authorsMethod(
  value: object,
  kind: Kind,
  { perlMethod }: RoleRules,
): "toJSON" | "TO_JSON" | undefined {
  const container = isContainer(kind);
  const toJson = container && perlMethod === "all" ? methodOf(value) : toJsonOf(value);
  if (toJson !== undefined && !hasStandardToJson(value, kind)) return "toJSON";
  const counts = perlMethod === "all" || (perlMethod === "instances" && !container);
  return counts && methodOf(value, "TO_JSON") !== undefined ? "TO_JSON" : undefined;
}

/** Whether a `toJSON` comes with a kind that writers know, as a date's or a URL's does. */
function hasStandardToJson(value: object, kind: Kind): boolean {
  if (isContainer(kind) || kind === "instance" || kind === "builtin") return false;
  const owner = ownerOfToJson(value);
  return owner !== null && owner !== value && isStandardPrototype(owner);
}

/** Whether a prototype is a standard class's own. Our `BigFloat` and Node's `Buffer` count too. */
export function isStandardPrototype(prototype: object): boolean {
  const { exact, kind } = lineageOf(prototype);
  const isBuffer = kind === "TypedArray" && Object.hasOwn(prototype, "readUInt8");
  return exact || isBuffer || Object.hasOwn(prototype, IS_BIG_FLOAT);
}

/** Whether an object is a stream, an async iterable or an iterator, such as a generator. */
export function isSource(value: object, kind: Kind): boolean {
  if (Symbol.asyncIterator in value) return true;
  // Some browsers cannot iterate over a stream, and Jest's jsdom has no streams at all.
  if (typeof ReadableStream !== "undefined" && value instanceof ReadableStream) return true;
  return kind !== "array" && Symbol.iterator in value && methodOf(value, "next") !== undefined;
}
