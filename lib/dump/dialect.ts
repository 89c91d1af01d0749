/** How the dumper writes: CGI::Ex::JSONDump's layout, and its rules for unknown types. */

import { COMPACT, type Context, type Dialect, type Form } from "../encode/dialect.ts";
import { type KeyRules, Shapes } from "../encode/shapes.ts";
import { type Profile, profileFor, type ProfileOptions } from "../escape.ts";
import { codePointLength, TextBuilder } from "../text.ts";
import { methodOf, typeName } from "../values/kinds.ts";
import type { DumpSettings } from "./options.ts";

/** Who will read the text. */
export interface Target {
  /** A script, which has bigints and `NaN`; otherwise a JSON parser. */
  script: boolean;
  escapes: Pick<ProfileOptions, "also" | "splitTags">;
  /** Returns a handler's text as it may be written, or throws an `unsafe` error. */
  admit(text: string, context: Context, profile: Profile): string;
}

/** Offers a value to the user's handler. */
export type Offer = (value: unknown, context: Context) => unknown;

/** A longer string is broken at its newlines. */
const WRAP_LENGTH = 80;

function wrapper(profile: Profile, { strNl, indent }: DumpSettings): Dialect["wrap"] {
  return (text, level) => {
    const whole = profile.quote(text);
    const lines = new TextBuilder();
    let start = 0, newlines = 0;
    for (let end; (end = text.indexOf("\n", start) + 1) > 0; newlines++) {
      if (start > 0) lines.add(strNl + indent.repeat(level + 1) + "+");
      lines.add(profile.quote(text.slice(start, end)));
      start = end;
    }
    // The quotes do not count, and "\n" counts as one.
    if (newlines === 0 || codePointLength(whole) - 2 - newlines <= WRAP_LENGTH) return whole;
    if (start < text.length) {
      lines.add(strNl + indent.repeat(level + 1) + "+" + profile.quote(text.slice(start)));
    }
    return lines.toString();
  };
}

function keyRules(profile: Profile, settings: DumpSettings, script: boolean): KeyRules {
  const { skipKeys, skipKeysQr } = settings;
  const colon = settings.pretty ? settings.hashSep : ":";
  // `search`, unlike `test`, starts from 0 whatever the pattern's flags.
  const skip = (key: string): boolean =>
    skipKeys?.has(key) || (skipKeysQr !== undefined && key.search(skipKeysQr) >= 0);
  return {
    sort: settings.sortKeys,
    skip: skipKeys || skipKeysQr ? skip : undefined,
    colon,
    // In an object literal, only a computed "__proto__" is an ordinary key.
    label: (key) =>
      (script && key === "__proto__" ? `[${profile.quoteKey(key)}]` : profile.quoteKey(key)) +
      colon,
    isSpecial: script ? (key) => key === "__proto__" || profile.treatsKeySpecially(key) : undefined,
  };
}

/** The dialect for `settings`. */
export function dumpDialect(settings: DumpSettings, target: Target, offer?: Offer): Dialect {
  const { pretty, singleQuote, indent } = settings;
  const auto = settings.backend === "auto";
  const profile = profileFor({
    ...target.escapes,
    charset: settings.ascii ? "ascii" : undefined,
    singleQuote,
    native: auto,
  });

  function convert(value: unknown, context: Context): Form {
    if (typeof value === "number") {
      return { kind: "text", text: target.script ? `${value}` : "null" };
    }
    if (typeof value === "function" && settings.playCoderefs) {
      return { kind: "value", value: context.call(value as () => unknown) };
    }
    const text = offer?.(value, context);
    if (typeof text === "string") {
      return { kind: "text", text: target.admit(text, context, profile) };
    }
    if (text !== undefined) {
      throw context.error("unknown", "handleUnknownTypes returned neither a string nor undefined");
    }
    const toJSON = methodOf(value, "toJSON");
    if (toJSON) return { kind: "value", value: context.call(toJSON) };
    return { kind: "text", text: profile.quote(`[${typeName(value)}]`), optional: true };
  }

  return {
    layout: pretty
      ? { comma: ",", objectBreak: settings.hashNl, arrayBreak: settings.arrayNl, indent }
      : COMPACT,
    gaps: [],
    profile,
    shapes: new Shapes(keyRules(profile, settings, target.script)),
    maxDepth: settings.maxDepth,
    bigintSuffix: target.script ? "n" : "",
    fast: auto && !pretty,
    native: !singleQuote,
    wrap: pretty && settings.strNl !== "" ? wrapper(profile, settings) : undefined,
    convert,
    override: undefined,
  };
}
