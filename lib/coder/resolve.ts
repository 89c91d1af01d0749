/**
 * Turns an options object into an encoder or a grammar. A bundler can drop the direction that is
 * not used.
 */

import { type Grammar, grammarOf } from "../decode/grammar.ts";
import { Encoder } from "../encode/encoder.ts";
import { cacheByOptions } from "../options/cache.ts";
import { CODER_OPTIONS, type Settings, settingsWith } from "../options/coder.ts";

export const settingsFor: (options: unknown) => Settings = /* @__PURE__ */ cacheByOptions(
  (options) => settingsWith(CODER_OPTIONS.read(options)),
  CODER_OPTIONS,
);

export const grammarFor: (options: unknown) => Grammar = /* @__PURE__ */ cacheByOptions(
  (options) => grammarOf(settingsFor(options)),
  CODER_OPTIONS,
);

export const encoderFor: (options: unknown) => Encoder = /* @__PURE__ */ cacheByOptions(
  (options) => new Encoder(settingsFor(options)),
  CODER_OPTIONS,
);
