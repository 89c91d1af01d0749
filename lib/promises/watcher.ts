/**
 * Finds the promises and the sources in a value, which are still at work while it is written.
 *
 *     const cache = { ...tenThousandEntries };
 *     async function* rows() {
 *       for (const id of ids) yield { id, owner: load(id), cache };
 *     }
 *     streamJson(rows(), { skipKeys: "cache" });
 *
 * Each row is searched, so that `owner` cannot reject unhandled while it waits for its turn. `cache`
 * is not written, but it may hold promises too, so the first row's search enters it. That search
 * looks at 10,000 members and finds none, which leaves the account of `cache` in debt. So later rows
 * pass it over. A cache that gained one new promise for every `REWARD` members in each row would stay
 * out of debt, and so would be searched for every row.
 *
 * An object cannot simply be searched once, because a cursor may reuse it and put new promises in
 * it. Searching it for every row would take quadratic time. With the accounts the total cost is
 * linear, because something pays for every search:
 *
 * - A new object, a row and an object that is written are paid for by the input or the output.
 * - A small object is paid for by the link to it, since it costs at most `FEW_MEMBERS`.
 * - A large object has an account, which is charged for its members and for the small objects in it.
 *   Once the account is in debt, the object is passed over, so it overdraws by one search at most.
 * - Each new promise or source pays `REWARD` into the account of the nearest large object around it.
 *   What is left after that object's search is paid into the account of the next large object around
 *   that one, and so on. Each of those searches costs more than `FEW_MEMBERS`, so a reward runs out
 *   after a fixed number of steps.
 */

import { methodOf, type Skip } from "../values/conversions.ts";
import { isContainer, type Kind, kindOf } from "../values/kinds.ts";
import { handleResult, type Lifetime, type ResultHandlers } from "./pending.ts";

/** Whether to look inside an object. A source that has not been met before is left too. */
export type Action = "enter" | "leave" | "new source";

/** What a quick look shows. A value is `"ready"` if it is small and holds nothing pending. */
export type Glance = "ready" | "unknown";

/** What a search does with the objects that it meets. */
export interface Search {
  /** Whether all that it meets will be written. Such a search passes nothing over. */
  isWritten?: boolean;
  /** The table that all searches for the same purpose share. */
  handlers: ResultHandlers;
  /** Give this if the stream must search a promise's result itself, even when another stream does. */
  lifetime?: Lifetime;
  /** Is called for each object that is no promise. */
  visit(value: object, kind: Kind): Action;
  /** The keys that are not written. What is under them goes to `onSkipped`, and not to `visit`. */
  skip?: Skip;
  onSkipped?: ((value: unknown) => void) | undefined;
  /** Takes a quick look at an array's item. One that is `"ready"` needs no search. */
  glanceAt?(item: unknown): Glance;
}

/** An object is large if its search looks at more members than this. */
const FEW_MEMBERS = 32;
/**
 * The members that a new promise or source pays for. More would keep watch on wider objects, but
 * would search a growing cache for longer.
 */
const REWARD = 1024;

/** An object that a search has entered and not yet left. */
interface Frame {
  object: object | undefined;
  isArray: boolean;
  /** The objects in it that are still to be looked at. */
  ahead: object[];
  /** The members that have been looked at, less those that another account has paid for. */
  membersSearched: number;
  /** The members that the new promises and sources in it have paid for. */
  membersEarned: number;
}

/** Searches the many values of one stream, and watches each promise in them once. */
export class Watcher {
  readonly #promises = new WeakSet<object>();
  /** The account of each large object, counted in members. */
  readonly #balances = new WeakMap<object, number>();
  /** Pays the first small debts, since a reused object may have no promise in its first rows. */
  #membersInReserve = REWARD / 2;

