/** What the writers share for promises and for streams that fail. */

import { ignore } from "../errors/ignore.ts";
import { methodOf } from "../values/conversions.ts";
import { kindOf } from "../values/kinds.ts";

type OnResult = (result: unknown) => void;

/** The earlier handlers of one pending promise, whose streams are still at work. */
type Waiting = Map<Lifetime, OnResult>;

/** The time for which a stream is at work. A stream gives each promise one handler at most. */
export class Lifetime {
  /** The lists in which the stream waits. This is `undefined` once it has ended. */
  #lists: Set<Waiting> | undefined = new Set();

  join(list: Waiting, onResult: OnResult): void {
    if (this.#lists === undefined) return;
    list.set(this, onResult);
    this.#lists.add(list);
  }

  leave(list: Waiting): void {
    this.#lists?.delete(list);
    list.delete(this);
  }

  end(): void {
    for (const list of this.#lists ?? []) this.leave(list);
    this.#lists = undefined;
  }
}

interface Handler {
  onResult: OnResult;
  lifetime: Lifetime | undefined;
  earlier: Waiting | undefined;
}

/** What to do with the result of each pending promise. */
export type ResultHandlers = WeakMap<object, Handler>;

const unwanted: ResultHandlers = new WeakMap();

/** Keeps a promise's rejection from ending the process. Whoever awaits it still gets the rejection. */
export function handleRejection(value: unknown): void {
  if (typeof value === "object" && value !== null) handleResult(value, unwanted, ignore);
}

/**
 * Does what `handleRejection` does, and gives the promise's result to `onResult`. Once a later call
 * has given another function, this one stays only for its `lifetime`. So a promise that stays
 * pending, such as a server's `finished`, keeps at most one finished stream in memory.
 *
 * No `then` of a library's is called, since that is what starts a query of Drizzle or postgres.js.
 */
export function handleResult(
  promise: object,
  handlers: ResultHandlers,
  onResult: OnResult,
  lifetime?: Lifetime,
): void {
  try {
    // Bluebird reports unhandled rejections by itself.
    if (kindOf(promise) !== "Promise") {
      methodOf(promise, "suppressUnhandledRejections")?.call(promise);
      return;
    }
    const last = handlers.get(promise);
    if (last === undefined) react(promise, handlers);
    handlers.set(promise, { onResult, lifetime, earlier: last && stillAtWork(last) });
  } catch {
    // It only looks like a promise, as a proxy of one does, and cannot be watched.
  }
}

function stillAtWork({ onResult, lifetime, earlier }: Handler): Waiting | undefined {
  if (lifetime === undefined) return earlier;
  const waiting = earlier ?? new Map();
  lifetime.join(waiting, onResult);
  return waiting;
}

/** Removes the handlers of a promise that has settled, so that no long stream keeps them. */
function takeHandlers(promise: object, handlers: ResultHandlers): OnResult[] {
  const { onResult, earlier } = handlers.get(promise)!;
  const all = [...earlier?.values() ?? [], onResult];
  handlers.delete(promise);
  earlier?.forEach((_, lifetime) => lifetime.leave(earlier));
  return all;
}

/** This is a function of its own, so that its closures cannot keep the first handler alive. */
function react(promise: object, handlers: ResultHandlers): void {
  const onFulfilled = (result: unknown): void => {
    for (const each of takeHandlers(promise, handlers)) {
      try {
        each(result);
      } catch {
        // If the result is written, the writer meets the same fault and reports it.
      }
    }
  };
  Promise.prototype.then.call(promise, onFulfilled, () => void takeHandlers(promise, handlers));
}

/**
 * The milliseconds that a response's body waits between its last chunk and its error. The servers
 * of Node, Bun and workerd destroy the connection at an error, with all that they have not sent
 * yet.
 */
export const TIME_TO_SEND = 10;
