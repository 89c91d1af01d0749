/** When a watcher searches an object that comes again, and where it looks. */

import { assert, assertEquals } from "@std/assert";
import { watchSkipped } from "../../lib/promises/unwritten.ts";
import { type Search, Watcher } from "../../lib/promises/watcher.ts";
import { callsOf } from "../support/engine.ts";
import { Random } from "../support/random.ts";
import { times } from "../support/shapes.ts";

const wide = (count: number): unknown[] => Array(count).fill(0);

/** A search that adds each object that it meets to `visits`. It takes a `WeakRef` for a source. */
const recording = (visits: object[]): Search => ({
  handlers: new WeakMap(),
  visit: (object) => (visits.push(object), object instanceof WeakRef ? "new source" : "enter"),
});

/** How often each of these objects is searched, when `next` gives `rounds` values to one watcher. */
function searches(objects: object[], rounds: number, next: (round: number) => unknown) {
  const visits: object[] = [], watcher = new Watcher(), search = recording(visits);
  for (let round = 0; round < rounds; round++) watcher.watch(next(round), search);
  return objects.map((object) => visits.filter((each) => each === object).length);
}

/** Users, each of whom has three friends. */
function network(count: number) {
  const random = new Random(1), users = times(count, () => ({ friends: [] as object[] }));
  for (const user of users) user.friends = times(3, () => random.pick(users));
  return users;
}

Deno.test("a small object is searched for each row, and a large one beside it only once", () => {
  const small = wide(20), large = wide(5000), outer = [large, small];
  assertEquals(searches([small, large, outer], 200, () => outer), [200, 1, 200]);
});

Deno.test("an object that gets a promise or a source for each 500 members is always searched", () => {
  for (const make of [() => Promise.resolve(), () => new WeakRef({})]) {
    for (const [width, interval] of [[40, 12], [100, 5], [500, 1]] as const) {
      const reused = wide(width);
      const refilled = (round: number) => {
        reused[0] = round % interval === interval - 1 ? make() : 0;
        return reused;
      };
      assertEquals(searches([reused], 200, refilled), [200], `${width}`);
    }
  }
});

Deno.test("neither a large holder nor a graph beside it starves an object that is reused", () => {
  const reused = wide(40), holder = [...wide(400), reused], [user] = network(2000);
  for (const row of [[holder, user], [user, holder]]) {
    assertEquals(searches([reused], 200, () => (reused[0] = Promise.resolve(), row)), [200]);
  }
});

Deno.test("a promise keeps all the large objects around it searched, as far as it pays for them", () => {
  const inner = wide(40), outer = times(10, () => 0).reduce((held) => [...wide(40), held], inner);
  assertEquals(searches([inner], 200, () => (inner[0] = Promise.resolve(), outer)), [200]);
});

Deno.test("a full cache is searched twice, and a growing one until it is too large", () => {
  const full = times(5000, () => Promise.resolve());
  assertEquals(searches([full], 100, () => full), [2]);
  const searchesIn = (rounds: number, cache: unknown[] = []) =>
    searches([cache], rounds, () => (cache.push(Promise.resolve(), ...wide(9)), cache));
  assertEquals(searchesIn(2000), searchesIn(1000));
});

Deno.test("objects that link to each other cost in proportion to their number", () => {
  const chain = (count: number) => {
    const last: unknown[] = [], links: object[] = [last];
    while (links.length < count) links.push([links.at(-1)]);
    return { rows: links, change: () => last[0] = Promise.resolve() };
  };
  for (const make of [chain, (count: number) => ({ rows: network(count), change() {} })]) {
    const [few, many] = [500, 2000].map((count) => {
      const visits: object[] = [], watcher = new Watcher(), { rows, change } = make(count);
      for (const row of rows) (change(), watcher.watch([row], recording(visits)));
      return visits.length;
    });
    assert(many! < 5 * few!, `${few} and ${many}`);
  }
});

Deno.test("a row is searched though it has been passed over, and links to it still pass it over", () => {
  const row = wide(5000), watcher = new Watcher(), visits: object[] = [];
  watcher.watch(row, recording(visits));
  row.fill(Promise.resolve(), 0, 1).push(...times(9, () => Promise.resolve()));
  watcher.watchRow(row, recording(visits));
  watcher.watch([row], recording(visits));
  assertEquals(visits.filter((each) => each === row).length, 2);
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
    ...recording(visits),
    glanceAt: (item) =>
      (asked.push(item), item === inert || item === member) ? "ready" as const : "unknown" as const,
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
