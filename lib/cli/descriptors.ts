/** Reading and writing descriptors exactly, even if another process has left them non-blocking. */

import { fstatSync, writeSync } from "node:fs";
import process from "node:process";
import { isatty } from "node:tty";
import { LINE_FEED } from "../text/chars.ts";

export type Sink = (bytes: Uint8Array) => void;
type Write = (bytes: Uint8Array) => number;

/** What `transfer` returns, or -1 if the descriptor is not ready. */
function attempt(transfer: () => number): number {
  try {
    return transfer();
  } catch (error) {
    const { code, name } = error as { code?: string; name?: string };
    // Windows reports the end of a pipe as an error.
    if (code === "EOF") return 0;
    if (code === "EAGAIN" || name === "WouldBlock") return -1;
    throw error;
  }
}

function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
}

/** Repeats a read or a write until the descriptor is ready. */
export function blocking(transfer: () => number): number {
  for (;;) {
    const count = attempt(transfer);
    if (count >= 0) return count;
    pause();
  }
}

function whole(write: Write): Sink {
  return (bytes) => {
    for (let done = 0; done < bytes.length;) done += blocking(() => write(bytes.subarray(done)));
  };
}

const LINE_BUFFER = 1024;
/** Linux writes so many bytes to a pipe all or not at all. */
const LINUX_PIPE_BUF = 4096;
const LONGEST_RUN = 64 * 1024;

/**
 * Deno's standard output has a line buffer, which each write flushes. If the descriptor is not
 * ready for that flush, the write throws even though it has taken the bytes. Retrying would repeat
 * them. So each write is given bytes for which we can tell what happened:
 *
 * - A run with no line feed is taken whole if it is smaller than the buffer, and else goes past it.
 * - Whole lines go past it, and a pipe or a local socket takes `atOnce` bytes all or not at all.
 * - A terminal may take a part of them. So it `isCautious`, and gets each line feed by itself, as
 *   does any descriptor that has once been not ready.
 */
export function pastLineBuffer(write: Write, isCautious: boolean, atOnce: number): Sink {
  const flush = (): number => write(new Uint8Array(0));
  return (bytes) => {
    for (let done = 0; done < bytes.length;) {
      const piece = nextPiece(bytes.subarray(done), isCautious ? 1 : atOnce);
      const written = attempt(() => write(piece));
      if (written >= 0) {
        done += written;
        continue;
      }
      isCautious = true;
      let wasTaken = piece.length < LINE_BUFFER;
      if (piece.at(-1) === LINE_FEED) {
        // If a network socket has taken a part of some lines, the buffer holds the rest. Only a
        // buffer that holds something can fail to be flushed.
        const flushed = attempt(flush);
        wasTaken = flushed < 0;
      }
      if (wasTaken) done += piece.length;
      pause();
      blocking(flush);
    }
  };
}

/** The whole lines among the first `most` bytes, or else the run before the first line feed. */
function nextPiece(bytes: Uint8Array, most: number): Uint8Array {
  const linesEnd = bytes.subarray(0, most).lastIndexOf(LINE_FEED) + 1;
  if (linesEnd > 0) return bytes.subarray(0, linesEnd);
  const run = bytes.subarray(0, LONGEST_RUN);
  const runEnd = run.indexOf(LINE_FEED);
  return runEnd < 0 ? run : run.subarray(0, runEnd);
}

/** Writes all that it is given to standard output (1) or standard error (2), or throws. */
export function sinkFor(descriptor: 1 | 2): Sink {
  const deno = (globalThis as { Deno?: Record<"stdout" | "stderr", { writeSync: Write }> }).Deno;
  if (deno === undefined) return whole((bytes) => writeSync(descriptor, bytes));
  if (descriptor === 2) return whole((bytes) => deno.stderr.writeSync(bytes));
  const write: Write = (bytes) => deno.stdout.writeSync(bytes);
  const status = fstatSync(1);
  const isLinuxPipe = process.platform === "linux" && status.isFIFO();
  if (status.isFile()) return whole(write);
  return pastLineBuffer(write, isatty(1), isLinuxPipe ? LINUX_PIPE_BUF : LINE_BUFFER);
}
