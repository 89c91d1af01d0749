/** How the coder writes: JSON::XS's layout, and its rules for instances and unknown values. */

import type { Context, Dialect, Form } from "./dialect.ts";
import { Shapes } from "./shapes.ts";
import { profileFor } from "../escape.ts";
import type { TagRegistry } from "../values/tags.ts";
import { isTypedArray, methodOf, typeName } from "../values/kinds.ts";
import type { Settings } from "../options/coder.ts";

type Conversion = (context: Context) => Form;

const NULL: Form = { kind: "text", text: "null" };
const BOXES = [Number, String, Boolean, BigInt, Symbol];

function byFreezing(value: object, tags: TagRegistry): Conversion | undefined {
  const tag = tags.of(value);
  const freeze = tag?.freezer(value as never);
  return tag && freeze && ((context) => {
    const values = context.call(freeze);
    if (Array.isArray(values)) return { kind: "tagged", name: tag.name, values: [...values] };
    throw context.error("blessed", `the FREEZE method of ${tag.name} returned no array`);
  });
}

function byMethod(value: object): Conversion | undefined {
  const method = methodOf(value, "toJSON") ?? methodOf(value, "TO_JSON");
  return method && ((context) => ({ kind: "value", value: context.call(method) }));
}

function byContents(value: object, context: Context): Form | undefined {
  const as = (value: unknown): Form => ({ kind: "value", value });
  if (value instanceof Map) {
    const stringKeys = [...value.keys()].every((key) => typeof key === "string");
    return stringKeys ? as(Object.fromEntries(value)) : undefined;
  }
  if (value instanceof Set || isTypedArray(value)) return as([...value]);
  if (BOXES.some((box) => value instanceof box)) return as(value.valueOf());
  // A Date or a URL has no properties to write, and "{}" would lose it.
  const hidden = Object.keys(value).length === 0 ? byMethod(value) : undefined;
  return hidden ? hidden(context) : as({ ...value });
}

function adviceFor(instance: object, tags: TagRegistry): string {
  const options: string[] = [];
  if (byFreezing(instance, tags)) options.push("allowTags");
  if (byMethod(instance)) options.push("convertBlessed");
  else if (!(instance instanceof Map)) options.push("convertBlessedUniversally");
  else options.push("convertBlessedUniversally (for string keys)");
  return `the option ${options.join(" or ")} converts it, allowBlessed writes null, ` +
    "and allowTags covers the classes in tags that have FREEZE";
}

/** The dialect for `settings`. */
export function coderDialect(settings: Settings, tags: TagRegistry): Dialect {
  const { indent, spaceBefore, spaceAfter, sortBy, allowTags, convertBlessed } = settings;
  const auto = settings.backend === "auto";
  const profile = profileFor({
    charset: settings.ascii ? "ascii" : settings.latin1 ? "latin1" : undefined,
    also: settings.escapeSlash ? "/" : "",
    native: auto,
  });
  const colon = `${spaceBefore ? " " : ""}:${spaceAfter ? " " : ""}`;
  const lineBreak = indent ? "\n" : "";

  function override(value: object): Conversion | undefined {
    return (allowTags ? byFreezing(value, tags) : undefined) ??
      (convertBlessed ? byMethod(value) : undefined);
  }

  function convertInstance(value: object, context: Context): Form {
    const form = override(value)?.(context) ??
      (settings.convertBlessedUniversally ? byContents(value, context) : undefined);
    if (form) return form;
    if (settings.allowBlessed) return NULL;
    const problem = `an instance of ${typeName(value)} has no JSON form`;
    throw context.error("blessed", problem, adviceFor(value, tags));
  }

  function convert(value: unknown, context: Context): Form {
    if (typeof value === "object") return convertInstance(value!, context);
    if (settings.allowUnknown) return NULL;
    const advice = "the allowUnknown option writes null";
    if (typeof value === "number") throw context.error("number", "a number is not finite", advice);
    const calls = typeof value === "function" ? ", and convertBlessed calls a toJSON method" : "";
    throw context.error("unknown", `a ${typeof value} has no JSON form`, advice + calls);
  }

  return {
    layout: {
      comma: spaceAfter && !indent ? ", " : ",",
      objectBreak: lineBreak,
      arrayBreak: lineBreak,
      indent: indent ? " ".repeat(settings.indentLength) : "",
    },
    gaps: [],
    profile,
    shapes: new Shapes({
      sort: sortBy ?? settings.canonical,
      skip: undefined,
      colon,
      label: (key) => profile.quoteKey(key) + colon,
      isSpecial: undefined,
    }),
    maxDepth: settings.maxDepth,
    bigintSuffix: "",
    fast: auto && sortBy === undefined,
    native: !indent && colon === ":",
    wrap: undefined,
    convert,
    override: allowTags || convertBlessed ? override : undefined,
  };
}
