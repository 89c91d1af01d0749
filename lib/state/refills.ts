/**
 * Telling an object that is shared from one that a callback has filled again.
 *
 * Two `toJSON` methods may return the same nested array. If it holds the same both times, it is
 * shared, and the second is a reference. If it is a scratch array, each must arrive as it was.
 */

import { kindOf } from "../values/kinds.ts";
import { leafMark } from "./leaves.ts";

/** What an object held when it was written. */
interface Snapshot {
  contents: unknown[];
  /** The last `round` in which it, and all inside it, were known to be the same. */
  round: number;
  /** Whether it has been written more than once. */
  refilled: boolean;
}

/** What an object holds, one level deep. No getter runs, since it may be that of a skipped key. */
function contentsOf(object: object): unknown[] {
  const kind = kindOf(object);
  if (kind === "Map") return [...object as Map<unknown, unknown>].flat();
  if (kind === "Set") return [...object as Set<unknown>];
  if (kind === "array") return [(object as unknown[]).length, ...Object.values(object)];
  if (kind !== "plain") return leafMark(object, kind) ?? [];
  const contents: unknown[] = [];
  for (const key of Object.keys(object)) {
    contents.push(key, Object.getOwnPropertyDescriptor(object, key)?.value);
  }
  return contents;
}

function same(a: unknown[], b: unknown[]): boolean {
  return a.length === b.length && a.every((item, i) => Object.is(item, b[i]));
}

/** Watches the objects that have been written inside the results of callbacks. */
export class Refills {
  readonly #snapshots = new Map<unknown, Snapshot>();
  /** How many callbacks have returned objects. Between two of them, nothing is compared twice. */
  #round = 0;

  nextRound(): void {
    this.#round++;
  }

  /** Notes an object that has been written to its end. */
  remember(object: object, refilled: boolean): void {
    this.#snapshots.set(object, { contents: contentsOf(object), round: this.#round, refilled });
  }

  /** Whether an object, or one inside it, has changed. If so, it is forgotten until it is remembered. */
  takeIfRefilled(object: object): boolean {
    const compared = new Set<Snapshot>();
    for (const stack: unknown[] = [object]; stack.length > 0;) {
      const each = stack.pop(), snapshot = this.#snapshots.get(each);
      if (snapshot === undefined || compared.has(snapshot)) continue;
      // What holds an object that has been written twice may hold the first version.
      if (snapshot.refilled && each !== object) return this.#snapshots.delete(object);
      if (snapshot.round === this.#round) continue;
      if (!same(snapshot.contents, contentsOf(each as object))) {
        return this.#snapshots.delete(object);
      }
      compared.add(snapshot);
      for (const inner of snapshot.contents) if (typeof inner === "object") stack.push(inner);
    }
    for (const snapshot of compared) snapshot.round = this.#round;
    return false;
  }
}
