/** Reads the command line. The flags for the coder's options are in `flags.ts`. */

import { SELECT_FOR_PATH, USE_SPACE_FLAG } from "../errors/advice.ts";
import { suggestion } from "../errors/nearest.ts";
import { type Settings, settingsWith, STREAM_MAX_SIZE } from "../options/coder.ts";
import { parsePointer } from "../text/pointer.ts";
import { asUsage, checkScriptFlags, FLAGS, setOption, UsageError } from "./flags.ts";
import { HELP } from "./help.ts";
import { adviceOnFlag } from "./jq.ts";
import { withAdvice } from "./wording.ts";

const FROM = ["json", "jsonl", "concatenated", "array", "string", "none"] as const;
const TO = [
  "json-pretty",
  "json",
  "jsonl",
  "script",
  "string",
  "none",
  "json-utf-8",
  "json-utf-16le",
  "json-utf-16be",
  "json-utf-32le",
  "json-utf-32be",
] as const;
/** Perl's json_xs also has these formats, through other modules. */
const NOT_JSON =
  /^(cbor|cbor-packed|storable|storable-file|bencode|clzf|eval|yaml|dump|dumper|toml|sereal)$/;

export interface Command {
  action: "convert" | "help" | "version";
  from: typeof FROM[number];
  to: typeof TO[number];
  path: string | undefined;
  /** `undefined` stands for standard input. */
  files: (string | undefined)[];
  /** The keys of each pointer. */
  select: string[][] | undefined;
  /** The name of each pointer, if they have names. */
  names: string[] | undefined;
  /** Whether a document is only checked, and has no limit on its whole size. */
  checksOnly: boolean;
  skipBadLines: boolean;
  verbose: boolean;
  options: Partial<Settings>;
}

function choose<Format extends string>(
  flag: string,
  value: string,
  from: readonly Format[],
): Format {
  if (from.includes(value as Format)) return value as Format;
  const problem = NOT_JSON.test(value) ? "is not supported, as it is not JSON" : "is unknown";
  const nearest = NOT_JSON.test(value) ? "" : suggestion(value, from);
  throw new UsageError(
    `the format "${value}" ${problem} (${flag} takes ${from.join(", ")})${nearest}`,
  );
}

function keysOf(flag: string, pointer: string): string[] {
  const keys = parsePointer(pointer);
  if (keys) return keys;
  throw new UsageError(`${flag} takes a JSON Pointer, such as /data/items`);
}

/** Adds a `--select`, whose value is `POINTER` or `NAME=POINTER`. */
function addSelection(command: Command, value: string): void {
  const equals = value.startsWith("/") ? -1 : value.indexOf("=");
  const isNamed = equals > 0;
  const keys = keysOf("--select", isNamed ? value.slice(equals + 1) : value);
  if (command.select && isNamed !== (command.names !== undefined)) {
    throw new UsageError("--select needs a name for every pointer, or for none");
  }
  command.select ??= [];
  command.select.push(keys);
  if (!isNamed) return;
  const name = value.slice(0, equals);
  command.names ??= [];
  const { names } = command;
  if (keys.includes("*")) {
    throw new UsageError(`--select ${name} picks one value, so it takes no *`);
  }
  if (names.includes(name)) throw new UsageError(`--select has the name ${name} twice`);
  names.push(name);
}

function applyFlag(command: Command, flag: string, takeValue: () => string): void {
  const dashed = flag.replaceAll("_", "-");
  if (flag === "-f" || flag === "--from") command.from = choose(flag, takeValue(), FROM);
  else if (flag === "-t" || flag === "--to") command.to = choose(flag, takeValue(), TO);
  else if (flag === "--path") command.path = takeValue();
  else if (flag === "--select") addSelection(command, takeValue());
  else if (flag === "--skip-bad-lines") command.skipBadLines = true;
  else if (flag === "-v" || flag === "--verbose") command.verbose = true;
  else if (flag === "-h" || flag === "--help") command.action = "help";
  else if (flag === "--version") command.action = "version";
  else if (flag === "-e") throw new UsageError("-e is not supported: no code is ever evaluated");
  else if (FLAGS.has(dashed)) setOption(command.options, dashed, takeValue);
  else throw unknownFlag(flag);
}

