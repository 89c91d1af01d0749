/**
 * Lets coders that have the same settings share the work that follows from them.
 *
 * Perl programs often make a coder for one call, as in `new JsonXS().canonical().encode(value)`.
 * Checking the flags and making an encoder would take several times as long as writing a short
 * message. So each preset keeps its encoder and its grammar, and this file remembers which preset
 * each flag leads to.
 */

import { type Grammar, grammarOf } from "../decode/grammar.ts";
import { Encoder } from "../encode/encoder.ts";
import { cacheByOptions } from "../options/cache.ts";
import { CODER_OPTIONS, DEFAULTS, type Settings, settingsWith } from "../options/coder.ts";
import { isObject } from "../values/kinds.ts";

/** One set of settings. It never changes: a coder that is given an option moves to another preset. */
export class Preset {
  readonly settings: Settings;
  #encoder: Encoder | undefined;
  #grammar: Grammar | undefined;

  constructor(settings: Settings) {
    this.settings = settings;
  }

  get encoder(): Encoder {
    return this.#encoder ??= new Encoder(this.settings);
  }

  get grammar(): Grammar {
    return this.#grammar ??= grammarOf(this.settings);
  }
}

/** The preset for the options of a new coder. */
export const presetFor: (options: unknown) => Preset = /* @__PURE__ */ cacheByOptions(
  (options) => new Preset(settingsWith(CODER_OPTIONS.read(options))),
  { table: CODER_OPTIONS },
);

/** Enough for every chain that a program spells out. Past this, the cache starts again. */
const MAX_STEPS = 256;

/** The preset that each step leads to: from a preset, by an option's name and then its value. */
let steps = new WeakMap<Preset, Map<string, Map<unknown, Preset>>>();
let stepCount = 0;

/** The preset that differs from `from` in one option. `undefined` restores the option's default. */
export function presetAfter(from: Preset, spelling: string, value: unknown): Preset {
  const known = steps.get(from)?.get(spelling)?.get(value);
  if (known !== undefined) return known;
  const name = CODER_OPTIONS.nameOf(spelling);
  const change = { [name]: DEFAULTS[name], ...CODER_OPTIONS.read({ [spelling]: value }) };
  const to = new Preset(settingsWith(change, from.settings));
  // A list or a table may have changed by the next call, and a function must not be kept alive.
  if (!isObject(value)) remember(from, spelling, value, to);
  return to;
}

function remember(from: Preset, spelling: string, value: unknown, to: Preset): void {
  if (stepCount === MAX_STEPS) {
    steps = new WeakMap();
    stepCount = 0;
  }
  stepCount++;
  const byName = steps.get(from) ?? new Map<string, Map<unknown, Preset>>();
  const byValue = byName.get(spelling) ?? new Map<unknown, Preset>();
  byValue.set(value, to);
  byName.set(spelling, byValue);
  steps.set(from, byName);
}
