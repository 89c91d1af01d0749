/**
 * Keeps track of the promises and the sources in a value that is being streamed, so that no promise
 * rejects unhandled and every source is closed.
 *
 * Where all that is searched is also written, a search costs no more than the output does. A
 * replacer may drop a large object that all rows share, and `allowBlessed` may write `null` for a
 * map or a set. So there the watcher may pass objects over.
 */

import type { Encoder } from "../../encode/encoder.ts";
import type { Settings } from "../../options/coder.ts";
import { hasContents } from "../../values/conversions.ts";
import { type Kind, lineageOf } from "../../values/kinds.ts";
import { Lifetime, type ResultHandlers } from "../../promises/pending.ts";
import { roleOf } from "../../values/roles.ts";
import { watchOutsideInstances } from "../../promises/unwritten.ts";
import {
  type Action,
  type Glance,
  isCollection,
  type Search,
  Watcher,
} from "../../promises/watcher.ts";
import { Sources } from "./sources.ts";
import { PIECE_LENGTH, SizeEstimator } from "./size_estimator.ts";

/**
 * Under a replacer, a row of up to this size is estimated instead of searched, which is much
 * faster. The limit is low, because a dropped object that the rows share is estimated again for each
 * row.
 */
const ROW_SIZE = 2048;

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

/** All streams share this table, so that a promise has one reaction for all of them. */
const handlers: ResultHandlers = new WeakMap();

/** Whether `allowBlessed` writes `null` for a map or a set, since no other option covers it. */
function isWrittenAsNull(object: object, kind: Kind, settings: Settings): boolean {
  if (!settings.allowBlessed || (kind !== "Map" && kind !== "Set")) return false;
  if (settings.allowTags && lineageOf(Object.getPrototypeOf(object)).exact) return false;
  return !(settings.convertBlessedUniversally && hasContents(object, kind));
}

export class PendingValues {
  readonly sources: Sources = new Sources();
  readonly #encoder: Encoder;
  readonly #estimator: SizeEstimator;
  readonly #watcher = new Watcher();
  readonly #lifetime = new Lifetime();
  readonly #skipped = new Watcher();
  /** A promise whose result leads back to it would otherwise be tracked without end. */
  readonly #obstacles = new WeakSet<object>();
  /** The owner of what is being written. A promise's callback must use its own owner instead. */
  #owner = newOwner();
  #item: unknown;

  constructor(encoder: Encoder) {
    this.#encoder = encoder;
    const { dialect, settings } = encoder;
    this.#estimator = settings.replacer
      ? new SizeEstimator(dialect, ROW_SIZE, this.#watcher)
      : new SizeEstimator(dialect, PIECE_LENGTH);
  }

  /** From now on, no promise in `value` rejects unhandled, and each source in it will be closed. */
  track(value: unknown): void {
    if (typeof value === "object") this.#watcher.watch(value, this.#searchFor(this.#owner));
  }

  /** Does the same for the item of a source, even if that object has been searched before. */
  trackItem(item: unknown): void {
    this.#item = item;
    if (typeof item === "object") this.#watcher.watchRow(item!, this.#searchFor(this.#owner));
  }

  /**
   * Notes that a container is written, so that it is searched whenever a row holds it again. If a
   * callback has made it, no search has seen it yet.
   */
  open(container: object, isFromCallback: boolean): void {
    if (isFromCallback) this.track(container);
    if (container !== this.#item) this.#watcher.forget(container);
  }

  /** Takes a quick look at a value. The coder can write one that is `"ready"` as one piece. */
  glanceAt(value: unknown): Glance {
    // A replacer may put anything in a value's place.
    if (this.#encoder.dialect.replacer !== undefined) return "unknown";
    return this.#glanceFor(this.#owner, value);
  }

  /** Makes the next item of a source the owner of what is found, until `endItem`. */
  beginItem(): void {
    this.#owner = newOwner(this.#owner);
  }

  /**
   * Closes the item's unread sources. Those that a replacer drops would pile up in a long export.
   */
  endItem(): void {
    const item = this.#owner;
    this.#owner = item.outer!;
    item.isWritten = true;
    if (item.sources.length > 0) this.sources.close(item.sources);
  }

  /** Closes every source, and any that is found later. */
  end(reason?: unknown): Promise<unknown> {
    this.#lifetime.end();
    return this.sources.closeAll(reason);
  }

  #glanceFor(owner: Owner, value: unknown): Glance {
    const obstacle = this.#estimator.obstacleIn(value);
    // An estimate runs getters, and a getter may make a new promise or source that nobody else sees.
    if (typeof obstacle === "object" && !this.#obstacles.has(obstacle)) {
      this.#obstacles.add(obstacle);
      this.#watcher.watch(obstacle, this.#searchFor(owner));
    }
    return obstacle === undefined ? "ready" : "unknown";
  }

  #searchFor(owner: Owner): Search {
    return owner.search ??= {
      isWritten: this.#encoder.settings.replacer === undefined,
      handlers,
      lifetime: this.#lifetime,
      visit: (object, kind) => this.#visit(object, kind, owner),
      glanceAt: (item) => this.#glanceFor(owner, item),
      skip: this.#encoder.dialect.style.skip,
      // A source under a skipped key, such as a socket, is not ours to close.
      onSkipped: (skipped) => watchOutsideInstances(skipped, this.#skipped),
    };
  }

  /** Does what `#actionFor` says, but gives a collection that becomes `null` a search of its own. */
  #visit(object: object, kind: Kind, owner: Owner): Action {
    const { settings } = this.#encoder;
    const action = this.#actionFor(object, kind, owner);
    if (action !== "enter" || settings.replacer || !isWrittenAsNull(object, kind, settings)) {
      return action;
    }
    // This search makes no estimates, since no account would pay for listing a large dictionary's keys.
    const { skip, onSkipped } = this.#searchFor(owner);
    const search: Search = {
      handlers,
      lifetime: this.#lifetime,
      visit: (inner, innerKind) => this.#actionFor(inner, innerKind, owner),
      skip,
      onSkipped,
    };
    if (object === this.#item) this.#watcher.watchRow(object, search);
    else this.#watcher.watch(object, search);
    return "leave";
  }

  #actionFor(object: object, kind: Kind, owner: Owner): Action {
    const { dialect, settings } = this.#encoder;
    const role = roleOf(object, kind, dialect.roles);
    const isNewSource = role === "source" && this.sources.add(object);
    if (isNewSource) {
      if (owner.isWritten) this.sources.close([object]);
      else owner.sources.push(object);
      return "new source";
    }
    // What a toJSON hides is not ours to close, nor is the inside of an instance that is not
    // written.
    if (role !== "itself") return "leave";
    return settings.convertBlessedUniversally || isCollection(kind) ? "enter" : "leave";
  }
}
