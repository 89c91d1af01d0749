/**
 * Watches the objects that callbacks return, but that were first written outside any result, as
 * `table` is in `{ table, models }`. The engine reads those only at the end, so they cannot be
 * written again when they change. They are compared once, when the text ends.
 */

import type { Plain } from "../encode/copies.ts";
import type { Place } from "../encode/place.ts";
import { toJsonOf } from "../values/conversions.ts";
import { kindOf } from "../values/kinds.ts";
import { roleOf } from "../values/roles.ts";
import type { Identities } from "./identities.ts";
import { isKept, isPrimitiveMark, markName } from "./marks.ts";
import type { StateRules } from "./options.ts";
import type { Refills } from "./refills.ts";
import { kindToCompare, MemberSnapshot, type Snapshot, snapshotOf, UNREAD } from "./snapshots.ts";

/** An object as it was when a result first referred to it, at `path`. */
interface Watched {
  object: object;
  snapshot: Snapshot;
  path: string;
}

/** The members in a container's data, in the order of its snapshot, if that order is known. */
function membersIn(data: object, object: object): unknown[] | undefined {
  const name = markName(data), mark = data as unknown[];
  if (name === "Map" || name === "Set") return mark.slice(2);
  if (name === "bare") return Object.values(mark[2] as object);
  if (name !== undefined || toJsonOf(object) !== undefined) return undefined;
  // The snapshot of an array that has other properties too is no list of its items.
  const hasOtherKeys = Array.isArray(object) && Object.keys(object).length !== object.length;
  return hasOtherKeys ? undefined : Object.values(data);
}

export class OuterObjects {
  readonly #rules: StateRules;
  readonly #identities: Identities;
  readonly #refills: Refills;
  readonly #known = new Set<object>();
  readonly #watched: Watched[] = [];

  constructor(rules: StateRules, identities: Identities, refills: Refills) {
    this.#rules = rules;
    this.#identities = identities;
    this.#refills = refills;
  }

  /** Notes that a result refers to `root` at `place`. */
  add(root: object, place: Place): void {
    if (!this.#isNew(root)) return;
    const { path } = place, objects = [root];
    for (const object of objects) {
      if (!this.#isNew(object)) continue;
      this.#known.add(object);
      const snapshot = this.#snapshotOf(object);
      if (snapshot === undefined) continue;
      this.#watched.push({ object, snapshot, path });
      for (const value of snapshot.values) {
        if (typeof value === "object" && value !== null) objects.push(value);
      }
    }
  }

  /** The path of a reference to an object that has changed since, if there is one. */
  findStalePath(): string | undefined {
    return this.#watched.find(({ object, snapshot }) =>
      !snapshot.matches() && (snapshot.isResized?.() || this.#isComparable(object))
    )?.path;
  }

  /**
   * Whether an object was filled after the walk had passed it, but before its snapshot was taken.
   * The first callback that returns it may do that. `written` has the data of each number.
   */
  wasFilledEarly(written: object[]): boolean {
    return this.#watched.some(({ object, snapshot: { values } }) => {
      const data = written[this.#identities.numberOf(object)]!;
      const members = data === object ? values : membersIn(data, object);
      if (members === undefined) return false;
      const isSame = members.length === values.length &&
        values.every((value, i) => this.#mayStandFor(members[i], value));
      return !isSame && this.#isComparable(object);
    });
  }

  /** Whether the walk may have made `data` of `value`. */
  #mayStandFor(data: unknown, value: unknown): boolean {
    if (value === UNREAD) return true;
    if (isKept(value)) return data === value;
    if (typeof value !== "object") return markName(data) !== undefined;
    if (!isKept(data) && !isPrimitiveMark(data)) return this.#identities.has(value!);
    return roleOf(value!, kindOf(value), this.#rules.roles) === "toJSON";
  }

  #isNew(object: object): boolean {
    return !this.#known.has(object) && this.#identities.has(object) && !this.#refills.has(object);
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
