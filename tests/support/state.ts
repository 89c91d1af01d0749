/** Writing state and reading it back, whole or as a stream. */

import {
  parseState,
  parseStateStream,
  type StateOptions,
  streamState,
  stringifyState,
} from "../../lib/state/mod.ts";
import { tags } from "./graphs.ts";
import { bytesOf } from "./inputs.ts";

/** The value after it has been written as state and read back. */
export const carried = (value: unknown, options?: StateOptions) =>
  parseState(stringifyState(value, { tags, ...options }), { tags });

export type Promises = Record<string, Promise<unknown>>;

/** A body that gives these chunks as bytes. */
export const bodyOf = (...chunks: (string | Uint8Array)[]) =>
  ReadableStream.from(chunks.map((chunk) => typeof chunk === "string" ? bytesOf(chunk) : chunk));

/** The message that a promise rejects with, or "fulfilled". */
export const reasonOf = (promise: unknown) =>
  (promise as Promise<unknown>).then(() => "fulfilled", (error) => error.message ?? error);

/** The data after it has been through `streamState` and `parseStateStream`. */
export const carriedByStream = async (data: unknown, options?: object) =>
  await parseStateStream(streamState(data, options)) as Promises;
