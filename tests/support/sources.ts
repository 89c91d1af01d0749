/** Promises and sources to put in a streamed value. */

import { pause } from "./pause.ts";

/** An async generator of these items. */
export async function* later(items: unknown[]) {
  for (const item of items) yield await item;
}

/** A promise that rejects with a `RangeError` after a timer. */
export const failing = (milliseconds = 0) =>
  pause(milliseconds).then(() => Promise.reject(new RangeError("db")));

/** A stream that never gives anything, and records whether it has been cancelled. */
export function watched() {
  const source = Object.assign(
    new ReadableStream({ cancel: () => void (source.isClosed = true) }),
    {
      isClosed: false,
    },
  ) as ReadableStream & { isClosed: boolean };
  return source;
}
