/**
 * Turns an options object into an encoder or a grammar. A bundler can drop the direction that is
 * not used.
 */

import * as Advice from "../errors/advice.ts";
import { type Grammar, grammarOf, withReviver } from "../decode/grammar.ts";
import { Encoder } from "../encode/encoder.ts";
import type { KnownAdvice } from "../errors/explanation.ts";
import { cacheByOptions } from "../options/cache.ts";
import { CODER_OPTIONS, type Settings, settingsWith } from "../options/coder.ts";
import { checkOptionsObject } from "../options/table.ts";

/** The settings for a function that people call with a built-in's arguments by mistake. */
function settingsOrAdvice(options: unknown, advice: KnownAdvice): Settings {
  if (options !== undefined) checkOptionsObject(options, advice);
  return settingsWith(CODER_OPTIONS.read(options));
}

export const grammarFor: (options: unknown) => Grammar = /* @__PURE__ */ cacheByOptions(
  (options) => grammarOf(settingsOrAdvice(options, Advice.USE_PARSE)),
  { table: CODER_OPTIONS, late: { name: "reviver", bind: withReviver } },
);

export const encoderFor: (options: unknown) => Encoder = /* @__PURE__ */ cacheByOptions(
  (options) => new Encoder(settingsOrAdvice(options, Advice.USE_STRINGIFY)),
  {
    table: CODER_OPTIONS,
    late: { name: "replacer", bind: (encoder, replacer) => encoder.withReplacer(replacer) },
  },
);
