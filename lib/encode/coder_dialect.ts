/** How the coder writes: JSON::XS's layout, and its rules for instances and unknown values. */

import type { Settings } from "../options/coder.ts";
import {
  contentsOf,
  entriesOf,
  hasContents,
  itemsOf,
  methodOf,
  resultOf,
  toJsonOf,
} from "../values/conversions.ts";
import { FREEZE } from "../values/hooks.ts";
import { type Kind, typeName } from "../values/kinds.ts";
import { registryOf } from "../values/tags.ts";
import { Tagged } from "./data.ts";
import { type Context, type Dialect, UNCHANGED } from "./dialect.ts";
import { canonicalNumber, numberData } from "./numbers.ts";
import { type Layout, type Style, styleFor } from "./style.ts";

const isIllFormed = (key: string): boolean => !key.isWellFormed();

function layoutOf({ space, indent, indentLength, spaceBefore, spaceAfter }: Settings): Layout {
  // As in JSON.stringify, only ten characters of a string count.
  const gap = typeof space === "number" ? " ".repeat(space) : space?.slice(0, 10);
  const lineBreak = indent || gap ? "\n" : "";
  return {
    comma: spaceAfter && !indent ? ", " : ",",
    colon: `${spaceBefore ? " " : ""}:${spaceAfter || gap ? " " : ""}`,
    objectBreak: lineBreak,
    arrayBreak: lineBreak,
    indent: gap ?? (indent ? " ".repeat(indentLength) : ""),
  };
}

function coderStyle(settings: Settings): Style {
  return styleFor({
    charset: settings.ascii ? "ascii" : settings.latin1 ? "latin1" : undefined,
    also: settings.escapeSlash ? "/" : "",
    native: settings.backend === "auto",
    sort: settings.rfc8785 ? "units" : settings.sortBy ?? settings.canonical,
    isSpecial: settings.rfc8785 ? isIllFormed : undefined,
    skipKeys: settings.skipKeys,
    skipKeysQr: settings.skipKeysQr,
    ...layoutOf(settings),
  });
}

function blessedMethodOf(value: unknown): ReturnType<typeof methodOf> {
  return methodOf(value) ?? methodOf(value, "TO_JSON");
}

/** The options that would write an instance, those that give standard JSON first. */
function adviceFor(instance: object, kind: Kind, hasTag: boolean): string {
  const advice = ["the allowBlessed option writes null"];
  if (blessedMethodOf(instance)) advice.unshift("the convertBlessed option converts it");
  else if (hasContents(instance, kind)) {
    advice.unshift("the convertBlessedUniversally option writes its contents");
  } else if (kind === "Map") advice.unshift("only a Map with string keys can become an object");
  else if (kind === "Promise") advice.unshift("await it, or stream the value");
  if (hasTag) advice.push("the allowTags option writes a tagged value, which is not JSON");
  return advice.join("; ");
}

/** The dialect for `settings`. */
export function coderDialect(settings: Settings): Dialect {
  const { allowTags, convertBlessed, convertBlessedUniversally: universally } = settings;
  const style = coderStyle(settings), { skip } = style.shapes.rules;
  const tags = registryOf(settings.tags);
  const hasTag = (value: object): boolean => tags.of(value)?.freezer(value as never) !== undefined;

  function convert(value: unknown, kind: Kind, context: Context): unknown {
    if (typeof value !== "object" || (allowTags && hasTag(value!))) return UNCHANGED;
    const container = kind === "plain" || kind === "array";
    const method = convertBlessed
      ? blessedMethodOf(value)
      : container
      ? toJsonOf(value!)
      : universally && (toJsonOf(value!) ?? methodOf(value, "TO_JSON"));
    const result = method ? resultOf(value, method, context.key, skip) : value;
    if (result !== value) return result;
    const opened = universally && !container && hasContents(value!, kind);
    return opened ? contentsOf(value!, kind, skip) : UNCHANGED;
  }

  function tagged(value: object, context: Context): Tagged | undefined {
    const tag = tags.of(value), freeze = tag?.freezer(value as never);
    if (freeze === undefined) return undefined;
    // The entries of a Map's tag are its members, though a FREEZE method's values are its own.
    const entries = skip && tag!.type === "Map" && !(FREEZE in value);
    const values = entries ? entriesOf(value as Map<unknown, unknown>, skip) : freeze();
    if (Array.isArray(values)) return new Tagged(tag!.name, itemsOf(values));
    throw context.error("blessed", `the FREEZE method of ${tag!.name} returned no array`);
  }

  function settle(value: unknown, kind: Kind, context: Context): unknown {
    if (typeof value === "string") {
      throw context.error("encoding", "RFC 8785 allows no lone surrogate");
    }
    if (typeof value === "bigint" && settings.quoteBigints) return String(value);
    const number = numberData(value, kind);
    if (number !== undefined && settings.rfc8785) return canonicalNumber(value, number, context);
    const data = number ??
      (allowTags && typeof value === "object" ? tagged(value!, context) : undefined);
    if (data !== undefined) return data;
    if (kind === "plain" || kind === "array") return value;
    if (typeof value === "object") {
      if (settings.allowBlessed) return null;
      const problem = `an instance of ${typeName(value)} has no JSON form`;
      // A toJSON that is on has returned the instance itself.
      const spent = (convertBlessed || universally) && blessedMethodOf(value);
      throw context.error("blessed", problem, spent ? "" : adviceFor(value!, kind, hasTag(value!)));
    }
    if (settings.allowUnknown) return null;
    const advice = "the allowUnknown option writes null";
    if (typeof value === "number") throw context.error("number", "a number is not finite", advice);
    throw context.error("unknown", `a ${typeof value} has no JSON form`, advice);
  }

  return {
    style,
    maxDepth: settings.maxDepth,
    datesAsText: (convertBlessed || universally) && !allowTags,
    claims: allowTags || convertBlessed
      ? (container) =>
        (convertBlessed && (container as { TO_JSON?: unknown }).TO_JSON !== undefined) ||
        (allowTags && hasTag(container))
      : undefined,
    wellFormed: settings.rfc8785,
    convert,
    settle,
  };
}
