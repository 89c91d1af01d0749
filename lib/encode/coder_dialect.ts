/** How the coder writes: JSON::XS's layout, and its rules for instances and unknown values. */

import * as Advice from "../errors/advice.ts";
import type { KnownAdvice } from "../errors/explanation.ts";
import type { Settings } from "../options/coder.ts";
import { entriesOf, methodOf, resultOf } from "../values/conversions.ts";
import { Freezers, type Tag } from "../values/freezers.ts";
import { type Kind, typeName } from "../values/kinds.ts";
import { handleRejection } from "../promises/pending.ts";
import { type Role, roleOf, type RoleRules } from "../values/roles.ts";
import { SourceItems, Tagged, Text } from "./data.ts";
import { type Dialect, UNCHANGED } from "./dialect.ts";
import { checkQuotedKeys } from "./entries.ts";
import {
  adviceOnBytes,
  adviceOnContents,
  base64Of,
  isShownWhole,
  keptForm,
  universalForm,
} from "./instances.ts";
import { canonicalNumber, numberData } from "./numbers.ts";
import type { Place } from "./place.ts";
import { type Layout, type Style, styleFor } from "./style.ts";
import { valuesOfTag } from "./tag_values.ts";
import { textOf } from "./write.ts";

/**
 * Which kind of function is writing: `"stream"` is `streamJson`, `"response"` is a `jsonResponse`
 * that does not stream, and `"coder"` is any other.
 */
export type Caller = "coder" | "response" | "stream";

const isIllFormed = (key: string): boolean => !key.isWellFormed();

/** The whitespace that the settings ask for. */
export function layoutOf(
  { space, indent, indentLength, spaceBefore, spaceAfter }: Settings,
): Layout {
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

/** The dialect for `settings`. */
export function coderDialect(settings: Settings, caller: Caller): Dialect {
  const { allowTags, convertBlessed, convertBlessedUniversally: universally } = settings;
  const style = coderStyle(settings);
  const { skip } = style;
  const freezers = new Freezers(settings.tags, allowTags);
  const fast = settings.backend === "auto";
  const roles: RoleRules = {
    tags: allowTags ? freezers : undefined,
    asyncValues: caller === "stream",
    callsInstances: convertBlessed || universally,
    perlMethod: convertBlessed ? "all" : "instances",
  };

  /** The user's tag for a value, or the built-in one of its standard class. */
  function tagOf(value: object, role: Role): Tag | undefined {
    if (typeof role === "object") return role;
    const tag = role === "itself" ? freezers.ofClass(value) : undefined;
    return tag?.builtin && tag;
  }

  function convert(value: unknown, kind: Kind, role: Role, place: Place): unknown {
    if (typeof value !== "object") return UNCHANGED;
    const result = role === "toJSON" || role === "TO_JSON"
      ? resultOf(value!, role, place.key, skip)
      : role === "itself"
      ? byKind(value!, kind, place)
      : value;
    return result === value ? UNCHANGED : result;
  }

  /** What the options make of an instance that has no tag or method of the user's. */
  function byKind(instance: object, kind: Kind, place: Place): unknown {
    const base64 = settings.base64Bytes ? base64Of(instance, kind) : undefined;
    if (base64 !== undefined) return base64;
    if (allowTags && tagOf(instance, "itself")) return instance;
    if (convertBlessed && methodOf(instance)) return resultOf(instance, "toJSON", place.key, skip);
    return universally ? universalForm(instance, kind, place, dialect) : instance;
  }

  function represent(value: unknown, kind: Kind, role: Role, place: Place): unknown {
    if (typeof value === "string") {
      throw place.error("encoding", "RFC 8785 allows no lone surrogate");
    }
    if (typeof value === "bigint" && settings.quoteBigints) return String(value);
    const number = role === "itself" ? numberData(value, kind) : undefined;
    if (number !== undefined) {
      return settings.rfc8785 ? canonicalNumber(value, number, place) : number;
    }
    if (typeof value === "object") return representInstance(value!, kind, role, place);
    if (settings.allowUnknown) return null;
    const advice = Advice.NULL_FOR_UNKNOWN;
    if (typeof value === "number") throw place.error("number", "a number is not finite", advice);
    throw place.error("unknown", `a ${typeof value} has no JSON form`, advice);
  }

  function representInstance(instance: object, kind: Kind, role: Role, place: Place): unknown {
    if (role === "source") return new SourceItems(instance);
    const tag = allowTags ? tagOf(instance, role) : undefined;
    if (tag) return tagged(tag, instance, place);
    if (universally && role === "itself" && isShownWhole(instance, kind)) {
      return keptForm(instance, kind, place, dialect);
    }
    // The instance may be the promise of an async toJSON or replacer, whose rejection nobody else
    // can handle.
    handleRejection(instance);
    if (settings.allowBlessed) return null;
    const problem = `an instance of ${typeName(instance)} has no JSON form`;
    throw place.error("blessed", problem, ...adviceFor(instance, kind));
  }

  function tagged(tag: Tag, instance: object, place: Place): Tagged | Text {
    const { name, builtin } = tag;
    if (builtin === "Map") {
      const entries = entriesOf(instance as Map<unknown, unknown>, skip);
      if (settings.quoteBigints) checkQuotedKeys(entries.map(([key]) => key), "allowTags", place);
      return new Tagged(name, entries, settings.replacer !== undefined);
    }
    const values = valuesOfTag(tag, instance, place);
    if (builtin === "Set" && settings.quoteBigints) checkQuotedKeys(values, "allowTags", place);
    if (!settings.replacer || (builtin !== "Date" && builtin !== "Uint8Array")) {
      return new Tagged(name, values);
    }
    // A replacer that changed the text of a date or of bytes would make the tag unreadable.
    place.checkDepth();
    return new Text(textOf(new Tagged(name, values), style, place));
  }

  /** The ways to write an instance that has been refused, those that give standard JSON first. */
  function adviceFor(instance: object, kind: Kind): KnownAdvice[] {
    const role = roleOf(instance, kind, { ...roles, tags: undefined, asyncValues: true });
    const advice: KnownAdvice[] = [];
    if (role === "promise" || role === "source") {
      if (caller === "response") {
        return [Advice.STREAM_RESPONSE];
      }
      advice.push(
        role === "promise" ? Advice.AWAIT_IT : Advice.STREAM_ITEMS,
      );
    } else if (role === "hidden" || (role === "itself" && methodOf(instance))) {
      advice.push(Advice.CONVERT_IT);
    } else {
      advice.push(adviceOnContents(instance, kind));
    }
    if (role === "itself") advice.unshift(...adviceOnBytes(instance, kind));
    advice.push(Advice.NULL_FOR_INSTANCE);
    const mayTag = !allowTags && !settings.rfc8785;
    if (mayTag && tagOf(instance, roleOf(instance, kind, { ...roles, tags: freezers }))) {
      advice.push(Advice.WRITE_A_TAG);
    }
    return advice;
  }

  const dialect: Dialect = {
    style,
    maxDepth: settings.maxDepth,
    roles,
    replacer: settings.replacer,
    datesAsText: fast && roles.callsInstances,
    mayReadTwice: fast && !settings.replacer,
    wellFormed: settings.rfc8785,
    convert,
    represent,
  };
  return dialect;
}
