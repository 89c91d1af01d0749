/** Reads streamed state, from a page or a body, and settles its promises as their parts come. */

import { type ReadStateOptions, StateReader } from "./reader.ts";

interface Settlers {
  resolve(result: unknown): void;
  reject(reason: unknown): void;
}

export class PartsReader {
  readonly #reader: StateReader;
  /** The promises that have not settled, by number. */
  readonly #waiting = new Map<unknown, Settlers>();

  constructor(options: ReadStateOptions | undefined) {
    this.#reader = new StateReader(options, (number) => {
      const promise = new Promise((resolve, reject) => {
        this.#waiting.set(number, { resolve, reject });
      });
      // The page may await this promise later or never, so its rejection must not go unhandled.
      promise.catch(() => {});
      return promise;
    });
  }

  /** Whether any promise has yet to settle. */
  get isWaiting(): boolean {
    return this.#waiting.size > 0;
  }

  /** The state, with promises in their places. */
  readFirst(text: string): unknown {
    return this.#reader.readFirst(text);
  }

  /** Settles the promise whose part this is, unless it has settled before. */
  readPart(text: string): void {
    const part = this.#reader.readPart(text, this.#waiting);
    if (part === undefined) return;
    const { resolve, reject } = this.#waiting.get(part.number)!;
    this.#waiting.delete(part.number);
    if (part.isFulfilled) resolve(part.value);
    else reject(part.value);
  }

  rejectAll(reason: unknown): void {
    for (const { reject } of this.#waiting.values()) reject(reason);
    this.#waiting.clear();
  }
}
