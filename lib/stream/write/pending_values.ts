/**
 * Keeps track of the promises and the sources in a value that is being streamed, so that no promise
 * rejects unhandled and every source is closed.
 *
 * Each object is searched once for the whole stream, however many rows refer to it.
 */

import type { Encoder } from "../../encode/encoder.ts";
import type { Kind } from "../../values/kinds.ts";
import { isCollection, type Search, watchPromises, watchUnwritten } from "../../values/pending.ts";
import { roleOf } from "../../values/roles.ts";
import { Sources } from "./sources.ts";
import { Scale } from "./weight.ts";

/**
 * The whole value, or one item of a source. A source belongs to the owner in which it was first
 * found. So does a source in the result of that owner's promise, whenever the promise settles.
 */
interface Owner {
  readonly outer: Owner | undefined;
  readonly sources: object[];
  isWritten: boolean;
  /** The search that gives what it finds to this owner. Most items never need one. */
  search: Search | undefined;
}

function newOwner(outer?: Owner): Owner {
  return { outer, sources: [], isWritten: false, search: undefined };
}

export class PendingValues {
  readonly sources: Sources = new Sources();
  readonly #encoder: Encoder;
  readonly #scale: Scale;
  readonly #searched = new WeakSet<object>();
  readonly #searchedAsSkipped = new WeakSet<object>();
  /** The owner of what is being written. A promise's callback must use its own owner instead. */
  #owner = newOwner();

  constructor(encoder: Encoder) {
    this.#encoder = encoder;
    this.#scale = new Scale(encoder.dialect);
  }

  /** From now on, no promise in `value` rejects unhandled, and each source in it will be closed. */
  track(value: unknown): void {
    if (typeof value === "object") this.#track(value, this.#owner);
  }

  /** The same for the item of a source, which may be the last item's object with new members. */
  trackItem(item: unknown): void {
    this.#searched.delete(item as object);
    this.track(item);
  }

  /** Whether a value is small and holds nothing pending, so that the coder can write it at once. */
  isPiece(value: unknown): boolean {
    return this.#isPiece(value, this.#owner);
  }

  /** Makes the next item of a source the owner of what is found, until `endItem`. */
  beginItem(): void {
    this.#owner = newOwner(this.#owner);
  }

  /** Closes the item's unread sources. Those that a replacer drops would pile up in a long export. */
  endItem(): void {
    const item = this.#owner;
    this.#owner = item.outer!;
    item.isWritten = true;
    if (item.sources.length > 0) this.sources.close(item.sources);
  }

  #isPiece(value: unknown, owner: Owner): boolean {
    // A replacer may put anything in a value's place. It may also drop a large object that all rows
    // share, which must not be weighed for each of them.
    if (this.#encoder.dialect.replacer !== undefined) return false;
    const obstacle = this.#scale.obstacleIn(value);
    // Weighing runs getters, and a getter may make a new promise or source that nobody else sees.
    if (typeof obstacle === "object") this.#track(obstacle, owner);
    return obstacle === undefined;
  }

  #track(value: unknown, owner: Owner): void {
    owner.search ??= {
      visit: (object, kind) => this.#visit(object, kind, owner),
      isInert: (item) => this.#isPiece(item, owner),
      skip: this.#encoder.dialect.style.shapes.rules.skip,
      // A source under a skipped key, such as a socket, is not ours to close.
      onSkipped: (skipped) => watchUnwritten(skipped, this.#searchedAsSkipped),
    };
    watchPromises(value, owner.search, this.#searched);
  }

  #visit(object: object, kind: Kind, owner: Owner): boolean {
    const { dialect, settings } = this.#encoder, role = roleOf(object, kind, dialect.roles);
    if (role === "source" && this.sources.add(object)) {
      if (owner.isWritten) this.sources.close([object]);
      else owner.sources.push(object);
    }
    // What a toJSON hides is not ours to close, nor is the inside of an instance that is not written.
    if (role !== "itself") return false;
    return settings.convertBlessedUniversally || isCollection(kind);
  }
}
