/** Telling kinds of JavaScript values apart, whichever realm they come from. */

import { isBigFloat } from "./big_float.ts";
import { engineJson } from "../text/engine_json.ts";

/** The standard classes that are a kind of their own, with their subclasses. */
const NAMED =
  /^(Date|Map|Set|RegExp|Error|URL|URLSearchParams|ArrayBuffer|DataView|TypedArray|Promise)$/;

export type Kind =
  | "primitive"
  | "function"
  | "array"
  | "plain"
  /** Made by `JSON.rawJSON`. */
  | "raw"
  | "BigFloat"
  | "Date"
  | "Map"
  | "Set"
  | "RegExp"
  | "Error"
  | "URL"
  | "URLSearchParams"
  | "ArrayBuffer"
  | "DataView"
  | "TypedArray"
  | "Promise"
  | "Temporal"
  | "boxed"
  /** Of any other standard class, or of a subclass. */
  | "builtin"
  | "instance";

/** What a prototype says of its instances. */
export interface Lineage {
  kind: Kind;
  /** The nearest standard class. */
  base: string | undefined;
  /** Whether the prototype is that class's own, and no subclass's. */
  exact: boolean;
}

/** Whether the engine or the host supplies this function. */
export function isNative(fn: unknown): boolean {
  return typeof fn === "function" &&
    /\{\s*\[native code]\s*}\s*$/.test(Function.prototype.toString.call(fn).slice(-32));
}

/** A prototype's own property. Under SES or `node --frozen-intrinsics`, a getter gives it. */
function ownValue(prototype: object, key: PropertyKey): unknown {
  try {
    return Object.hasOwn(prototype, key) ? Reflect.get(prototype, key) : undefined;
  } catch {
    // The getter wants an instance.
    return undefined;
  }
}

/** The name of the standard class whose own prototype this is. A user's `class Set` has none. */
function standardName(prototype: object): string | undefined {
  const type = ownValue(prototype, "constructor");
  const tag = Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag);
  if (/^Temporal\./.test(String(tag?.value))) return tag!.value;
  // Iterators and generators have no constructor, and hosts write web classes in JavaScript.
  if (typeof type !== "function") {
    const isFixed = tag?.writable === false || (tag?.set && Object.isFrozen(prototype));
    return isFixed ? ownValue(prototype, Symbol.toStringTag) as string : undefined;
  }
  const standard = (isNative(type) && type.prototype === prototype) ||
    (tag && Reflect.get(globalThis, type.name) === type);
  return standard ? type.name : undefined;
}

function trace(prototype: object | null): Lineage {
  if (prototype === null) return { kind: "plain", base: undefined, exact: false };
  const parent = lineageOf(Object.getPrototypeOf(prototype));
  const base = standardName(prototype);
  if (base === "Object") return { kind: "plain", base, exact: true };
  if (base === undefined) {
    const bare = parent.base === undefined && Reflect.ownKeys(prototype).length === 0;
    const kind = parent.kind === "plain" && !bare ? "instance" : parent.kind;
    return { kind, base: parent.base, exact: false };
  }
  let kind: Kind = parent.kind === "plain" || parent.kind === "instance" ? "builtin" : parent.kind;
  if (NAMED.test(base)) kind = base as Kind;
  else if (/^(Number|String|Boolean|BigInt|Symbol)$/.test(base)) kind = "boxed";
  else if (/^Temporal\./.test(base)) kind = "Temporal";
  return { kind, base, exact: true };
}

const lineages = new WeakMap<object, Lineage>();

export function lineageOf(prototype: object | null): Lineage {
  let lineage = lineages.get(prototype!);
  if (lineage === undefined) {
    lineage = trace(prototype);
    // A bare prototype may yet be given methods.
    if (lineage.kind !== "plain" || lineage.exact) lineages.set(prototype!, lineage);
  }
  return lineage;
}

/**
 * The kind of any value. An object is plain if its prototype is `Object.prototype` or `null`, or if
 * it has only bare prototypes, which have no properties.
 */
export function kindOf(value: unknown): Kind {
  if (typeof value === "function") return "function";
  if (typeof value !== "object" || value === null) return "primitive";
  if (Array.isArray(value)) return "array";
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype) return "plain";
  if (prototype === Date.prototype) return "Date";
  if (prototype === null) {
    return engineJson.isRawJSON?.(value) ? "raw" : "plain";
  }
  return isBigFloat(value) ? "BigFloat" : lineageOf(prototype).kind;
}

/** Whether a value is no primitive. A function counts as an object. */
export function isObject(value: unknown): boolean {
  return Object(value) === value;
}

/** Whether a kind is one of JSON's own two that hold other values. */
export function isContainer(kind: Kind): boolean {
  return kind === "plain" || kind === "array";
}

/** The name of `value`'s type or class. It never reveals the contents. */
export function typeName(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value === "function") return "Function";
  const prototype = Object.getPrototypeOf(value);
  // Some libraries, such as decimal.js, put the constructor on each instance.
  const own = value.constructor;
  const name = (own?.prototype === prototype ? own : prototype?.constructor)?.name;
  return typeof name === "string" && name !== "" ? name : lineageOf(prototype).base || "Object";
}
