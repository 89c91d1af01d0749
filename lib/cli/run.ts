/** One run of the command, from arguments to exit status. */

import { STREAM_FILE, USE_DASH } from "../errors/advice.ts";
import { detectEncoding } from "../decode/unicode.ts";
import { JsonDecodeError, JsonEncodeError } from "../errors/errors.ts";
import { explanationOf } from "../errors/explanation.ts";
import { type Command, parseArguments } from "./arguments.ts";
import { UsageError } from "./flags.ts";
import { HELP } from "./help.ts";
import type { Host } from "./host.ts";
import { checkDocument, readEach, readRecord, readWhole } from "./input.ts";
import { adviceOnFilter } from "./jq.ts";
import { formatterFor, Output, OutputError } from "./output.ts";
import { Progress } from "./progress.ts";
import { excerptOf, headline } from "./report.ts";
import { withAdvice } from "./wording.ts";

/** A test keeps this equal to the version in deno.json. */
const VERSION = "0.1.0";

/** Whether values are written while the input is still being read. */
function isStreamed({ from, select, names }: Command): boolean {
  return from === "json"
    ? select !== undefined && names === undefined
    : from !== "string" && from !== "none";
}

/** The input's chunks. `beforeWaiting` runs before each read, so that output keeps up. */
function* chunksOf(
  file: string | undefined,
  command: Command,
  host: Host,
  beforeWaiting: () => void,
): Generator<Uint8Array> {
  const input = host.open(file);
  const progress = new Progress(host, input.size);
  try {
    // Streamed input would go on with its own output, until the disk is full.
    if (input.isOutput && isStreamed(command) && command.to !== "none") {
      throw Object.assign(new Error("the input file is also the output file"), { code: "EINVAL" });
    }
    for (let first = true;; first = false) {
      const chunk = input.read();
      if (chunk.length === 0) break;
      if (first && command.verbose) {
        host.writeError(`input text encoding is ${detectEncoding(chunk)}\n`);
      }
      progress.add(chunk.length);
      yield chunk;
      beforeWaiting();
    }
  } finally {
    progress.clear();
    input.close();
  }
}

/** Converts one input, and tells `report` of each bad line that it skips. */
function convert(
  file: string | undefined,
  command: Command,
  host: Host,
  output: Output,
  report: (error: unknown) => void,
): void {
  const formatter = formatterFor(command);
  const { from } = command;
  const chunks = chunksOf(file, command, host, () => output.flush());
  try {
    if (command.checksOnly) {
      checkDocument(chunks, command);
    } else if (!isStreamed(command)) {
      const read = command.names ? readRecord : readWhole;
      output.add(formatter.whole(from === "none" ? null : read(chunks, command), output));
    } else {
      const take = (value: unknown): void => output.add(formatter.item(value));
      readEach(chunks, command, take, command.skipBadLines ? report : undefined);
      output.add(formatter.end());
    }
  } finally {
    chunks.return(undefined);
    // The values before a fault are written too.
    output.endDocument();
  }
}

/** Whether `error` comes from the system: a missing file, a refused permission. */
function isSystemError(error: unknown): error is Error {
  return error instanceof Error && ("code" in error || error.name === "NotCapable");
}

/** What to say of a fault in an input. Anything else is thrown again. */
function complaint(
  error: unknown,
  name: string,
  { from, select, options, checksOnly }: Command,
): string {
  if (error instanceof JsonDecodeError) {
    const wouldStream = error.code === "size" && from === "json" && !select && !checksOnly;
    const mayQuote = options.skipKeys === undefined && options.skipKeysQr === undefined;
    return headline(error, name, wouldStream ? [STREAM_FILE] : [], mayQuote) +
      (mayQuote ? excerptOf(error) : "");
  }
  if (!(error instanceof JsonEncodeError || isSystemError(error))) throw error;
  const { statement = error.message, advice = [] } = explanationOf(error) ?? {};
  // Deno asks for every permission before it opens a device, which a pipe does not need.
  const isDevice = error.name === "NotCapable" && name.startsWith("/dev/");
  const onFilter = adviceOnFilter(name, error);
  const message = isDevice
    ? withAdvice("cannot open a device", [USE_DASH])
    : withAdvice(statement, onFilter ? [onFilter] : advice);
  return `json_xs: ${name}: ${message}\n`;
}

/** Runs the command, and returns its exit status. */
export function run(args: readonly string[], host: Host): number {
  let status = 0;
  try {
    const command = parseArguments(args);
    const { action } = command;
    const output = new Output(host, action === "convert" ? command.to : "string");
    if (action !== "convert") output.add(action === "help" ? HELP : `${VERSION}\n`);
    for (const file of action === "convert" ? command.files : []) {
      const report = (error: unknown): void => {
        host.writeError(complaint(error, file ?? "<stdin>", command));
        status = 1;
      };
      try {
        convert(file, command, host, output, report);
      } catch (error) {
        report(error);
      }
    }
    output.flush();
    return status;
  } catch (error) {
    if (error instanceof UsageError) {
      host.writeError(`json_xs: ${error.message}\nTry --help.\n`);
      return 2;
    }
    if (!(error instanceof OutputError)) throw error;
    // The reader has gone, as after `| head`, and wants no more.
    if (error.isClosedPipe) return status;
    host.writeError(`json_xs: cannot write the output: ${error.message}\n`);
    return 1;
  }
}
