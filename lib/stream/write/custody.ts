/** Takes charge of the promises and the sources in a value, before their turn comes. */

import type { Encoder } from "../../encode/encoder.ts";
import type { Kind } from "../../values/kinds.ts";
import { isCollection, type Search, watchPromises, watchUnwritten } from "../../values/pending.ts";
import { roleOf } from "../../values/roles.ts";
import { Sources } from "./sources.ts";
import { Scale } from "./weight.ts";

export class Custody {
  readonly sources: Sources = new Sources();
  readonly scale: Scale;
  readonly #encoder: Encoder;
  readonly #search: Search;
  /** The sources in the order in which they were found, less those that have been released. */
  readonly #found: object[] = [];
  readonly #skipped = new WeakSet<object>();
  readonly #weighed = new WeakSet<object>();

  constructor(encoder: Encoder) {
    const { dialect } = this.#encoder = encoder;
    this.scale = new Scale(dialect, (pending) => {
      if (this.#weighed.has(pending)) return;
      this.#weighed.add(pending);
      this.adopt(pending);
    });
    this.#search = {
      visit: (object, kind) => this.#visit(object, kind),
      isInert: (item) => this.scale.isLight(item),
      skip: dialect.style.shapes.rules.skip,
      // A source there, such as a socket, is not ours to close.
      onSkipped: (value) => watchUnwritten(value, this.#skipped),
    };
  }

  /** From now on, no promise in `value` rejects unhandled, and each source will be closed. */
  adopt(value: unknown): void {
    if (typeof value === "object") watchPromises(value, this.#search);
  }

  /** How many sources have been found so far. */
  get count(): number {
    return this.#found.length;
  }

  /** Closes the unread ones among those that were found after the first `count`. */
  releaseAfter(count: number): void {
    if (this.#found.length > count) this.sources.close(this.#found.splice(count));
  }

  #visit(object: object, kind: Kind): boolean {
    const { dialect, settings } = this.#encoder, role = roleOf(object, kind, dialect.roles);
    if (role === "source" && this.sources.add(object)) this.#found.push(object);
    // What a toJSON hides is not ours to close, nor is the inside of an instance that is not written.
    if (role !== "kind") return false;
    return settings.convertBlessedUniversally || isCollection(kind);
  }
}
