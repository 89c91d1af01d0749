/**
 * Tells an object that is shared from one that a callback has filled again.
 *
 * Two `toJSON` methods may return the same nested array. If it holds the same both times, it is
 * shared, and the second is a reference. If it is a scratch array, each must arrive as it was.
 *
 * Only a comparison can tell the two apart, and comparing a large lookup table for each of many
 * rows would take quadratic time. So past a budget, a large object that has not been changing is
 * taken to be shared, and `findStalePath` makes sure of that when the text ends. Its length or
 * size is still looked at each time.
 */

import type { Place } from "../encode/place.ts";
import type { Snapshot } from "./snapshots.ts";

/** How many members one state may compare without finding a change. */
const BUDGET = 2_000_000;
/** So many members are compared at each reference, whatever is left of the budget. */
const FEW_MEMBERS = 128;
/** How many comparisons past the budget an object earns when it is written, and written again. */
const FIRST_COMPARISONS = 16, COMPARISONS_A_CHANGE = 256;

/** An object as it was written at one place in the text. */
export class Revision {
  snapshot: Snapshot | undefined;
  /** The revisions of the objects that it holds. There are none while it is being written. */
  inner: Revision[] | undefined;
  /** Whether the object, or one inside it, is known to have changed since. */
  isOutdated = false;
  /** The last round in which no change was found in it. */
  round = 0;
  /** The last comparison that reached it, and the revision from which that comparison came. */
  comparison = 0;
  reachedFrom: Revision | undefined;
  /** All that a whole comparison of it has reached. Going through a list is twice as fast. */
  whole: { snapshots: Snapshot[]; members: number } | undefined;

  comparisonsLeft: number;

  constructor(comparisonsLeft: number) {
    this.comparisonsLeft = comparisonsLeft;
  }
}

/** Watches the objects that have been written inside the results of callbacks. */
export class Refills {
  readonly #latest = new Map<object, Revision>();
  /** What has been taken to be shared, with the path of the first reference that relied on it. */
  readonly #assumed = new Map<Revision, string>();
  /** How many callbacks have returned objects. Between two of them, nothing is compared twice. */
  #round = 0;
  #comparisons = 0;
  #budget = BUDGET;

  nextRound(): void {
    this.#round++;
  }

  /** Notes that an object is about to be written, for the first time or again. */
  begin(object: object): Revision {
    const left = this.#latest.get(object)?.comparisonsLeft;
    const revision = new Revision(
      left === undefined ? FIRST_COMPARISONS : left + COMPARISONS_A_CHANGE,
    );
    this.#latest.set(object, revision);
    return revision;
  }

  /** Notes that an object, whose `snapshot` has been taken, has been written to its end. */
  end(revision: Revision): void {
    revision.round = this.#round;
    revision.inner = [];
    for (const value of revision.snapshot!.values) {
      const inner = typeof value === "object" ? this.#latest.get(value!) : undefined;
      if (inner !== undefined) revision.inner.push(inner);
    }
  }

  has(object: object): boolean {
    return this.#latest.has(object);
  }

  /** Whether an object, or one inside it, is found to have changed since it was last written. */
  isRefilled(object: object, place: Place): boolean {
    const revision = this.#latest.get(object);
    if (revision === undefined) return false;
    if (!revision.isOutdated && revision.round !== this.#round) {
      // Each object on the way to the change has to be written again too.
      const changed = this.#budget > 0
        ? this.#compareWhole(revision)
        : this.#compareCheaply(revision, place);
      for (let each = changed; each !== undefined; each = each.reachedFrom) each.isOutdated = true;
    }
    return revision.isOutdated;
  }

  /** The path of an object that was taken to be shared and has changed, if there is one. */
  findStalePath(): string | undefined {
    this.nextRound();
    for (const [revision, path] of this.#assumed) {
      if (revision.isOutdated || this.#compareWhole(revision)) return path;
    }
    return undefined;
  }

  /** Compares all that is in `root`, and charges the budget if nothing has changed. */
  #compareWhole(root: Revision): Revision | undefined {
    if (root.whole?.snapshots.every((each) => each.matches())) {
      this.#budget -= root.whole.members;
      root.round = this.#round;
      return undefined;
    }
    const reached = [root], snapshots: Snapshot[] = [];
    const changed = this.#findChange(reached, ({ snapshot }) => snapshots.push(snapshot!) > 0);
    if (changed !== undefined) return changed;
    const members = snapshots.reduce((sum, { size }) => sum + size - 1, 0);
    if (members <= FEW_MEMBERS) return undefined;
    this.#budget -= members;
    if (snapshots.length === reached.length) root.whole = { snapshots, members };
    return undefined;
  }

  /**
   * Past the budget, compares only what is small, new or known to change. The rest is taken to be
   * shared by the reference at `place`.
   */
  #compareCheaply(root: Revision, place: Place): Revision | undefined {
    let allowance = FEW_MEMBERS;
    return this.#findChange([root], (revision) => {
      const snapshot = revision.snapshot!;
      if (revision.comparisonsLeft > 0) {
        revision.comparisonsLeft--;
        allowance += FEW_MEMBERS * revision.inner!.length;
        return true;
      }
      if (snapshot.size <= allowance) {
        allowance -= snapshot.size;
        return true;
      }
      if (!this.#assumed.has(revision)) this.#assumed.set(revision, place.path);
      return snapshot.isResized?.() ?? false;
    });
  }

  /**
   * The first revision that has changed, nearest first. `reached` begins with the root, and gets
   * the revisions inside each one that `shouldCompare` accepts.
   */
  #findChange(
    reached: Revision[],
    shouldCompare: (revision: Revision) => boolean,
  ): Revision | undefined {
    const root = reached[0]!, comparison = root.comparison = ++this.#comparisons;
    root.reachedFrom = undefined;
    for (const revision of reached) {
      const { snapshot, inner } = revision;
      if (inner === undefined || revision.round === this.#round) continue;
      if (!shouldCompare(revision)) continue;
      if (!snapshot!.matches()) return revision;
      for (const each of inner) {
        if (each.isOutdated) return revision;
        if (each.comparison === comparison) continue;
        each.comparison = comparison;
        each.reachedFrom = revision;
        reached.push(each);
      }
    }
    for (const revision of reached) revision.round = this.#round;
    return undefined;
  }
}
