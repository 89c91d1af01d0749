/** What the writers share for promises and for streams that fail. */

import { methodOf } from "./conversions.ts";
import { kindOf } from "./kinds.ts";

export function ignore(): void {}

/** The promises whose rejections are known to be handled. Each reaction to one takes memory. */
const handled = new WeakSet<object>();

/**
 * Keeps a promise's rejection from ending the process. Whoever awaits it still gets the rejection.
 * No `then` of a library's is called, since that is what starts a query of Drizzle or postgres.js.
 */
export function handleRejection(value: unknown, onResult?: (result: unknown) => void): void {
  if (typeof value !== "object" || value === null) return;
  try {
    // Bluebird reports unhandled rejections by itself.
    if (kindOf(value) !== "Promise") methodOf(value, "suppressUnhandledRejections")?.call(value);
    else if (onResult !== undefined) Promise.prototype.then.call(value, onResult).catch(ignore);
    else if (!handled.has(value)) {
      handled.add(value);
      Promise.prototype.then.call(value, ignore, ignore);
    }
  } catch {
    // It only looks like a promise, as a proxy of one does, and cannot be watched.
  }
}

/**
 * The milliseconds that a response's body waits between its last chunk and its error. The servers
 * of Node, Bun and workerd destroy the connection at an error, with all that they have not sent
 * yet.
 */
export const TIME_TO_SEND = 10;
