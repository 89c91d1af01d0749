/**
 * Watches for changes to the objects that the callbacks of one state return.
 *
 * An object that was first written inside a result is left to `Refills`, and is written again when
 * it changes. One that was first written outside, as `table` is in `{ table, models }`, cannot be,
 * since the engine reads it only at the end. It is compared once, when the first text ends. A later
 * text gets no such check, because a program may change its data while it waits.
 */

import type { Plain } from "../encode/copies.ts";
import type { Place } from "../encode/place.ts";
import { toJsonOf } from "../values/conversions.ts";
import { kindOf } from "../values/kinds.ts";
import { roleOf } from "../values/roles.ts";
import type { Identities } from "./identities.ts";
import { isKept, isPrimitiveMark, markName } from "./marks.ts";
import type { StateRules } from "./options.ts";
import { Refills } from "./refills.ts";
import { kindToCompare, MemberSnapshot, type Snapshot, snapshotOf, UNREAD } from "./snapshots.ts";

/** An object as it was when a result first referred to it, at `path`. */
interface Watched {
  snapshot: Snapshot;
  path: string;
}

/** The members in a container's data, in the order of its snapshot, if that order is known. */
function membersIn(
  data: object,
  object: object,
  values: readonly unknown[],
): readonly unknown[] | undefined {
  // The snapshot of an array that has other properties too is no list of its items.
  if (Array.isArray(object) && values.length !== object.length) return undefined;
  if (data === object) return values;
  const name = markName(data), mark = data as unknown[];
  if (name === "Map" || name === "Set") return mark.slice(2);
  if (name === "bare") return Object.values(mark[2] as object);
  return name === undefined && toJsonOf(object) === undefined ? Object.values(data) : undefined;
}

export class Changes {
  readonly #rules: StateRules;
  readonly #identities: Identities;
  #refills: Refills | undefined;
  /** The objects from outside the results that a result refers to. */
  #watched: Map<object, Watched> | undefined;
  /** The same objects, as the first walk left them. */
  #afterFirstWalk: Map<object, Watched> | undefined;
  #isFirstText = true;

  constructor(rules: StateRules, identities: Identities) {
    this.#rules = rules;
    this.#identities = identities;
  }

  /** Most states have no result, and so need none of this. */
  get refills(): Refills {
    return this.#refills ??= new Refills();
  }

  /** Whether a result may refer to an object that has been written, and need not write it again. */
  mayShare(object: object, place: Place): boolean {
    if (this.refills.isRefilled(object, place)) return false;
    if (this.#isFirstText && this.#needsWatching(object)) this.#watch(object, place.path);
    return true;
  }

  /** The path of a reference to an object that has changed since, if there is one. */
  findStalePath(): string | undefined {
    if (!this.#isFirstText || this.#refills === undefined) return undefined;
    const refilled = this.#refills.findStalePath();
    if (refilled !== undefined) return refilled;
    for (const [object, { snapshot, path }] of this.#watched ?? []) {
      if (!snapshot.matches() && (snapshot.isResized?.() || this.#isComparable(object))) {
        return path;
      }
    }
    return undefined;
  }

  /**
   * Whether an object was filled after the walk had passed it, but before its snapshot was taken.
   * The first callback that returns it may do that. In the second walk only a new size counts, since
   * a callback may replace a member with an equal one each time.
   */
  wasFilledEarly(walk: { dataByNumber(): object[] }): boolean {
    if (this.#watched === undefined) return false;
    if (this.#afterFirstWalk) {
      return [...this.#afterFirstWalk].some(([object, { snapshot }]) =>
        this.#snapshotOf(object)?.values.length !== snapshot.values.length
      );
    }
    this.#afterFirstWalk = this.#watched;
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

  /** Forgets a walk whose text will not be sent. What a later part has noted does no harm. */
  abandonText(): void {
    if (this.#isFirstText) this.#refills = this.#watched = undefined;
  }

  endText(): void {
    this.#isFirstText = false;
    this.#watched = this.#afterFirstWalk = undefined;
  }

  #watch(root: object, path: string): void {
    const objects = [root], watched = this.#watched ??= new Map();
    for (const object of objects) {
      const snapshot = this.#needsWatching(object) && this.#snapshotOf(object);
      if (!snapshot) continue;
      watched.set(object, { snapshot, path });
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

  #needsWatching(object: object): boolean {
    return !this.refills.has(object) && !this.#watched?.has(object) && this.#identities.has(object);
  }

  /** A proxy that wraps each item anew seems to change at each read, so it cannot be compared. */
  #isComparable(object: object): boolean {
    return this.#snapshotOf(object)?.matches() ?? true;
  }

  #snapshotOf(object: object): Snapshot | undefined {
    const { roles, style: { shapes } } = this.#rules, { skip } = shapes.rules;
    const kind = kindOf(object);
    const comparedAs = kindToCompare(object, kind, roleOf(object, kind, roles));
    if (comparedAs !== "plain") return comparedAs && snapshotOf(object, comparedAs, skip);
    return new MemberSnapshot(object as Plain, shapes.of(Object.keys(object)).keys, skip);
  }
}
