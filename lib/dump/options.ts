/** The dumper's options: their defaults and checks. */

import { FOR_CODER_AND_DUMPER, FOR_EVERY_WRITER } from "../options/shared.ts";
import { callback, type Check, flag, option, type SettingsOf, string } from "../options/table.ts";

/** Layout is written as it is, so it must not be able to begin a tag. */
const layout: Check<string> = (value, name) => {
  const text = string(value, name);
  if (text.includes("<")) throw new RangeError(`Option "${name}" must not contain "<"`);
  return text;
};

export const DUMP_OPTIONS = /* @__PURE__ */ (() => ({
  ...FOR_EVERY_WRITER,
  ...FOR_CODER_AND_DUMPER,
  pretty: option("spelling", false, flag),
  indent: option("spelling", "  ", layout),
  hashNl: option("spelling", "\n", layout),
  hashSep: option("spelling", " : ", layout),
  arrayNl: option("spelling", "\n", layout),
  strNl: option("spelling", "\n", layout),
  singleQuote: option("spelling", false, flag),
  noTagSplitting: option("spelling", false, flag),
  sortKeys: option("spelling", true, flag),
  playCoderefs: option("encoding", false, flag),
  handleUnknownTypes: option(
    "encoding",
    undefined,
    callback<(dumper: never, value: unknown) => unknown>,
  ),
  strict: option("encoding", false, flag),
}))();

/** Every option's value, checked. */
export type DumpSettings = SettingsOf<typeof DUMP_OPTIONS>;
