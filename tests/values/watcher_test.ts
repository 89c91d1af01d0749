/** When a watcher searches an object that comes again, and where it looks. */

import { assertEquals } from "@std/assert";
import { type Search, Watcher, watchSkipped } from "../../lib/values/watcher.ts";
import { callsOf } from "../support/engine.ts";

const large = (count = 33): unknown[] => Array(count).fill(0);
const promises = (count: number) => Array.from({ length: count }, () => Promise.resolve());

/** How often each of these objects is searched, when `next` gives `rounds` values to one watcher. */
function searches(
  objects: object[],
  rounds: number,
  next: (round: number) => unknown,
  watcher = new Watcher(),
) {
  const visits: object[] = [];
  const search: Search = {
    visit: (object) => (visits.push(object), object instanceof WeakRef ? "new" : true),
  };
  for (let round = 0; round < rounds; round++) watcher.watch(next(round), search);
  return objects.map((object) => visits.filter((each) => each === object).length);
}

Deno.test("a shared object is passed over if it has over 32 members, or lies below 16 others", () => {
  const [few, many, inner] = [large(32), large(), large()], outer = [inner];
  assertEquals(searches([few, many, outer, inner], 5, () => [few, many, outer]), [5, 1, 5, 1]);
  const chain: object[] = [[]];
  while (chain.length < 17) chain.unshift([chain[0]]);
  assertEquals(searches(chain.slice(15), 5, () => chain[0]), [5, 1]);
  assertEquals(searches([many], 5, () => many, new Watcher(() => false)), [5]);
});

Deno.test("a large object is searched 64 more times after it has been given a promise or a source", () => {
  for (const make of [() => Promise.resolve(), () => new WeakRef({})]) {
    const reused = large(), other = promises(9);
    const refilled = (rounds: number) => (round: number) => {
      reused[0] = round < rounds ? make() : 0;
      return [reused, round === 0 ? other : [...other, make()]];
    };
    assertEquals([1, 2].map((rounds) => searches([reused], 100, refilled(rounds))[0]), [2, 66]);
  }
});

Deno.test("an object that holds eight known promises for each new one is taken for a cache", () => {
  const searchesWith = (known: number) => {
    const cache = [...large(), ...promises(known)];
    return searches([cache], 10, () => (cache[0] = Promise.resolve(), cache))[0];
  };
  assertEquals([searchesWith(7), searchesWith(8)], [10, 2]);
});

Deno.test("a row is searched though it has been passed over, and links to it still pass it over", () => {
  const row = large(), watcher = new Watcher(), visits: object[] = [];
  const search: Search = { visit: (object) => visits.push(object) > 0 };
  watcher.watch(row, search);
  row[0] = Promise.resolve();
  watcher.watchRow(row, search);
  assertEquals([visits.length, watcher.passesOver(row)], [2, true]);
});

Deno.test("a search finds what each kind of object holds, and runs no getter", () => {
  const inner = {},
    sparse = Object.assign([], { 4e9: inner }),
    getter = {
      get a() {
        return inner;
      },
    };
  const holders = [
    new Map([[inner, 0]]),
    new Map([[0, inner]]),
    new Set([inner]),
    sparse,
    new Error("", { cause: inner }),
    Object.assign(new Error(), { inner }),
  ];
  const others = [
    getter,
    Object.assign(new Uint8Array(), { inner }),
    Object.defineProperty({}, "cause", { value: inner }),
  ];
  assertEquals(
    [...holders, ...others].filter((holder) => searches([inner], 1, () => holder)[0]),
    holders,
  );
});

Deno.test("an array's item is searched only if it is not known to be inert", () => {
  const [inert, other, member] = [{}, {}, {}], visits: object[] = [];
  const root = [inert, other, 1, { member }], asked: unknown[] = [];
  new Watcher().watch(root, {
    visit: (object) => visits.push(object) > 0,
    isInert: (item) => (asked.push(item), item === inert || item === member),
  });
  assertEquals([
    asked.length,
    visits.includes(inert),
    visits.includes(other),
    visits.includes(member),
  ], [3, false, true, true]);
});

Deno.test("a promise of Bluebird's, or one under a skipped key, is watched once", () => {
  let suppressed = 0;
  class Bluebird {
    suppressUnhandledRejections() {
      suppressed++;
    }
  }
  const promise = new Bluebird(), watcher = new Watcher();
  const object = {
    a: [promise],
    b: new Bluebird(),
    c: [promise, { ...promise, suppressUnhandledRejections: promise.suppressUnhandledRejections }],
  };
  watchSkipped(object, (key) => key !== "b", watcher);
  assertEquals(suppressed, 1);
  const native = Promise.resolve(), watch = () => watchSkipped({ native }, () => true, watcher);
  assertEquals([1, 2].map(() => callsOf(Promise.prototype, "then", watch).length > 0), [
    true,
    false,
  ]);
});
