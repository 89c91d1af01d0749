/** The options of the streams that write: the coder's, and a format. */

import * as Advice from "../../errors/advice.ts";
import type { Caller } from "../../encode/coder_dialect.ts";
import { Encoder } from "../../encode/encoder.ts";
import { advisedError } from "../../errors/explanation.ts";
import { coderChecks, type Settings, settingsWith } from "../../options/coder.ts";
import type { JsonXSOptions } from "../../options/coder_types.ts";
import type { Replacer } from "../../options/shared.ts";
import { oneOf, OptionTable } from "../../options/table.ts";
import type { StreamFormat } from "../format.ts";
import { Framer } from "./framer.ts";

/** What `JsonEncodeStream` takes beside the coder's options. */
export interface EncodeStreamProperties {
  /** What to write: JSON `"lines"` (the default), `"concatenated"` values, or one `"array"`. */
  format?: StreamFormat | undefined;
}

/** The options of `JsonEncodeStream`. */
export type JsonEncodeStreamOptions = JsonXSOptions & EncodeStreamProperties;

const ENCODE_OPTIONS = /* @__PURE__ */ new OptionTable(() => ({
  ...coderChecks(),
  format: oneOf("concatenated", "lines", "array"),
}));

/** The encoder for a format. */
export function encoderIn(
  format: string | undefined,
  changes: Partial<Settings>,
  caller: Caller,
): Encoder {
  const encoder = new Encoder(settingsWith(changes), caller);
  if (format === "lines" && encoder.dialect.style.layout.arrayBreak) {
    const problem = 'Options "space", "pretty" and "indent" would break the format "lines"';
    throw advisedError(TypeError, problem, Advice.NO_LAYOUT);
  }
  return encoder;
}

/** The same rules, whose encoder has another replacer. */
export function withReplacer<Rules extends { encoder: Encoder }>(
  rules: Rules,
  replacer: Replacer,
): Rules {
  return { ...rules, encoder: rules.encoder.withReplacer(replacer) };
}

/** The framer that `options` ask for. */
export function openFramer(options: JsonEncodeStreamOptions | undefined): Framer {
  const { format = "lines", ...changes } = ENCODE_OPTIONS.read(options);
  return new Framer(format, encoderIn(format, changes, "coder"));
}
