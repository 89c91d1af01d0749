/** What the command needs from the system: files, the standard streams and a clock. */

import { closeSync, fstatSync, openSync, readSync, type Stats } from "node:fs";
import { isatty } from "node:tty";
import { toUtf8 } from "../text/utf8.ts";
import { blocking, sinkFor } from "./descriptors.ts";

/** An open input. */
export interface Input {
  /** Its length in bytes, if it is a file. */
  size: number | undefined;
  /** Whether it is a file with contents to which standard output is written too. */
  isOutput?: boolean;
  /** The next bytes, valid until the next call; none at the end. */
  read(): Uint8Array;
  close(): void;
}

/** The command reaches the system only through this, so that a test can stand in for it. */
export interface Host {
  /** Opens a file, or standard input. */
  open(file: string | undefined): Input;
  writeOutput(bytes: Uint8Array): void;
  writeError(text: string): void;
  /** Whether a line of progress would be seen, and not be mixed up with the output. */
  showsProgress: boolean;
  now(): number;
}

const CHUNK_LENGTH = 64 * 1024;

/** Some file systems give every file the inode 0. */
function isSameFile(a: Stats, b: Stats): boolean {
  return a.ino > 0 && a.ino === b.ino && a.dev === b.dev;
}

function open(file: string | undefined): Input {
  const descriptor = file === undefined ? 0 : openSync(file, "r");
  const buffer = new Uint8Array(CHUNK_LENGTH);
  const status = fstatSync(descriptor);
  return {
    size: file !== undefined && status.isFile() ? status.size : undefined,
    isOutput: status.isFile() && status.size > 0 && isSameFile(status, fstatSync(1)),
    read: () =>
      buffer.subarray(0, blocking(() => readSync(descriptor, buffer, 0, CHUNK_LENGTH, null))),
    close: () => file === undefined ? undefined : closeSync(descriptor),
  };
}

/** The real system. Reads and writes block, which is all the backpressure that a filter needs. */
export function systemHost(): Host {
  const errors = sinkFor(2);
  return {
    open,
    writeOutput: sinkFor(1),
    writeError(text) {
      try {
        errors(toUtf8(text));
      } catch {
        // There is nowhere to report that, and the output and the status must not suffer.
      }
    },
    showsProgress: isatty(2) && !isatty(1),
    now: () => performance.now(),
  };
}