function unknownFlag(flag: string): UsageError {
  const advice = adviceOnFlag(flag);
  if (advice) return new UsageError(withAdvice(`unknown flag ${flag}`, [advice]));
  const known = [...FLAGS.keys(), ...HELP.match(/--[a-z][a-z\d-]+(?![\w-])/g)!]
    .filter((name) => name.startsWith("--no-") || !flag.startsWith("--no-"));
  return new UsageError(
    `unknown flag ${flag}${flag.startsWith("--") ? suggestion(flag, known) : ""}`,
  );
}

function checkCombination({ from, to, path, select, skipBadLines, options }: Command): void {
  if (select && (from === "string" || from === "none")) {
    throw new UsageError("--select needs -f json, jsonl, concatenated or array");
  }
  if (skipBadLines && from !== "jsonl") throw new UsageError("--skip-bad-lines needs -f jsonl");
  if (path !== undefined && from !== "array") {
    throw new UsageError(withAdvice("--path needs -f array", [SELECT_FOR_PATH]));
  }
  if (path !== undefined) keysOf("--path", path);
  const settings = asUsage(() => settingsWith(options));
  const { indent, space } = settings;
  if (to === "jsonl" && (indent || space)) {
    throw new UsageError("--space, --pretty and --indent would break the lines of -t jsonl");
  }
  if (to === "script") checkScriptFlags(settings);
}

/**
 * A command that reformats must not change a number's value. RFC 8785 does round numbers, but its
 * input may have no repeated key: two readers could see two documents under one signature.
 */
function defaultsFor({ rfc8785 }: Partial<Settings>): Partial<Settings> {
  const exactness = rfc8785 ? { allowDupkeys: false } : { bigDecimals: "BigFloat" as const };
  return { maxSize: STREAM_MAX_SIZE, ...exactness };
}

/** Reads the arguments, or throws a `UsageError`. */
export function parseArguments(args: readonly string[]): Command {
  const command: Command = {
    action: "convert",
    from: "json",
    to: "json-pretty",
    path: undefined,
    files: [undefined],
    select: undefined,
    names: undefined,
    checksOnly: false,
    skipBadLines: false,
    verbose: false,
    options: {},
  };
  const rest = [...args];
  const files: string[] = [];
  while (rest.length > 0) {
    const arg = rest.shift()!;
    if (arg === "--") {
      files.push(...rest.splice(0));
    } else if (arg === "-" || !arg.startsWith("-")) {
      files.push(arg);
    } else {
      // The value may be attached: --to=json, -tjson, and -vtjson as well.
      const [, flag = arg, attached] = /^(--[^=]+)=(.*)$/s.exec(arg) ?? /^(-\w)(.+)$/s.exec(arg) ??
        [];
      const width = flag === "--indent" && /^\d\d?$/.exec(attached ?? rest[0] ?? "");
      if (width) {
        throw new UsageError(
          `${withAdvice("--indent takes no value", [USE_SPACE_FLAG])}, as in --space ${width}`,
        );
      }
      let unused = attached;
      applyFlag(command, flag, () => {
        const value = attached ?? rest.shift();
        if (value === undefined) throw new UsageError(`${flag} needs a value`);
        unused = undefined;
        return value;
      });
      if (unused === undefined) continue;
      if (flag.startsWith("--")) throw new UsageError(`${flag} takes no value`);
      rest.unshift("-" + unused);
    }
  }
  if (files.length > 0) command.files = files.map((file) => file === "-" ? undefined : file);
  const { from, to, select, options } = command;
  command.checksOnly = from === "json" && to === "none" && !select && !options.maxSize;
  command.options = { ...defaultsFor(command.options), ...command.options };
  checkCombination(command);
  return command;
}
