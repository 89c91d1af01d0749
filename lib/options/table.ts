/** Reading an options object: both spellings, checked values, no unknown names. */

import {
  advisedError,
  explained,
  type KnownAdvice,
  type Term,
  worded,
} from "../errors/explanation.ts";
import { suggestion } from "../errors/nearest.ts";
import { typeName } from "../values/kinds.ts";

/** An on/off option. As in Perl, `1` and `0` work too. */
export type Flag = boolean | 0 | 1;

/** Who does the work: `"auto"` uses the engine's JSON where the outcome is the same. */
export type Backend = "auto" | "pure";

/** The Perl spelling of an option's name: `maxDepth` becomes `max_depth`. */
export type SnakeCase<Name extends string> = Name extends `${infer Head}${infer Tail}`
  ? `${Head extends Lowercase<Head> ? Head : `_${Lowercase<Head>}`}${SnakeCase<Tail>}`
  : Name;

/** Options that may each be left out, or given under their camelCase or their Perl name. */
export type EitherSpelling<Options> =
  & { [Name in keyof Options]?: Options[Name] | undefined }
  & { [Name in keyof Options as SnakeCase<Name & string>]?: Options[Name] | undefined };

/** Checks an option's value and returns the form in which it is kept. */
export type Check<Value> = (value: unknown, name: string) => Value;

/** The check for each option. */
export type Checks<Settings> = { [Name in keyof Settings]-?: Check<Settings[Name]> };

/** The facts about an option, from which its functions, its flag and its conflicts are derived. */
export interface Option<Value> {
  /** `"spelling"` is the part of encoding that lays a text out, orders it or escapes it. */
  affects: "decoding" | "encoding" | "spelling" | "both";
  initial: Value;
  check: Check<Value>;
}

/** Every option's value, for a table of options. */
export type SettingsOf<Options> = {
  [Name in keyof Options]: Options[Name] extends Option<infer Value> ? Value : never;
};

export function option<Value, Initial extends Value | undefined>(
  affects: Option<Value>["affects"],
  initial: Initial,
  check: Check<Value>,
): Option<Value | Extract<Initial, undefined>> {
  return { affects, initial: initial as Value, check };
}

type Options = Record<string, Option<unknown>>;

function factOf(options: Options, fact: "initial" | "check"): object {
  return Object.fromEntries(Object.entries(options).map(([name, each]) => [name, each[fact]]));
}

export function defaultsOf<Table extends Options>(options: Table): SettingsOf<Table> {
  return factOf(options, "initial") as SettingsOf<Table>;
}

export function checksOf<Table extends Options>(options: Table): Checks<SettingsOf<Table>> {
  return factOf(options, "check") as Checks<SettingsOf<Table>>;
}

/** An error about the option `name`. The `rest` of its sentence may name other options. */
export function optionError<Made extends Error>(
  type: new (message: string) => Made,
  name: string,
  ...rest: (string | Term)[]
): Made {
  const problem = [{ option: name }, " ", ...rest];
  const quoted = worded(problem, (term) => `"${Object.values(term)[0]}"`);
  return explained(
    { statement: `Option ${quoted}`, problem, advice: [] },
    (text) => new type(text),
  );
}

/** The error for a value of the wrong type. */
export function wrongType(name: string, wanted: string, value: unknown): TypeError {
  return optionError(TypeError, name, `must be ${wanted}, not ${typeName(value)}`);
}

export const flag: Check<boolean> = (value, name) => {
  if (value === true || value === 1) return true;
  if (value === false || value === 0) return false;
  throw optionError(TypeError, name, "must be true, false, 1 or 0");
};

export const string: Check<string> = (value, name) => {
  if (typeof value !== "string") throw wrongType(name, "a string", value);
  return value;
};

/** Checks for a function; its signature is the caller's word. */
export function callback<Callback>(value: unknown, name: string): Callback {
  if (typeof value !== "function") throw wrongType(name, "a function", value);
  return value as Callback;
}

/** Also accepts `null` for none, as the arguments of `JSON.stringify` and `JSON.parse` do. */
export function orNone<Value>(check: Check<Value>): Check<Value | undefined> {
  return (value, name) => value === null ? undefined : check(value, name);
}

