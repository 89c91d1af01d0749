/**
 * Watches the objects that callbacks return, but that were first written outside any result, as
 * `table` is in `{ table, models }`. The engine reads those only at the end, so they cannot be
 * written again when they change. They are compared once, when the text ends.
 */

import type { Plain } from "../encode/copies.ts";
import type { Place } from "../encode/place.ts";
import { kindOf } from "../values/kinds.ts";
import { roleOf } from "../values/roles.ts";
import type { StateRules } from "./options.ts";
import { kindToCompare, MemberSnapshot, type Snapshot, snapshotOf } from "./snapshots.ts";

export class Outsiders {
  readonly #rules: StateRules;
  readonly #isOutsider: (object: object) => boolean;
  readonly #known = new Set<object>();
  readonly #snapshots: [snapshot: Snapshot, path: string][] = [];

  constructor(rules: StateRules, isOutsider: (object: object) => boolean) {
    this.#rules = rules;
    this.#isOutsider = isOutsider;
  }

  /** Notes that a result refers to `root` at `place`. */
  add(root: object, place: Place): void {
    if (this.#known.has(root) || !this.#isOutsider(root)) return;
    const { path } = place, objects = [root];
    for (const object of objects) {
      if (this.#known.has(object) || !this.#isOutsider(object)) continue;
      this.#known.add(object);
      const snapshot = this.#snapshotOf(object);
      if (snapshot === undefined) continue;
      this.#snapshots.push([snapshot, path]);
      for (const value of snapshot.values) {
        if (typeof value === "object" && value !== null) objects.push(value);
      }
    }
  }

  /** The path of a reference to an object that has changed since, if there is one. */
  findStalePath(): string | undefined {
    return this.#snapshots.find(([snapshot]) => !snapshot.matches())?.[1];
  }

  #snapshotOf(object: object): Snapshot | undefined {
    const { roles, style: { shapes } } = this.#rules, { skip } = shapes.rules;
    const kind = kindOf(object),
      comparedAs = kindToCompare(object, kind, roleOf(object, kind, roles));
    if (comparedAs !== "plain") return comparedAs && snapshotOf(object, comparedAs, skip);
    return new MemberSnapshot(object as Plain, shapes.of(Object.keys(object)).keys, skip);
  }
}
