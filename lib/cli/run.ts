/** One run of the command, from arguments to exit status. */

import { detectEncoding } from "../decode/unicode.ts";
import { JsonDecodeError, JsonEncodeError } from "../errors.ts";
import { type Command, HELP, parseArguments, UsageError } from "./arguments.ts";
import type { Host } from "./host.ts";
import { readEach, readWhole } from "./input.ts";
import { printerFor, toBytes } from "./output.ts";
import { Progress } from "./progress.ts";
import { describe } from "./report.ts";

/** A test keeps this equal to the version in deno.json. */
const VERSION = "0.1.0";

/** The input's chunks. `beforeWaiting` runs before each read, so that output keeps up. */
function* chunksOf(command: Command, host: Host, beforeWaiting: () => void): Generator<Uint8Array> {
  const input = host.open(command.file);
  const progress = new Progress(host, input.size);
  try {
    for (let first = true, chunk; (chunk = input.read()).length > 0; first = false) {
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

function convert(command: Command, host: Host): void {
  const printer = printerFor(command);
  let pending = "";
  const flush = (): void => {
    const text = pending;
    pending = "";
    if (text !== "") host.writeOutput(toBytes(text, command.to));
  };
  const chunks = chunksOf(command, host, flush);
  try {
    if (command.from === "jsonl" || command.from === "array") {
      readEach(chunks, command, (value) => pending += printer.item(value));
      pending += printer.end();
    } else {
      pending = printer.whole(command.from === "none" ? null : readWhole(chunks, command));
    }
  } finally {
    // The values before a fault are written too.
    flush();
  }
}

/** Whether `error` comes from the system: a missing file, a full disk, a refused permission. */
function isSystemError(error: unknown): error is Error & { code?: string } {
  return error instanceof Error && ("code" in error || error.name === "NotCapable");
}

/** Runs the command, and returns its exit status. */
export function run(args: readonly string[], host: Host): number {
  let command: Command | undefined;
  try {
    command = parseArguments(args);
    if (command.action === "convert") convert(command, host);
    else host.writeOutput(toBytes(command.action === "help" ? HELP : `${VERSION}\n`, "string"));
    return 0;
  } catch (error) {
    if (error instanceof UsageError) {
      host.writeError(`json_xs: ${error.message}\nTry --help.\n`);
      return 2;
    }
    if (error instanceof JsonDecodeError) {
      host.writeError(describe(error, command!));
      return 1;
    }
    if (!(error instanceof JsonEncodeError || isSystemError(error))) throw error;
    // The reader has gone, as after `| head`, and wants no more.
    if (error.code === "EPIPE") return 0;
    host.writeError(`json_xs: ${command?.file ?? "<stdin>"}: ${error.message}\n`);
    return 1;
  }
}
