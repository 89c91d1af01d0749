/** What the writers share for promises and for streams that fail. */

import { methodOf } from "./conversions.ts";
import { kindOf } from "./kinds.ts";

export function ignore(): void {}

/** What to do with the result of each pending promise. */
export type ResultHandlers = WeakMap<object, (result: unknown) => void>;

const unwanted: ResultHandlers = new WeakMap();

/** Keeps a promise's rejection from ending the process. Whoever awaits it still gets the rejection. */
export function handleRejection(value: unknown): void {
  if (typeof value === "object" && value !== null) handleResult(value, unwanted, ignore);
}

/**
 * Does what `handleRejection` does, and gives the promise's result to `onResult`. That takes the
 * place of any earlier function in `handlers`. So a promise that stays pending, such as a server's
 * `finished`, keeps only the last stream that has met it in memory.
 *
 * No `then` of a library's is called, since that is what starts a query of Drizzle or postgres.js.
 */
export function handleResult(
  promise: object,
  handlers: ResultHandlers,
  onResult: (result: unknown) => void,
): void {
  try {
    // Bluebird reports unhandled rejections by itself.
    if (kindOf(promise) !== "Promise") {
      methodOf(promise, "suppressUnhandledRejections")?.call(promise);
      return;
    }
    if (!handlers.has(promise)) react(promise, handlers);
    handlers.set(promise, onResult);
  } catch {
    // It only looks like a promise, as a proxy of one does, and cannot be watched.
  }
}

/** This is a function of its own, so that its closures cannot keep the first handler alive. */
function react(promise: object, handlers: ResultHandlers): void {
  const onFulfilled = (result: unknown): void => {
    const handler = handlers.get(promise)!;
    handlers.delete(promise);
    try {
      handler(result);
    } catch {
      // If the result is written, the writer meets the same fault and reports it.
    }
  };
  Promise.prototype.then.call(promise, onFulfilled, () => handlers.delete(promise));
}

/**
 * The milliseconds that a response's body waits between its last chunk and its error. The servers
 * of Node, Bun and workerd destroy the connection at an error, with all that they have not sent
 * yet.
 */
export const TIME_TO_SEND = 10;
