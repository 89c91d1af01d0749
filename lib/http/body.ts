/** Taking in the bytes of a body under a limit, and getting rid of one that is refused. */

import * as Advice from "../errors/advice.ts";
import { ByteCollector } from "../text/strings.ts";
import { typeName } from "../values/kinds.ts";
import { ignore } from "../errors/ignore.ts";
import { advisedBodyError, JsonBodyError } from "./error.ts";

export type BodyReader = ReadableStreamDefaultReader<Uint8Array>;

export const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/**
 * How many bytes of a refused request are read and discarded before the answer. As many again are
 * discarded after it.
 */
const MAX_DISCARDED = 4 * 1024 * 1024;
/**
 * How many milliseconds the answer waits for those bytes. A longer wait saves more connections, but
 * delays the answer.
 */
const PATIENCE = 250;
/**
 * Each read counts for at least this many bytes, so that a sender of tiny chunks cannot keep us
 * reading for long.
 */
const LEAST_CHUNK = 256;

export function bodyTooLarge(maxSize: number): JsonBodyError {
  return advisedBodyError(`The body is larger than ${maxSize} bytes`, 413, Advice.RAISE_MAX_SIZE);
}

/** The error for a stream that has failed. A framework's own limit fails it with a status. */
function failure(cause: unknown): JsonBodyError {
  const { status, statusCode = status, name, cause: inner } = Object(cause);
  if (statusCode === 413) {
    return new JsonBodyError("The body is larger than the server allows", 413, { cause });
  }
  // Node's `fetch` wraps its own timeout, and some versions of it wrap that of a signal.
  const isTimeout = /Timeout/.test(`${name} ${inner?.name}`);
  // A connection fails with an error, so any other reason has been given to `abort`.
  const isAbort = name === "AbortError" || typeof cause === "string";
  const by = isTimeout ? " by a timeout" : isAbort ? " by an abort" : "";
  return new JsonBodyError(`The body was cut off${by} before its end`, 400, { cause });
}

/**
 * Reads a whole body. It throws `tooMany()` as soon as there are more than `limit` bytes. The
 * `declared` length may be false, so it is used only to avoid copying a body that comes in one
 * chunk.
 */
export async function gather(
  reader: BodyReader,
  declared: number,
  limit: number,
  tooMany: () => JsonBodyError,
): Promise<Uint8Array> {
  let whole: Uint8Array = NO_BYTES;
  let all: ByteCollector | undefined;
  let length = 0;
  for (;;) {
    let step: ReadableStreamReadResult<Uint8Array>;
    try {
      step = await reader.read();
    } catch (cause) {
      throw failure(cause);
    }
    if (step.done) return all?.bytes ?? whole;
    const chunk = step.value;
    if (!ArrayBuffer.isView(chunk)) {
      throw new TypeError(`A body's chunks must be bytes, not ${typeName(chunk)}`);
    }
    length += chunk.length;
    if (length > limit) throw tooMany();
    if (all === undefined && length === declared && chunk.length === declared) {
      whole = chunk;
      continue;
    }
    if (all === undefined) {
      all = new ByteCollector();
      all.add(whole);
    }
    all.add(chunk);
  }
}

/** Reads and drops some bytes, and says whether the body is over. */
async function dropSome(reader: BodyReader): Promise<boolean> {
  try {
    for (let dropped = 0; dropped < MAX_DISCARDED;) {
      const { done, value } = await reader.read();
      if (done) return true;
      dropped += value.length > LEAST_CHUNK ? value.length : LEAST_CHUNK;
    }
    return false;
  } catch {
    // The sender has gone, or the server has ended the request.
    return true;
  }
}

/**
 * Drops the rest of a refused request, and resolves when it is time to answer.
 *
 * Cancelling the body at once would lose the answer, because Node's adapters then destroy the
 * socket. Leaving the rest unread would stall the connection's next request, and on workerd it
 * would reset this one. So a body is cancelled only if it is still going on long after the answer.
 */
export function discard(reader: BodyReader, reason: unknown): Promise<void> {
  return new Promise((answer) => {
    const timer = setTimeout(answer, PATIENCE);
    dropSome(reader).then(async (isOver) => {
      clearTimeout(timer);
      answer();
      if (isOver) return;
      const isOverNow = await dropSome(reader);
      if (!isOverNow) await reader.cancel(reason);
    }).catch(ignore);
  });
}
