/**
 * Tells an object that is shared from one that a callback has filled again.
 *
 * Two `toJSON` methods may return the same nested array. If it holds the same both times, it is
 * shared, and the second is a reference. If it is a scratch array, each must arrive as it was.
 *
 * Only a comparison can tell the two apart, and comparing a large lookup table for each of many
 * rows would take quadratic time. So comparisons are paid for by useful work: writing an object
 * earns some comparisons of it, and writing a reference earns the comparison of some members. Of an
 * object that cannot be paid for, only a few members are compared. docs/state.md states that limit.
 */

import type { Skip } from "../values/conversions.ts";
import { type Snapshot, snapshotOf } from "./snapshots.ts";

/** How many members any state may compare for free. That is enough to keep a small state exact. */
const FREE_MEMBERS = 50_000;
/** How many comparisons an object earns when it is first written. */
const FIRST_COMPARISONS = 8;
/** How many it earns when it is written again, and so is known to be refilled. */
const LATER_COMPARISONS = 64;
/** How many members may be compared at each reference, beyond those comparisons. */
const MEMBERS_AT_ONCE = 128;
/** How many members each reference saves up, so that a large object is compared now and then. */
const MEMBERS_SAVED = 8;

/** An object as it was written at one place in the text. */
export class Revision {
  /** There is none while the object is still being written. */
  snapshot: Snapshot | undefined;
  /** The revisions of the objects that it holds. */
  readonly inner: Revision[] = [];
  /** Whether the object, or one inside it, is known to have changed since. */
  isOutdated = false;
  /** The last round in which no change was found in it. */
  round = 0;
  /** The members that references to it have saved up, and how many a whole comparison needs. */
  saved = 0;
  needed = 0;
  /** The last comparison that reached it, and the revision from which that comparison came. */
  comparison = 0;
  reachedFrom: Revision | undefined;

  constructor(readonly object: object, public comparisonsLeft: number) {}
}

/** Watches the objects that have been written inside the results of callbacks. */
export class Refills {
  readonly #skip: Skip;
  readonly #latest = new Map<object, Revision>();
  /** How many callbacks have returned objects. Between two of them, nothing is compared twice. */
  #round = 0;
  #comparisons = 0;
  #freeMembers = FREE_MEMBERS;

  constructor(skip: Skip) {
    this.#skip = skip;
  }

  nextRound(): void {
    this.#round++;
  }

  /** Notes that an object is about to be written, for the first time or again. */
  begin(object: object, isRefilled: boolean): Revision {
    const revision = new Revision(object, isRefilled ? LATER_COMPARISONS : FIRST_COMPARISONS);
    this.#latest.set(object, revision);
    return revision;
  }

  /** Notes what the object holds, now that it has been written to its end. */
  end(revision: Revision): void {
    revision.snapshot = snapshotOf(revision.object, this.#skip);
    revision.round = this.#round;
    for (const value of revision.snapshot.values) {
      const inner = typeof value === "object" ? this.#latest.get(value!) : undefined;
      if (inner !== undefined) revision.inner.push(inner);
    }
  }

  /** Whether an object, or one inside it, is found to have changed since it was last written. */
  isRefilled(object: object): boolean {
    const revision = this.#latest.get(object);
    if (revision === undefined) return false;
    if (!revision.isOutdated && revision.round !== this.#round) {
      // Each object on the way to the change has to be written again too.
      for (let each = this.#findChange(revision); each !== undefined; each = each.reachedFrom) {
        each.isOutdated = true;
      }
    }
    return revision.isOutdated;
  }

  /** The first revision in `root` that has changed. The nearest objects are compared first. */
  #findChange(root: Revision): Revision | undefined {
    let allowance = MEMBERS_AT_ONCE + withdraw(root), members = 0;
    const queue = [root], comparison = root.comparison = ++this.#comparisons;
    root.reachedFrom = undefined;
    for (const revision of queue) {
      const { snapshot } = revision;
      if (snapshot === undefined) continue;
      members += snapshot.size;
      if (revision.comparisonsLeft > 0) revision.comparisonsLeft--;
      else if (snapshot.size <= allowance) allowance -= snapshot.size;
      else if (snapshot.size <= this.#freeMembers) this.#freeMembers -= snapshot.size;
      else if (snapshot.samplesMatch()) continue;
      else return revision;
      if (!snapshot.matches()) return revision;
      for (const inner of revision.inner) {
        if (inner.isOutdated) return revision;
        if (inner.comparison === comparison || inner.round === this.#round) continue;
        inner.comparison = comparison;
        inner.reachedFrom = revision;
        queue.push(inner);
      }
    }
    root.needed = Math.max(root.needed, members);
    for (const revision of queue) revision.round = this.#round;
    return undefined;
  }
}

/** Adds one reference's savings to a revision, and takes them all out once they are enough. */
function withdraw(revision: Revision): number {
  const saved = revision.saved + MEMBERS_SAVED, isEnough = saved >= revision.needed;
  revision.saved = isEnough ? 0 : saved;
  return isEnough ? saved : 0;
}