/** Checks for a whole number from 0 to `highest`. */
export function count(highest = Infinity): Check<number> {
  return (value, name) => {
    if (typeof value !== "number") throw wrongType(name, "a number", value);
    if (value >= 0 && value <= highest && value === Math.floor(value)) return value;
    const range = highest === Infinity ? "0 or more" : `from 0 to ${highest}`;
    throw optionError(RangeError, name, `must be a whole number, ${range}`);
  };
}

/** Checks for one of the given strings. */
export function oneOf<const Choice extends string>(...choices: Choice[]): Check<Choice> {
  return (value, name) => {
    if (choices.includes(value as Choice)) return value as Choice;
    const nearest = typeof value === "string" ? suggestion(value, choices) : "";
    throw optionError(RangeError, name, `must be one of "${choices.join('", "')}"${nearest}`);
  };
}

/** The Perl spelling of a camelCase name. */
export function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => "_" + letter.toLowerCase());
}

/**
 * Whether `options` only inherits this name from `Object.prototype`, to which a script has added
 * it.
 */
function isPollution(options: object, name: string): boolean {
  return name in Object.prototype && !Object.hasOwn(options, name);
}

/** The value of an option that no table reads. */
export function optionOf(options: object | undefined, name: string): unknown {
  return options === undefined || isPollution(options, name)
    ? undefined
    : Reflect.get(options, name);
}

/** The options that one function or class takes. */
export class OptionTable<Settings> {
  readonly #checks: Checks<Settings>;
  readonly #names = new Map<string, keyof Settings & string>();

  /** The checks come from a function, so that a bundler can drop an unused table with them. */
  constructor(checks: () => Checks<Settings>) {
    this.#checks = checks();
    for (const name of Object.keys(this.#checks) as (keyof Settings & string)[]) {
      this.#names.set(name, name).set(snakeCase(name), name);
    }
  }

  /** The camelCase name for either spelling. The caller reads the `others` itself. */
  nameOf(spelling: string, others: readonly string[] = []): keyof Settings & string {
    const name = this.#names.get(spelling);
    if (name !== undefined) return name;
    const names = [...Object.keys(this.#checks), ...others];
    const spelt = String(spelling).includes("_") ? names.map(snakeCase) : names;
    throw new TypeError(`Unknown option "${spelling}"${suggestion(spelling, spelt)}`);
  }

  /** Whether `options` has an option that is not among its own properties, as a proxy may. */
  hasUnlisted(options: object): boolean {
    for (const name of this.#names.keys()) {
      if (name in options && !Object.hasOwn(options, name)) return true;
    }
    return false;
  }

  /** The options that are set, checked and under their camelCase names, less the `ignored`. */
  read(options: unknown, ignored?: readonly string[]): Partial<Settings> {
    const given: Partial<Settings> = {};
    if (options === undefined) return given;
    checkOptionsObject(options);
    // `for...in` does not list a getter of a class, or a property that is not enumerable. Missing
    // such a `skipKeys` would leak data, so each known name is looked up too.
    const spellings = new Set([...this.#names.keys()].filter((name) => name in options));
    for (const spelling in options) spellings.add(spelling);
    for (const spelling of spellings) {
      if (isPollution(options, spelling) || ignored?.includes(spelling)) continue;
      const name = this.nameOf(spelling, ignored);
      const value = options[spelling];
      if (value === undefined) continue;
      if (Object.hasOwn(given, name)) {
        throw new TypeError(`Option "${name}" is also given as "${snakeCase(name)}"`);
      }
      given[name] = this.#checks[name](value, spelling);
    }
    return given;
  }
}

/** Whether `value` could be options: an object, but not a list or a `Map` of them. */
export function isOptionsObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !(Symbol.iterator in value);
}

export function checkOptionsObject(
  value: unknown,
  ...advice: KnownAdvice[]
): asserts value is Record<string, unknown> {
  if (isOptionsObject(value)) return;
  throw advisedError(TypeError, `Options must be an object, not ${typeName(value)}`, ...advice);
}
