/** Reading the texts of a stream, from a page or from a body: the state, then each promise's part. */

import { type ReadStateOptions, stateReader } from "./reader.ts";

type Settle = (value: unknown) => void;

/** A tuple, since the names of an object's members would stay in every page's bundle. */
export type PartsReader = [
  /** Gives the value of the first text. Each later one settles its promise, unless it has before. */
  read: (text: string) => unknown,
  rejectAll: (reason: unknown) => void,
  /** The promises that have not settled, by number. */
  waiting: ReadonlyMap<unknown, unknown>,
];

export function partsReader(options: ReadStateOptions | undefined): PartsReader {
  const waiting = new Map<unknown, [reject: Settle, resolve: Settle]>();
  let wanted: typeof waiting | undefined;
  const readText = stateReader(options, (number) => {
    const promise = new Promise((resolve, reject) => waiting.set(number, [reject, resolve]));
    // The page may get round to this promise later, or never.
    promise.catch(() => {});
    return promise;
  });

  function read(text: string): unknown {
    const [, value, , number, fulfilled] = readText(text, wanted);
    wanted = waiting;
    waiting.get(number)?.[fulfilled ? 1 : 0](value);
    waiting.delete(number);
    return value;
  }

  function rejectAll(reason: unknown): void {
    for (const [reject] of waiting.values()) reject(reason);
    waiting.clear();
  }

  return [read, rejectAll, waiting];
}
