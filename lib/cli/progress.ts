/** A line on the terminal that shows how far long work has got. */

import type { Host } from "./host.ts";

/** Work that ends sooner than this, in milliseconds, shows nothing. */
const DELAY = 1000;
const INTERVAL = 250;
const ERASE_LINE = "\r\x1b[K";

export class Progress {
  readonly #host: Host;
  readonly #size: number | undefined;
  #bytes = 0;
  #due: number;
  #shown = false;

  constructor(host: Host, size: number | undefined) {
    this.#host = host;
    this.#size = size;
    this.#due = host.now() + DELAY;
  }

  add(bytes: number): void {
    const host = this.#host;
    this.#bytes += bytes;
    if (!host.showsProgress || host.now() < this.#due) return;
    const share = this.#size ? ` (${Math.floor(100 * this.#bytes / this.#size)}%)` : "";
    host.writeError(`${ERASE_LINE}${(this.#bytes / 1e6).toFixed(1)} MB read${share}`);
    this.#due = host.now() + INTERVAL;
    this.#shown = true;
  }

  clear(): void {
    if (this.#shown) this.#host.writeError(ERASE_LINE);
    this.#shown = false;
  }
}
