/** Reading state from the body of a response, as its lines arrive. */

import { LINE_FEED } from "../../text/chars.ts";
import { PartsReader } from "./parts.ts";
import type { ReadStateOptions } from "./reader.ts";

function malformed(problem: string): SyntaxError {
  return new SyntaxError(`Cannot read state: the body ${problem}`);
}

/**
 * Reads what `streamState` has written. It resolves at the first line, with promises in their
 * places. Those settle as their lines arrive, and reject if the body ends or fails first.
 * {@linkcode ReadStateOptions} describes the options.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { parseStateStream, streamState } from "@json-xs/core/state";
 *
 * const { body } = new Response(streamState({ at: Promise.resolve(new Date(0)) }));
 * const state = await parseStateStream(body) as { at: Promise<Date> };
 * assertEquals(await state.at, new Date(0));
 * ```
 *
 * @throws {SyntaxError} If the body is absent, or does not begin with state.
 */
export function parseStateStream(
  body: ReadableStream<Uint8Array> | null,
  options?: ReadStateOptions,
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const parts = new PartsReader(options);
    const reader = body?.getReader();
    const decoder = new TextDecoder("utf-8", { fatal: true });
    let line = "";
    let started = false;

    /** Adds bytes to the line. A call with no bytes says that the body is over. */
    function add(bytes?: Uint8Array): void {
      try {
        line += decoder.decode(bytes, { stream: !!bytes });
      } catch {
        throw malformed(bytes ? "is not UTF-8" : "ends inside a character");
      }
    }

    function endLine(): void {
      if (line.trim() !== "") {
        if (started) parts.readPart(line);
        else resolve(parts.readFirst(line));
        started = true;
      }
      line = "";
    }

    function addChunk(chunk: Uint8Array): void {
      let start = 0;
      for (let end = chunk.indexOf(LINE_FEED); end >= 0; end = chunk.indexOf(LINE_FEED, start)) {
        add(chunk.subarray(start, end + 1));
        endLine();
        start = end + 1;
      }
      add(chunk.subarray(start));
    }

    /** Reads until the body ends, or until it goes on although no promise is waiting. */
    async function readLines(): Promise<void> {
      for (;;) {
        // Reading once more after the last part lets the connection end by itself.
        const chunk = (await reader?.read())?.value;
        if (chunk === undefined || (started && !parts.isWaiting)) break;
        addChunk(chunk);
      }
      add();
      // The text of `stringifyState` has no line feed. A part that lacks its own has been cut off.
      if (!started) endLine();
    }

    /** Rejects whatever has not settled yet. After a whole body, that is nothing. */
    function finish(reason: unknown): Promise<void> | undefined {
      reject(reason);
      parts.rejectAll(reason);
      return reader?.cancel();
    }

    readLines().then(
      () => finish(malformed(started ? "ended before this arrived" : "is empty")),
      finish,
    ).catch(() => {});
  });
}