  /** Whether an object's account is in debt. */
  passesOver(object: object): boolean {
    return (this.#balances.get(object) ?? 0) < 0;
  }

  /** Has an object searched again. Call it for one that is written, since its text pays for that. */
  forget(object: unknown): void {
    this.#balances.delete(object as object);
  }

  /** Watches a source's item, which may be reused. A link from another row may still pass it over. */
  watchRow(row: object, search: Search): void {
    const wasPassedOver = this.passesOver(row);
    if (wasPassedOver) this.forget(row);
    this.watch(row, search);
    if (wasPassedOver) this.#balances.set(row, -1);
  }

  /**
   * Handles the rejection of each promise in `value`, and in what those resolve to. `seen` has the
   * objects that this search has met, so that it ends on a cycle.
   */
  watch(value: unknown, search: Search, seen?: WeakSet<object>): void {
    if (typeof value !== "object" || value === null || this.#isSpared(value, search)) return;
    seen ??= new WeakSet();
    // The first frame stands for no object, and only holds the value.
    const frames = [frameOf(undefined, false)];
    frames[0]!.ahead.push(value);
    while (frames.length > 0) {
      const frame = frames.at(-1)!;
      const object = frame.ahead.pop();
      if (object === undefined) {
        frames.pop();
        if (frame.object && !search.isWritten) this.#charge(frame, frames.at(-1)!);
        continue;
      }
      const inner = this.#lookAt(object, frame, search, seen);
      if (inner !== undefined) frames.push(inner);
    }
  }

  /** Whether a search passes an object over. A search of what is written passes nothing over. */
  #isSpared(object: object, search: Search): boolean {
    return !search.isWritten && this.passesOver(object);
  }

  /** Deals with one object in `frame`, and returns the object's own frame if it is to be entered. */
  #lookAt(object: object, frame: Frame, search: Search, seen: WeakSet<object>): Frame | undefined {
    if (this.#promises.has(object)) return undefined;
    // An item is glanced at only in its turn, when what it shares with the others is known.
    const glance = frame.isArray ? search.glanceAt?.(object) : undefined;
    if (glance === "ready" || seen.has(object) || this.#isSpared(object, search)) return undefined;
    const kind = kindOf(object);
    if (isPromise(object, kind)) {
      this.#watchPromise(object, search, seen);
      frame.membersEarned += REWARD;
      return undefined;
    }
    seen.add(object);
    const action = search.visit(object, kind);
    if (action === "new source") frame.membersEarned += REWARD;
    return action === "enter" ? enter(object, kind, search) : undefined;
  }

  /** Has a promise's result searched when it comes. */
  #watchPromise(promise: object, search: Search, seen: WeakSet<object>): void {
    this.#promises.add(promise);
    handleResult(
      promise,
      search.handlers,
      (result) => this.watch(result, search, seen),
      search.lifetime,
    );
  }

  /** Charges the search of an object to its own account if it is large, and else to `outer`. */
  #charge({ object, membersSearched, membersEarned }: Frame, outer: Frame): void {
    if (membersSearched <= FEW_MEMBERS) {
      outer.membersSearched += membersSearched;
      outer.membersEarned += membersEarned;
      return;
    }
    const profit = membersEarned - membersSearched;
    outer.membersEarned += Math.max(0, profit);
    const saved = this.#balances.get(object!);
    // A first search finds every promise new, even in an object that never gains another. So it may
    // save at most one reward.
    let balance = saved === undefined ? Math.min(profit, REWARD) : saved + profit;
    if (balance < 0 && this.#membersInReserve + balance >= 0) {
      this.#membersInReserve += balance;
      balance = 0;
    }
    this.#balances.set(object!, balance);
  }
}

function frameOf(object: object | undefined, isArray: boolean): Frame {
  return { object, isArray, ahead: [], membersSearched: 0, membersEarned: 0 };
}

function enter(object: object, kind: Kind, search: Search): Frame {
  const frame = frameOf(object, kind === "array");
  forEachInside(object, kind, (inner, key) => {
    frame.membersSearched++;
    if (typeof inner !== "object" || inner === null) return;
    if (typeof key === "string" && search.skip?.(key)) search.onSkipped?.(inner);
    else frame.ahead.push(inner);
  });
  return frame;
}

/** Whether an object is a promise of the engine's, or of Bluebird's. */
function isPromise(object: object, kind: Kind): boolean {
  return kind === "Promise" ||
    (kind === "instance" && !!methodOf(object, "suppressUnhandledRejections"));
}

/**
 * Calls `take` with each value that an object holds, and with its key. It runs no getter of an
 * object.
 */
export function forEachInside(
  object: object,
  kind: Kind,
  take: (value: unknown, key?: unknown) => void,
): void {
  if (kind === "Map") {
    for (const [key, value] of object as Map<unknown, unknown>) {
      take(key);
      take(value, key);
    }
  } else if (kind === "Set" || kind === "array") {
    for (const item of kind === "Set" ? object as Set<unknown> : Object.values(object)) take(item);
  } else if (kind !== "TypedArray") {
    const keys = kind === "Error" ? ["cause", ...Object.keys(object)] : Object.keys(object);
    for (const key of keys) take(Object.getOwnPropertyDescriptor(object, key)?.value, key);
  }
}

/**
 * Whether objects of a kind hold nothing but data. An instance is not searched, since its fields
 * may lead to a whole server.
 */
export function isCollection(kind: Kind): boolean {
  return isContainer(kind) || kind === "Map" || kind === "Set";
}
