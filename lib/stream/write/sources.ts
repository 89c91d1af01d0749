/** The async iterables, streams and generators in a value: reading them, and closing them early. */

import { ignore } from "../../values/pending.ts";

type Step = IteratorResult<unknown>;

/** An open source. */
export interface Cursor {
  isAsync: boolean;
  next(): Step | Promise<Step>;
  close(reason: unknown): unknown;
}

function cursorOf(source: object): Cursor {
  if (source instanceof ReadableStream) {
    // Unlike its iterator, its reader can be cancelled while a read is waiting.
    const reader = source.getReader();
    return {
      isAsync: true,
      next: () => reader.read() as Promise<Step>,
      close: (reason) => reader.cancel(reason),
    };
  }
  const isAsync = Symbol.asyncIterator in source;
  const iterator = isAsync
    ? (source as AsyncIterable<unknown>)[Symbol.asyncIterator]()
    : (source as Iterable<unknown>)[Symbol.iterator]();
  return { isAsync, next: () => iterator.next(), close: () => iterator.return?.() };
}

/** What a source throws as it closes has nobody to go to. */
function quietly(work: () => unknown): Promise<unknown> {
  return new Promise((resolve) => resolve(work())).catch(ignore);
}

/** An iterator that has not begun, or is waiting, cannot release a Node stream or a database cursor. */
function dispose(source: object): Promise<unknown> {
  return quietly(() => (source as Partial<AsyncDisposable>)[Symbol.asyncDispose]?.());
}

/** The sources of one stream that have not been read to their ends. */
export class Sources {
  /** Each has its cursor once reading it has begun. */
  readonly #open = new Map<object, Cursor | undefined>();
  #stop: { reason: unknown } | undefined;

  add(source: object): void {
    if (!this.#open.has(source)) this.#open.set(source, undefined);
    if (this.#stop) this.closeAll(this.#stop.reason);
  }

  begin(source: object): Cursor {
    const cursor = cursorOf(source);
    this.#open.set(source, cursor);
    return cursor;
  }

  finish(source: object): void {
    this.#open.delete(source);
  }

  /** Closes these and any that are added later. */
  closeAll(reason: unknown): Promise<unknown> {
    this.#stop = { reason };
    const all = [...this.#open].reverse();
    this.#open.clear();
    return Promise.all(all.flatMap(([source, cursor]) => [
      quietly(() => (cursor ?? cursorOf(source)).close(reason)),
      dispose(source),
    ]));
  }
}
