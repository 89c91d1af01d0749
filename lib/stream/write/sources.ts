/** The async iterables, streams and generators in a value: reading them, and closing them early. */

import { methodOf } from "../../values/conversions.ts";
import { ignore } from "../../errors/ignore.ts";

type Step = IteratorResult<unknown>;

/** A source that is being read. */
export interface Cursor {
  isAsync: boolean;
  /**
   * The object that reading uses up. For a generator that is the generator, but for a collection it
   * is only one iterator.
   */
  consumes: object;
  next(): Step | Promise<Step>;
  close(reason: unknown): unknown;
}

/** A Node stream, a `readline` or the like. */
interface Emitter {
  on(event: "error", listener: (error: unknown) => void): unknown;
}

function isEmitter(source: object): source is Emitter {
  return methodOf(source, "on") !== undefined && methodOf(source, "emit") !== undefined;
}

/** Begins to read a source, or any other iterable. */
export function cursorOf(source: object): Cursor {
  if (source instanceof ReadableStream) {
    // Unlike its iterator, its reader can be cancelled while a read is waiting.
    const reader = source.getReader();
    return {
      isAsync: true,
      consumes: source,
      next: () => reader.read() as Promise<Step>,
      close: (reason) => reader.cancel(reason),
    };
  }
  const isAsync = Symbol.asyncIterator in source;
  const iterator = isAsync
    ? (source as AsyncIterable<unknown>)[Symbol.asyncIterator]()
    : (source as Iterable<unknown>)[Symbol.iterator]();
  return {
    isAsync,
    consumes: isEmitter(source) ? source : iterator,
    next: () => iterator.next(),
    close: () => iterator.return?.(),
  };
}

/**
 * Runs `work`, and ignores its failure. There is nobody to tell if a source throws while it closes.
 */
function quietly(work: () => unknown): Promise<unknown> {
  return new Promise((resolve) => resolve(work())).catch(ignore);
}

/**
 * Releases a source by its own method. Closing its iterator does not release a Node stream or a
 * database cursor if that iterator has not begun or is waiting.
 */
function dispose(source: object): unknown {
  const older = isEmitter(source) && (methodOf(source, "destroy") ?? methodOf(source, "close"));
  const method = methodOf(source, Symbol.asyncDispose) ?? older;
  return method && method.call(source);
}

/** What is known of a source that has not been read to its end. */
interface OpenSource {
  cursor?: Cursor;
  /** The error that it has emitted before its turn came. */
  failure?: { error: unknown };
}

/** The sources of one stream. */
export class Sources {
  readonly #open = new Map<object, OpenSource>();
  /** The sources that have been read or closed, and the iterators of those that have been begun. */
  readonly #spent = new WeakSet<object>();
  #stop: { reason: unknown } | undefined;

  /** Takes charge of a source whose turn has not come, and says whether it is new. */
  add(source: object): boolean {
    if (this.#open.has(source) || this.#spent.has(source)) return false;
    const open: OpenSource = {};
    this.#open.set(source, open);
    if (isEmitter(source)) this.#listen(source, open);
    if (this.#stop) this.close([source], this.#stop.reason);
    return true;
  }

  /**
   * An emitter does not wait for its turn. An `error` event with no listener ends the process, and
   * a `readline` loses the lines, and the end, that come before it has an iterator.
   */
  #listen(source: Emitter, open: OpenSource): void {
    try {
      source.on("error", (error) => open.failure ??= { error });
      open.cursor = cursorOf(source);
    } catch (error) {
      open.failure = { error };
    }
  }

  /** The cursor of a source whose turn has come, or `undefined` if its items are gone already. */
  begin(source: object): Cursor | undefined {
    if (this.#spent.has(source)) return undefined;
    this.add(source);
    const open = this.#open.get(source)!;
    if (open.failure) throw open.failure.error;
    open.cursor ??= cursorOf(source);
    const { cursor } = open;
    if (this.#spent.has(cursor.consumes)) return undefined;
    this.#spent.add(cursor.consumes);
    return cursor;
  }

  /** Lets go of a source that has ended by itself. */
  finish(source: object): void {
    this.#open.delete(source);
  }

  /** Closes those of `sources` that are still open. */
  close(sources: object[], reason?: unknown): Promise<unknown> {
    const closings: Promise<unknown>[] = [];
    for (const source of sources) {
      const open = this.#open.get(source);
      if (open === undefined) continue;
      this.#open.delete(source);
      this.#spent.add(source);
      closings.push(quietly(() => (open.cursor ?? cursorOf(source)).close(reason)));
      closings.push(quietly(() => dispose(source)));
    }
    return Promise.all(closings);
  }

  /** Closes all, the innermost first, and any that are added later. */
  closeAll(reason?: unknown): Promise<unknown> {
    this.#stop ??= { reason };
    return this.close([...this.#open.keys()].reverse(), reason);
  }
}
