/** The flags for the coder's options, which are derived from its table. */

import { explanationOf } from "../errors/explanation.ts";
import { CODER_OPTIONS, DEFAULTS, optionsFor, type Settings } from "../options/coder.ts";
import { FOR_CODER_AND_DUMPER, FOR_EVERY_WRITER } from "../options/shared.ts";
import { flagFor, inFlags } from "./wording.ts";

type Name = keyof Settings;

export class UsageError extends Error {}

/** Runs a check of options, and words what it throws for the command line. */
export function asUsage<Result>(check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    throw new UsageError(inFlags(explanationOf(error)?.problem ?? (error as Error).message));
  }
}

const toNumber = (text: string): number => /^\d+$/.test(text) ? Number(text) : NaN;

/** How to read the value of a flag, where the option's default does not show that. */
const READERS: Partial<Record<Name, (text: string, options: Partial<Settings>) => unknown>> = {
  space: (text) => text === "tab" ? "\t" : toNumber(text),
  skipKeys: (text, { skipKeys = [] }) => [...skipKeys, text],
  skipKeysQr: (text) => new RegExp(text),
};

export const isSwitch = (name: Name): boolean => typeof DEFAULTS[name] === "boolean";

/** The option for each flag. The other options take functions or classes. */
export const FLAGS: ReadonlyMap<string, Name> = new Map(
  (Object.keys(DEFAULTS) as Name[])
    .filter((name) => name in READERS || /boolean|number|string/.test(typeof DEFAULTS[name]))
    .flatMap((name) =>
      [name, ...isSwitch(name) ? [`no_${name}`] : []].map((it) => [flagFor(it), name] as const)
    ),
);

/** Sets the option of one of the `FLAGS`. */
export function setOption(options: Partial<Settings>, flag: string, takeValue: () => string): void {
  const name = FLAGS.get(flag)!;
  const text = isSwitch(name) ? undefined : takeValue();
  const read = READERS[name] ?? (typeof DEFAULTS[name] === "number" ? toNumber : String);
  asUsage(() => {
    const value = text === undefined ? !flag.startsWith("--no-") : read(text, options);
    Object.assign(options, CODER_OPTIONS.read({ [name]: value }));
  });
}

/** The options that mean the same to the dumper. */
export const FOR_DUMPER = Object.keys({ ...FOR_EVERY_WRITER, ...FOR_CODER_AND_DUMPER }) as Name[];

/** The options that `-t script` obeys in a way of its own. */
const TRANSLATED =
  /^(pretty|indent|indentLength|space|spaceBefore|spaceAfter|canonical|utf8|convertBlessed)$/;

/** Refuses the flags for writing that the dumper cannot obey. */
export function checkScriptFlags(settings: Settings): void {
  for (const name of [...optionsFor("spelling"), ...optionsFor("encoding")]) {
    if (settings[name] === DEFAULTS[name] || FOR_DUMPER.includes(name)) continue;
    const flag = flagFor(name);
    if (!TRANSLATED.test(name)) throw new UsageError(`${flag} is for JSON, not for -t script`);
    if (/^space./.test(name) && !settings.indent) {
      throw new UsageError(`with -t script, ${flag} needs --indent`);
    }
  }
}
