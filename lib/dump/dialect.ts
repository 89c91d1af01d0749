/** How the dumper writes: CGI::Ex::JSONDump's layout, and its rules for unknown types. */

import * as Advice from "../errors/advice.ts";
import { Text } from "../encode/data.ts";
import { type Dialect, UNCHANGED } from "../encode/dialect.ts";
import {
  adviceOnBytes,
  adviceOnContents,
  base64Of,
  isShownWhole,
  keptForm,
  universalForm,
} from "../encode/instances.ts";
import { numberData } from "../encode/numbers.ts";
import type { Place } from "../encode/place.ts";
import { COMPACT, type Style, styleFor } from "../encode/style.ts";
import type { Profile, TagSplitter } from "../escape.ts";
import type { KnownAdvice } from "../errors/explanation.ts";
import { resultOf, toJsonOf } from "../values/conversions.ts";
import { isContainer, type Kind, typeName } from "../values/kinds.ts";
import type { Role, RoleRules } from "../values/roles.ts";
import type { DumpSettings } from "./options.ts";

/** Who will read the text. */
export interface Target {
  /** A script, which has bigints and `NaN`; otherwise a JSON parser. */
  script: boolean;
  escapes: { also: string; splitTags?: TagSplitter };
  /** Whether a key must not be left to `JSON.stringify`. */
  isSpecial?: (key: string) => boolean;
  /** Makes what writes string values under `pretty`, where the reader takes a sum of them. */
  wrapper?: (profile: Profile, settings: DumpSettings) => Style["wrap"];
  /** Returns a handler's text as it may be written, or throws an `unsafe` error. */
  admit(text: string, place: Place, profile: Profile): string;
}

/** Offers a value to the user's handler. */
export type Offer = (value: unknown, place: Place) => unknown;

function dumpStyle(settings: DumpSettings, target: Target): Style {
  const { pretty, hashSep, hashNl, arrayNl, indent } = settings;
  const layout = pretty
    ? { comma: ",", colon: hashSep, objectBreak: hashNl, arrayBreak: arrayNl, indent }
    : COMPACT;
  const style = styleFor({
    also: target.escapes.also + (settings.escapeSlash ? "/" : ""),
    splitTags: target.escapes.splitTags,
    charset: settings.ascii ? "ascii" : undefined,
    singleQuote: settings.singleQuote,
    native: settings.backend === "auto",
    sort: settings.sortKeys,
    skipKeys: settings.skipKeys,
    skipKeysQr: settings.skipKeysQr,
    script: target.script,
    isSpecial: target.isSpecial,
    ...layout,
  });
  if (!pretty || !target.wrapper || settings.strNl === "") return style;
  return { ...style, engineGap: undefined, wrap: target.wrapper(style.profile, settings) };
}

/** The dialect for `settings`. */
export function dumpDialect(settings: DumpSettings, target: Target, offer?: Offer): Dialect {
  const style = dumpStyle(settings, target);
  const { skip } = style;
  const { replacer, convertBlessedUniversally: universally } = settings;
  const fast = settings.backend === "auto";
  // Writing an instance's fields must not bypass its TO_JSON, as it does not in the coder.
  const roles: RoleRules = { callsInstances: true, perlMethod: universally ? "instances" : "none" };

  function handled(value: unknown, place: Place): Text | undefined {
    const text = offer?.(value, place);
    if (text === undefined) return undefined;
    if (typeof text === "string") return new Text(target.admit(text, place, style.profile));
    throw place.error("unknown", "handleUnknownTypes returned neither a string nor undefined");
  }

  function convert(value: unknown, kind: Kind, role: Role, place: Place): unknown {
    if (kind === "function" && settings.playCoderefs) return (value as () => unknown)();
    const text = isContainer(kind) ? undefined : handled(value, place);
    if (text !== undefined) return text;
    const result = unhandled(value as object, kind, role, place);
    return result === value ? UNCHANGED : result;
  }

  /** What stands for a value that the handler has not taken. */
  function unhandled(value: object, kind: Kind, role: Role, place: Place): unknown {
    const { key } = place;
    if (role === "toJSON" || role === "TO_JSON") return resultOf(value, role, key, skip);
    const base64 = settings.base64Bytes ? base64Of(value, kind) : undefined;
    if (base64 !== undefined) return base64;
    if (universally) return universalForm(value, kind, place, dialect);
    // A date or a URL is written by its toJSON, as any other instance is.
    return toJsonOf(value) ? resultOf(value, "toJSON", key, skip) : value;
  }

  function represent(value: unknown, kind: Kind, role: Role, place: Place): unknown {
    if (typeof value === "bigint" && settings.quoteBigints) return String(value);
    if (typeof value === "bigint" && target.script) return new Text(value + "n");
    const data = role === "itself" ? numberData(value, kind) : undefined;
    if (data !== undefined) return data;
    if (typeof value === "number") {
      if (target.script) return new Text(`${value}`);
      if (!settings.strict) return null;
      throw place.error("number", "a number is not finite", Advice.SCRIPT_KEEPS_IT);
    }
    if (universally && role === "itself" && isShownWhole(value, kind)) {
      return keptForm(value, kind, place, dialect);
    }
    if (!settings.strict) return place.isMember ? undefined : `[${typeName(value)}]`;
    if (typeof value !== "object") {
      throw place.error("unknown", `a ${typeof value} would be lost`, Advice.HANDLE_IT);
    }
    const advice: KnownAdvice[] = [...adviceOnBytes(value!, kind), adviceOnContents(value!, kind)];
    throw place.error(
      "blessed",
      `an instance of ${typeName(value)} would be lost`,
      ...advice,
      Advice.HANDLE_IT,
    );
  }

  const dialect: Dialect = {
    style,
    maxDepth: settings.maxDepth,
    roles,
    replacer,
    datesAsText: fast && !offer,
    mayReadTwice: fast && !replacer,
    wellFormed: false,
    convert,
    represent,
  };
  return dialect;
}
