/** The coder's options: their defaults, their checks and their conflicts. */

import * as Advice from "../errors/advice.ts";
import { advisedError } from "../errors/explanation.ts";
import { kindOf } from "../values/kinds.ts";
import type { TagFunctions, Tags } from "../values/tag_types.ts";
import { TAG_FORM } from "../values/tags.ts";
import type { CoderProperties, Reviver } from "./coder_types.ts";
import { FOR_CODER_AND_DUMPER, FOR_EVERY_WRITER } from "./shared.ts";
import {
  callback,
  type Check,
  type Checks,
  checksOf,
  count,
  defaultsOf,
  flag,
  oneOf,
  type Option,
  option,
  optionError,
  OptionTable,
  orNone,
  wrongType,
} from "./table.ts";

/** Every option's value, checked. */
export type Settings = Readonly<
  Required<CoderProperties> & { skipKeys: readonly string[] | undefined }
>;

export type NumberType = Settings["numberTypes"][string];

/**
 * The default `maxSize` of a stream's value and of a response. It is half of V8's longest string,
 * so that an endless value is refused before memory runs out.
 */
export const STREAM_MAX_SIZE = 268_435_456;

/** Checks for `{ name: entry }`, and keeps a copy that later changes cannot reach. */
function tableOf<Entry>(check: Check<Entry>): Check<Readonly<Record<string, Entry>>> {
  return (value, name) => {
    if (kindOf(value) !== "plain") throw wrongType(name, "a plain object", value);
    return Object.freeze(Object.fromEntries(
      Object.entries(value as object).map(([key, entry]) => [key, check(entry, `${name}.${key}`)]),
    ));
  };
}

/** `is` and `freeze` come together or not at all, and some function must be there. */
function isWhole({ is, freeze, thaw }: TagFunctions): boolean {
  const given = [is, freeze, thaw].filter((each) => each !== undefined);
  return given.length > 0 && given.every((each) => typeof each === "function") && !is === !freeze;
}

export const tagEntries: Check<Tags> = /* @__PURE__ */ tableOf((value, name) => {
  if (typeof value === "function" && value.prototype) return value;
  const isKnown = (key: string): boolean => /^(is|freeze|thaw)$/.test(key);
  if (kindOf(value) === "plain" && Object.keys(value!).every(isKnown) && isWhole(value!)) {
    return Object.freeze({ ...value as TagFunctions });
  }
  throw optionError(TypeError, name, `must be a class, or the functions ${TAG_FORM}`);
});

const space: Check<number | string> = (value, name) => {
  if (typeof value !== "string") return count(10)(value, name);
  if (/^[ \t\r\n]*$/.test(value)) return value;
  throw optionError(RangeError, name, "must be a number or whitespace");
};

const indent: Check<boolean> = (value, name) => {
  if (typeof value === "string" || (typeof value === "number" && value > 1)) {
    throw advisedError(TypeError, `Option "${name}" is on or off`, Advice.USE_SPACE);
  }
  return flag(value, name);
};

export const OPTIONS: { [Name in keyof Settings]: Option<Settings[Name]> } =
  /* @__PURE__ */ (() => ({
    pretty: option("spelling", false, flag),
    indent: option("spelling", false, indent),
    indentLength: option("spelling", 3, count(15)),
    spaceBefore: option("spelling", false, flag),
    spaceAfter: option("spelling", false, flag),
    space: option("spelling", undefined, orNone(space)),
    canonical: option("spelling", false, flag),
    sortBy: option("spelling", undefined, callback<(a: string, b: string) => number>),
    latin1: option("spelling", false, flag),
    ...FOR_EVERY_WRITER,
    ...FOR_CODER_AND_DUMPER,
    utf8: option("encoding", false, flag),
    rfc8785: option("encoding", false, flag),
    convertBlessed: option("encoding", false, flag),
    allowBlessed: option("encoding", false, flag),
    allowUnknown: option("encoding", false, flag),
    allowNonref: option("both", true, flag),
    allowTags: option("both", false, flag),
    tags: option("both", Object.freeze({}), tagEntries),
    json5: option("decoding", false, flag),
    relaxed: option("decoding", false, flag),
    allowSinglequote: option("decoding", false, flag),
    allowBarekey: option("decoding", false, flag),
    loose: option("decoding", false, flag),
    allowDupkeys: option("decoding", true, flag),
    allowProtoKeys: option("decoding", true, flag),
    smallIntegers: option("decoding", "number", oneOf("number", "bigint")),
    bigIntegers: option("decoding", "bigint", oneOf("bigint", "string", "number")),
    bigDecimals: option("decoding", "number", oneOf("number", "BigFloat", "string")),
    numberTypes: option(
      "decoding",
      Object.freeze({}),
      tableOf(oneOf("bigint", "BigFloat", "string", "number")),
    ),
    allowBignum: option("decoding", false, flag),
    reviver: option("decoding", undefined, orNone(callback<Reviver>)),
    filterJsonObject: option("decoding", undefined, callback<(object: object) => unknown>),
    filterJsonSingleKeyObject: option(
      "decoding",
      Object.freeze({}),
      tableOf(callback<(value: unknown) => unknown>),
    ),
    shrink: option("decoding", false, flag),
    maxSize: option("decoding", 0, count()),
  }))();

export const DEFAULTS: Settings = /* @__PURE__ */ defaultsOf(OPTIONS);

export function coderChecks(): Checks<Settings> {
  return checksOf(OPTIONS);
}

export const CODER_OPTIONS: OptionTable<Settings> = /* @__PURE__ */ new OptionTable(coderChecks);

/** The options that affect one thing. */
export function optionsFor(affects: Option<unknown>["affects"]): (keyof Settings)[] {
  return (Object.keys(OPTIONS) as (keyof Settings)[]).filter((name) =>
    OPTIONS[name].affects === affects
  );
}

function refuseTogether(
  settings: Settings,
  name: keyof Settings,
  others: readonly (keyof Settings)[],
): void {
  const isSet = (option: keyof Settings): boolean => settings[option] !== DEFAULTS[option];
  const other = isSet(name) && others.find(isSet);
  if (other) throw optionError(TypeError, name, "cannot be combined with ", { option: other });
}

/** `settings` with `changes` applied. A part of `pretty` given beside it wins over it. */
export function settingsWith(changes: Partial<Settings>, settings: Settings = DEFAULTS): Settings {
  const { pretty } = changes;
  const parts = pretty === undefined
    ? undefined
    : { indent: pretty, spaceBefore: pretty, spaceAfter: pretty };
  const result = { ...settings, ...parts, ...changes };
  result.pretty = result.indent && result.spaceBefore && result.spaceAfter;
  refuseTogether(result, "space", [
    "pretty",
    "indent",
    "spaceBefore",
    "spaceAfter",
    "indentLength",
  ]);
  if (result.rfc8785) refuseTogether(result, "rfc8785", [...optionsFor("spelling"), "allowTags"]);
  return result;
}
