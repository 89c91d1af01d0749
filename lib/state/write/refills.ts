/**
 * Tells an object that is shared from one that a callback has filled again.
 *
 *     const scratch = [0];
 *     const row = (n) => ({ toJSON: () => ({ list: scratch.fill(n) }) });
 *     stringifyState([row(1), row(1), row(2)]);
 *
 * The first row writes `scratch` as `[1]`, and a `Revision` keeps a snapshot of it. In the second
 * row the array still matches that snapshot, so the row gets a reference. In the third row it does
 * not match, so the array is written again as `[2]`, with a new revision.
 *
 * Only a comparison can tell the two cases apart, and comparing a large lookup table for each of
 * many rows would take quadratic time. So comparisons that find no change are charged to a budget.
 * Past that budget, a large object that has not been changing is assumed to be the same, and only
 * its length or size is looked at. `verifyAssumptions` compares it once more when the text ends.
 */

import type { Place } from "../../encode/place.ts";
import type { Snapshot } from "./snapshots.ts";

/** How many members one state may compare without finding a change. */
const BUDGET = 2_000_000;
/** Up to this many members are compared at each reference, whatever is left of the budget. */
const FEW_MEMBERS = 128;
/** How many free comparisons an object gets when it is first written. */
const FREE_AT_FIRST = 16;
/** How many more it gets each time that it has changed, since it will probably change again. */
const FREE_AFTER_CHANGE = 256;

/** An object as it was written at one place in the text. */
export class Revision {
  snapshot: Snapshot | undefined;
  /** The revisions of the objects that it holds. There are none while it is being written. */
  inner: Revision[] | undefined;
  /** Whether the object, or one inside it, is known to have changed since. */
  isOutdated = false;
  /** Results are numbered from 1. This is the latest one in which the object counts as unchanged. */
  unchangedInResult = 0;
  /** How often it may still be compared past the budget, however large it is. */
  freeComparisons: number;
  /** The number of the last search that reached it. */
  lastSearch = 0;
  /** The revision that holds it, on the way by which that search came. */
  reachedFrom: Revision | undefined;
  /** The snapshots of it and of all inside it. Going through a list is twice as fast as a search. */
  whole: { snapshots: Snapshot[]; members: number } | undefined;

  constructor(freeComparisons: number) {
    this.freeComparisons = freeComparisons;
  }
}

/** What a search does with a revision. It does not look inside one that it assumes to be the same. */
type Decision = "compare" | "assume";

/** Watches the objects that have been written inside the results of callbacks. */
export class Refills {
  readonly #latest = new Map<object, Revision>();
  /** What has been assumed to be the same, with the path of the first reference that relied on it. */
  readonly #assumed = new Map<Revision, string>();
  /** How many results callbacks have returned. Within one result, nothing is compared twice. */
  #resultCount = 0;
  /** How many searches for a change have begun. */
  #searchCount = 0;
  #membersLeftInBudget = BUDGET;

  /** Notes that a callback has run, and so may have changed any object. */
  beginResult(): void {
    this.#resultCount++;
  }

  /** Notes that an object is about to be written, for the first time or again. */
  begin(object: object): Revision {
    const earlier = this.#latest.get(object);
    const free = earlier ? earlier.freeComparisons + FREE_AFTER_CHANGE : FREE_AT_FIRST;
    const revision = new Revision(free);
    this.#latest.set(object, revision);
    return revision;
  }

  /** Notes that an object, whose `snapshot` has been taken, has been written to its end. */
  end(revision: Revision): void {
    revision.unchangedInResult = this.#resultCount;
    revision.inner = [];
    for (const value of revision.snapshot!.values) {
      const inner = typeof value === "object" ? this.#latest.get(value!) : undefined;
      if (inner !== undefined) revision.inner.push(inner);
    }
  }

  has(object: object): boolean {
    return this.#latest.has(object);
  }

  /** Whether `compare` has found a change in an object, or inside it, since it was last written. */
  isOutdated(object: object): boolean {
    return this.#latest.get(object)?.isOutdated === true;
  }

