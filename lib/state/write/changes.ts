/**
 * Watches each object that is written outside the callbacks' results, and that a result refers to.
 *
 *     const table = { free: 0 };
 *     const model = { toJSON: () => ({ prices: Object.assign(table, { pro: { n: 5 } }) }) };
 *     stringifyState({ table, model });
 *
 * The walk passes `table` first, outside any result, and leaves it to the engine to read at the end.
 * Then `toJSON` adds `pro`, and its result holds the table, which becomes a reference. A table that
 * stands outside cannot be written again, and it now holds an object that the walk has not seen. So
 * this file takes a snapshot when a result first refers to it. If the table differs from that
 * snapshot when the walk ends, or from what the walk has made of it, the writer starts again.
 *
 * An object that was first written inside a result can be written again, and is left to `Refills`.
 * Only the first text of a stream is checked at its end, because a program may change its data while
 * it waits for a promise.
 */

import type { Plain } from "../../encode/copies.ts";
import type { Place } from "../../encode/place.ts";
import { toJsonOf } from "../../values/conversions.ts";
import { kindOf } from "../../values/kinds.ts";
import { roleOf } from "../../values/roles.ts";
import type { Identities } from "./identities.ts";
import { isKept, isPrimitiveMark, markName } from "./marks.ts";
import type { StateRules } from "./options.ts";
import { Refills } from "./refills.ts";
import { kindToCompare, MemberSnapshot, type Snapshot, snapshotOf, UNREAD } from "./snapshots.ts";

/** An object as it was when a result first referred to it, at `path`. */
export interface Watched {
  snapshot: Snapshot;
  path: string;
}

export type WatchList = ReadonlyMap<object, Watched>;

/** The members in a container's data, in the order of its snapshot, if that order is known. */
function membersIn(
  data: object,
  object: object,
  values: readonly unknown[],
): readonly unknown[] | undefined {
  // The snapshot of an array that has other properties too is no list of its items.
  if (Array.isArray(object) && values.length !== object.length) return undefined;
  if (data === object) return values;
  const name = markName(data);
  const mark = data as unknown[];
  if (name === "Map" || name === "Set") return mark.slice(2);
  if (name === "bare") return Object.values(mark[2] as object);
  return name === undefined && toJsonOf(object) === undefined ? Object.values(data) : undefined;
}

export class Changes {
  readonly #rules: StateRules;
  readonly #identities: Identities;
  #refills: Refills | undefined;
  #watched: Map<object, Watched> | undefined;
  #isFirstText = true;

  constructor(rules: StateRules, identities: Identities) {
    this.#rules = rules;
    this.#identities = identities;
  }

  /** Most states have no result, and so need none of this. */
  get refills(): Refills {
    return this.#refills ??= new Refills();
  }

  /** The objects from outside the results that a result of this walk refers to, if there are any. */
  get watched(): WatchList | undefined {
    return this.#watched;
  }

  /** Notes that a result refers to an object at `place`. If it stands outside, it is watched. */
  noteReference(object: object, place: Place): void {
    if (this.#isFirstText && this.#needsWatching(object)) this.#watch(object, place.path);
  }

  /**
   * Compares what the results refer to, at the end of a walk. It returns the path of a reference to
   * an object that has changed since, if there is one.
   */
  verifyReferences(): string | undefined {
    if (!this.#isFirstText || this.#refills === undefined) return undefined;
    const refilled = this.#refills.verifyAssumptions();
    if (refilled !== undefined) return refilled;
    for (const [object, { snapshot, path }] of this.#watched ?? []) {
      if (snapshot.matches()) continue;
      if (snapshot.isResized?.() || this.#isComparable(object)) return path;
    }
    return undefined;
  }

  /**
   * Whether a watched object was filled after the walk had passed it, but before its snapshot was
   * taken. The first callback that returns the object may do that. The snapshot then differs from
   * the data that the walk has made.
   */
  wasFilledEarly(walk: { dataByNumber(): object[] }): boolean {
    if (this.#watched === undefined) return false;
    const written = walk.dataByNumber();
    return [...this.#watched].some(([object, { snapshot: { values } }]) => {
      const data = written[this.#identities.numberOf(object)]!;
      const members = membersIn(data, object, values);
      if (members === undefined) return false;
      const isSame = members.length === values.length &&
        values.every((value, i) => this.#mayStandFor(members[i], value));
      return !isSame && this.#isComparable(object);
    });
  }

  /**
   * Whether an object has grown or shrunk since the first walk watched it. The second walk asks this
   * in place of `wasFilledEarly`, since a callback may replace a member with an equal one each time.
   */
  wasResizedSince(firstWalk: WatchList): boolean {
    if (this.#watched === undefined) return false;
    return [...firstWalk].some(([object, { snapshot }]) =>
      this.#snapshotOf(object)?.values.length !== snapshot.values.length
    );
  }

  /** Forgets a walk whose text will not be sent. What a later part has noted does no harm. */
  abandonText(): void {
    if (!this.#isFirstText) return;
    this.#refills = undefined;
    this.#watched = undefined;
  }

  endText(): void {
    this.#isFirstText = false;
    this.#watched = undefined;
  }

  /** Takes a snapshot of `root`, and of each object inside it. */
  #watch(root: object, path: string): void {
    const objects = [root];
    this.#watched ??= new Map();
    for (const object of objects) {
      const snapshot = this.#needsWatching(object) && this.#snapshotOf(object);
      if (!snapshot) continue;
      this.#watched.set(object, { snapshot, path });
      for (const value of snapshot.values) {
        if (typeof value === "object" && value !== null) objects.push(value);
      }
    }
  }

  /** Whether the walk may have made `data` of `value`. */
  #mayStandFor(data: unknown, value: unknown): boolean {
    if (value === UNREAD) return true;
    if (isKept(value)) return data === value;
    if (typeof value !== "object") return markName(data) !== undefined;
    if (!isKept(data) && !isPrimitiveMark(data)) return this.#identities.has(value!);
    return roleOf(value!, kindOf(value), this.#rules.roles) === "toJSON";
  }

  /** Whether an object has been written outside the results, and has no snapshot yet. */
  #needsWatching(object: object): boolean {
    return !this.refills.has(object) && !this.#watched?.has(object) && this.#identities.has(object);
  }

  /** A proxy that wraps each item anew seems to change at each read, so it cannot be compared. */
  #isComparable(object: object): boolean {
    return this.#snapshotOf(object)?.matches() ?? true;
  }

  #snapshotOf(object: object): Snapshot | undefined {
    const { roles, style: { shapes, skip } } = this.#rules;
    const kind = kindOf(object);
    const comparedAs = kindToCompare(object, kind, roleOf(object, kind, roles));
    if (comparedAs !== "plain") return comparedAs && snapshotOf(object, comparedAs, skip);
    return new MemberSnapshot(object as Plain, shapes.of(Object.keys(object)).keys, skip);
  }
}