  /** Compares an object that a result holds at `place`, and marks what has changed as outdated. */
  compare(object: object, place: Place): void {
    const root = this.#latest.get(object);
    if (root === undefined || root.isOutdated || this.#isKnownUnchanged(root)) return;
    const changed = this.#membersLeftInBudget > 0
      ? this.#compareWhole(root)
      : this.#compareCheaply(root, place);
    // Each object on the way to the change has to be written again too.
    for (let each = changed; each !== undefined; each = each.reachedFrom) each.isOutdated = true;
  }

  /** Compares what has been assumed, and returns the path of the first that has changed, if any. */
  verifyAssumptions(): string | undefined {
    this.beginResult();
    for (const [revision, path] of this.#assumed) {
      const changed = revision.isOutdated ? revision : this.#compareWhole(revision);
      if (changed !== undefined) return path;
    }
    return undefined;
  }

  /** Compares all that is in `root`, and returns what has changed, or else charges the budget. */
  #compareWhole(root: Revision): Revision | undefined {
    if (root.whole?.snapshots.every((each) => each.matches())) {
      this.#membersLeftInBudget -= root.whole.members;
      root.unchangedInResult = this.#resultCount;
      return undefined;
    }
    const { changed, reached } = this.#search(root, () => "compare");
    if (changed !== undefined) return changed;
    const compared = reached.filter((each) => this.#needsComparing(each));
    this.#markUnchanged(reached);
    const members = compared.reduce((sum, { snapshot }) => sum + snapshot!.size - 1, 0);
    if (members <= FEW_MEMBERS) return undefined;
    this.#membersLeftInBudget -= members;
    // The search passed over what this result had already compared. A list without those objects
    // would miss a later change in them, so only a complete list is kept.
    if (compared.length === reached.length) {
      root.whole = { snapshots: compared.map(({ snapshot }) => snapshot!), members };
    }
    return undefined;
  }

  /**
   * Past the budget, compares only what is new, known to change, small or resized, and returns what
   * has changed. The reference at `place` assumes that the rest is the same.
   */
  #compareCheaply(root: Revision, place: Place): Revision | undefined {
    let membersAllowed = FEW_MEMBERS;
    const payOrAssume = (revision: Revision): Decision => {
      const snapshot = revision.snapshot!;
      if (revision.freeComparisons > 0) {
        revision.freeComparisons--;
        // A free comparison also covers the small objects directly inside.
        membersAllowed += FEW_MEMBERS * revision.inner!.length;
        return "compare";
      }
      if (snapshot.size <= membersAllowed) {
        membersAllowed -= snapshot.size;
        return "compare";
      }
      if (!this.#assumed.has(revision)) this.#assumed.set(revision, place.path);
      return snapshot.isResized?.() ? "compare" : "assume";
    };
    const { changed, reached } = this.#search(root, payOrAssume);
    if (changed === undefined) this.#markUnchanged(reached);
    return changed;
  }

  /**
   * Goes through `root` and the revisions inside it, nearest first, until one has `changed`. It
   * lists those that it has `reached`, whether it has compared them or not.
   */
  #search(
    root: Revision,
    decide: (revision: Revision) => Decision,
  ): { changed: Revision | undefined; reached: Revision[] } {
    this.#searchCount++;
    const search = this.#searchCount;
    const reached = [root];
    root.lastSearch = search;
    root.reachedFrom = undefined;
    for (const revision of reached) {
      if (!this.#needsComparing(revision)) continue;
      const decision = decide(revision);
      if (decision === "assume") continue;
      if (!revision.snapshot!.matches()) return { changed: revision, reached };
      for (const each of revision.inner!) {
        if (each.isOutdated) return { changed: revision, reached };
        if (each.lastSearch === search) continue;
        each.lastSearch = search;
        each.reachedFrom = revision;
        reached.push(each);
      }
    }
    return { changed: undefined, reached };
  }

  #markUnchanged(revisions: Revision[]): void {
    for (const revision of revisions) revision.unchangedInResult = this.#resultCount;
  }

  #isKnownUnchanged(revision: Revision): boolean {
    return revision.unchangedInResult === this.#resultCount;
  }

  /** A revision that is still being written, as in a cycle, has nothing to be compared with. */
  #needsComparing(revision: Revision): boolean {
    return revision.inner !== undefined && !this.#isKnownUnchanged(revision);
  }
}
