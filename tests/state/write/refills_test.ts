// deno-lint-ignore-file no-import-prefix
/** Objects that many `toJSON` results or tags share, and objects that they fill again. */

import { assert, assertEquals } from "@std/assert";
import { parseState, streamState, stringifyState } from "../../../lib/state/mod.ts";
import { FREEZE } from "../../../mod.ts";
import { failure } from "../../support/backends.ts";
import { Boxed, sameGraph, tags } from "../../support/graphs.ts";
import { needs } from "../../support/scope.ts";
import { times } from "../../support/shapes.ts";
import { carried, carriedByStream } from "../../support/state.ts";

/** What arrives of models whose `toJSON` gives `{ part: partOf(id) }`. */
function parts<T>(count: number, partOf: (id: number) => T): T[] {
  const text = stringifyState(times(count, (id) => ({ toJSON: () => ({ part: partOf(id) }) })));
  return (parseState(text) as { part: T }[]).map(({ part }) => part);
}

/** An error arrives with a stack of its own, which `assertEquals` would compare. */
const withoutStack = (value: unknown) =>
  value instanceof Error ? Object.assign(value, { stack: "" }) : value;

const categories = () => times(1000, (id) => ({ id, name: `c${id}` }));

Deno.test("a shared object that changes once is written twice", () => {
  const shared = { inner: { version: 1 }, categories: categories() };
  const arrived = parts(1000, (id) => (shared.inner.version = id < 500 ? 1 : 2, shared));
  assertEquals(arrived.map(({ inner }) => inner.version), times(1000, (id) => id < 500 ? 1 : 2));
  assertEquals([new Set(arrived).size, new Set(arrived.map((p) => p.categories)).size], [2, 1]);
});

Deno.test("a change to one member of a large shared object shows in the very next row", () => {
  const list = times(1000, () => 0), points = times(200, () => ({ x: 0 })), set = new Set();
  const buffer = new ArrayBuffer(1000), map = new Map(times(300, (i) => [i, 0]));
  const record = Object.fromEntries(times(300, (i) => [`k${i}`, 0])), error = new Error("0");
  const few: Record<string, number> = { a: 0 }, deep = { categories: categories() };
  const changes: [object, (n: number) => unknown][] = [
    [list, (n) => list[7 * n] = n],
    [list, (n) => list[3] = n % 2 ? -0 : 0],
    [points, (n) => points[7 * n]!.x = n],
    [set, (n) => times(200, (i) => set.add(i + n))],
    [buffer, (n) => new Uint8Array(buffer)[7 * n] = n],
    [map, (n) => map.set(7 * n, n)],
    [record, (n) => record[`k${7 * n}`] = n],
    [record, (n) => (delete record[n ? `new${n - 1}` : "k299"], record[`new${n}`] = 0)],
    [few, (n) => (delete few[Object.keys(few)[0]!], few[`b${n}`] = 0)],
    [few, (n) => n % 2 ? delete few.last : few.last = 0],
    [error, (n) => error.message = `${n}`],
    [deep, (n) => deep.categories[999]!.name = `${n}`],
  ];
  for (const [shared, change] of changes) {
    const expected: unknown[] = [];
    const arrived = parts(100, (id) => {
      if (id % 20 === 0) (change(id / 20), expected.push(structuredClone(shared)));
      return shared;
    });
    assertEquals([...new Set(arrived)].map(withoutStack), expected.map(withoutStack), `${change}`);
    assertEquals(arrived.map((each) => arrived.indexOf(each)), times(100, (id) => id - id % 20));
  }
});

Deno.test("the budget covers two million members, and a change after it is an error", () => {
  function changingAt(row: number) {
    const table = times(10_000, () => 0);
    return parts(300, (id) => (id === row && table[5000]!++, table)).map((each) => each[5000]);
  }
  assertEquals(changingAt(200), times(300, (id) => id < 200 ? 0 : 1));
  assertEquals(changingAt(300), times(300, () => 0));
  const [code, path] = failure(() => changingAt(250), "return a new object");
  assert(code === "unknown" && /^\/2[0-4]\d\/part$/.test(path!), path);
});

Deno.test("past the budget, small objects and objects that keep changing are still compared", () => {
  const table = times(10_000, () => 0), small = times(64, () => 0);
  const points = times(200, () => ({ x: 0 })), part = { table, small };
  const arrived = parts(1500, (id) => {
    if (id % 100 === 0) points[id / 100]!.x = 1;
    small[60] = id < 1000 ? 0 : 1;
    return { part, points };
  });
  assertEquals(arrived.map(({ part }) => part.small[60]), times(1500, (id) => id < 1000 ? 0 : 1));
  assertEquals(
    arrived.map(({ points }) => points.filter(({ x }) => x).length),
    times(1500, (id) => Math.floor(id / 100) + 1),
  );
  assertEquals(new Set(arrived.map(({ part }) => part.table)).size, 1);
});

Deno.test("past the budget, a large dictionary stays shared, and a change in it is an error", () => {
  const table = times(10_000, () => 0);
  const dictionary = Object.fromEntries(times(300, (i) => [`k${i}`, 0]));
  const changingAt = (row: number) =>
    parts(300, (id) => (id === row && dictionary.k7!++, { table, dictionary }));
  const unchanged = changingAt(300).map((part) => part.dictionary);
  assertEquals([...new Set(unchanged)], [dictionary]);
  assertEquals(failure(() => changingAt(280), "return a new object")[0], "unknown");
});

Deno.test("a scratch array that first comes past the budget is still right", () => {
  const table = times(10_000, () => 0), scratch = times(200, () => 0);
  const arrived = parts(300, (id) => id < 250 ? table : scratch.fill(id));
  assertEquals(arrived.slice(250).map((each) => each[0]), times(50, (i) => 250 + i));
});

Deno.test("past the budget, a table that has stopped changing is read no more", () => {
  let reads = 0;
  const counted = { get: () => (reads++, 1), set() {}, enumerable: true };
  function readsFor(rows: number) {
    const table = [Object.defineProperty({}, "n", counted), ...times(10_000, () => 0)];
    reads = 0;
    parts(rows, (id) => (table[1] = Math.min(id, 1), table));
    return reads;
  }
  assertEquals(readsFor(2000), readsFor(600));
});

Deno.test("past the budget, a change of length or size still shows in the very next row", async () => {
  const numbers = times(10_000, (i) => i);
  const grown: [Iterable<unknown>, (collection: never) => unknown][] = [
    [[...numbers], (list: number[]) => list.push(-1)],
    [Object.assign([...numbers], { 10_001: 0 }), (list: number[]) => list.pop()],
    [new Set(numbers), (set: Set<number>) => set.add(-1)],
    [new Map(numbers.entries()), (map: Map<number, number>) => map.delete(0)],
  ];
  for (const [shared, change] of grown) {
    const row = () => ({ toJSON: () => [shared] }), before = [...shared].length;
    const later = Promise.resolve().then(() => (change(shared as never), row()));
    const arrived = await carriedByStream({ rows: times(250, row), later });
    const [first] = (await arrived.rows as unknown[][][])[249]!;
    const [last] = await arrived.later as unknown[][];
    assertEquals([[...first!].length, [...last!].length], [before, [...shared].length]);
  }
});

Deno.test("a later part of a stream is not compared again when it ends", async () => {
  const table = times(10_000, () => 0);
  const rows = times(300, (id) => ({ toJSON: () => (table[0] = id < 250 ? 0 : 1, [table]) }));
  const { later } = await carriedByStream({ later: Promise.resolve(rows) });
  assertEquals((await later as unknown[]).length, 300);
  assertEquals(failure(() => streamState(rows))[0], "unknown");
});

Deno.test("an object that also stands outside the results is shared, and must not change", () => {
  const table = {
    rows: [{ n: 0 }],
    get fresh() {
      return [Math.random()];
    },
  };
  const models = (step: number) =>
    times(3, () => ({ toJSON: () => (table.rows[0]!.n += step, [table]) }));
  const arrived = carried({ table, models: models(0) }) as { table: object; models: object[][] };
  assert(arrived.models.every(([each]) => each === arrived.table));
  assertEquals(failure(() => carried({ table, models: models(1) })), ["unknown", "/models/0/0"]);
});

Deno.test("a getter is compared, but is not run again for a promise", async () => {
  let row = 0, queries = 0;
  const cursor = {
    get row() {
      return row;
    },
  };
  assertEquals(parts(3, (id) => (row = id, cursor)), [{ row: 0 }, { row: 1 }, { row: 2 }]);
  const lazy = {
    get total() {
      return Promise.resolve(++queries);
    },
  };
  await carriedByStream(times(3, () => ({ toJSON: () => [lazy] })));
  assertEquals(queries, 1);
});

Deno.test("a change under a skipped key is no change", () => {
  for (const width of [1, 200]) {
    const record = Object.fromEntries(times(width, (i) => [`k${i}`, i])), map = new Map();
    const rows = times(3, (id) => ({
      toJSON: () => (record[`_${id}`] = id, map.set("_", id), [record, map]),
    }));
    assertEquals(new Set((carried(rows, { skipKeysQr: /^_/ }) as []).flat()).size, 2);
  }
});

Deno.test(
  "an object of Vue or MobX is written once, and again when it changes",
  needs("env"),
  async () => {
    // These two read the environment when they are imported.
    const { reactive } = await import("npm:@vue/reactivity@3.5.48");
    const { observable } = await import("npm:mobx@7.1.8");
    for (const wrap of [reactive, observable] as (<T extends object>(data: T) => T)[]) {
      const make = () => ({ user: { name: "a" }, list: [{ n: 0 }], map: new Map([["k", 0]]) });
      const store = wrap(make());
      assertEquals(new Set(parts(50, () => store)).size, 1);
      const changes = [
        () => store.user.name = "b",
        () => store.list[0]!.n = 1,
        () => store.list.push({ n: 2 }),
        () => store.map.set("k", 1),
      ];
      const arrived = parts(10, (id) => (id > 0 && id % 2 === 0 && changes[id / 2 - 1]!(), store));
      assertEquals(
        [...new Set(arrived)].map(({ user, list, map }) => [user.name, list, [...map]].flat(2)),
        [
          ["a", { n: 0 }, "k", 0],
          ["b", { n: 0 }, "k", 0],
          ["b", { n: 1 }, "k", 0],
          ["b", { n: 1 }, { n: 2 }, "k", 0],
          ["b", { n: 1 }, { n: 2 }, "k", 1],
        ],
      );
    }
  },
);

Deno.test("a shared object is written again if one inside it has been, in another row", () => {
  const inner = { n: 0 }, outer = { inner };
  const arrived = parts<object>(3, (id) => (inner.n = Math.min(id, 1), id === 1 ? inner : outer));
  assertEquals(arrived, [{ inner: { n: 0 } }, { n: 1 }, { inner: { n: 1 } }]);
  assert((arrived[2] as typeof outer).inner === arrived[1]);
  // The inner object has its first contents again, but the text has two copies of it.
  const undone = parts<object>(3, (id) => (inner.n = id % 2, id === 1 ? inner : [outer, inner]));
  const [again, innerAgain] = undone[2] as [typeof outer, object];
  assert(again.inner === innerAgain);
});

Deno.test("a shared object with a cycle in it is written twice too", () => {
  const root = { version: 1, children: [] as { parent: unknown }[] };
  root.children.push({ parent: root }, { parent: root });
  const arrived = parts(100, (id) => (root.version = id < 50 ? 1 : 2, root));
  assertEquals([new Set(arrived).size, arrived[49]!.version, arrived[50]!.version], [2, 1, 2]);
  for (const each of arrived) assert(each.children[1]!.parent === each);
});

Deno.test("a scratch array of any size arrives right beside a large table", () => {
  for (const [size, repeats] of [[3, 100], [120, 100], [5000, 1], [5000, 8]] as const) {
    const list = Array(size).fill(0), part = { table: categories(), list };
    const arrived = parts(300, (id) => (list[size - 1] = Math.floor(id / repeats), part));
    assertEquals(arrived.map(({ list }) => list.at(-1)), times(300, (id) => id / repeats | 0));
    assertEquals(new Set(arrived.map(({ table }) => table)).size, 1);
  }
});

Deno.test("a refilled map, set, view or sparse array arrives right, and a getter is no change", () => {
  const map = new Map(), set = new Set(), bytes = new Uint8Array(1), sparse = new Array(9);
  function fill(id: number) {
    set.clear();
    sparse.fill(0).length = 0;
    sparse.length = 9;
    sparse[id] = "x";
    return { map: map.set("a", id), set: set.add(id), bytes: bytes.fill(id), sparse };
  }
  assertEquals(parts(3, fill), times(3, (id) => structuredClone(fill(id))));
  const fresh = Object.defineProperty({}, "list", { enumerable: true, get: () => [1] });
  assertEquals(new Set(parts(3, () => fresh)).size, 1);
});

Deno.test("in state, what a callback fills again arrives as it was, and the rest stays shared", () => {
  const list = [0], wrapper = { list }, at = new Date(0), shared = { same: [1] };
  const fill = (n: number) => (list[0] = n, at.setTime(n), { list, wrapper, at, shared });
  class Filler extends Boxed {
    override [FREEZE]() {
      return [fill(this.content as number)];
    }
  }
  const expected = [1, 2, 3].map((n) => ({
    list: [n],
    wrapper: { list: [n] },
    at: new Date(n),
    shared,
  }));
  const rows = carried([1, 2, 3].map((n) => ({ toJSON: () => fill(n) }))) as typeof expected;
  assertEquals(rows, expected);
  assert(rows[0]!.shared === rows[2]!.shared && rows[1]!.list === rows[1]!.wrapper.list);
  const text = stringifyState([1, 2, 3].map((n) => new Filler(n)), { tags: { Boxed: Filler } });
  assertEquals(parseState(text, { tags }), expected.map((row) => new Boxed(row)));
  const ring: unknown[] = [];
  ring.push(ring);
  sameGraph(carried([{ toJSON: () => [ring] }, { toJSON: () => [ring] }]), [[ring], [ring]]);
});

const CHANGES: Record<string, () => [object: object, change: () => unknown]> = {
  member: (object = { n: 0 }) => [object, () => object.n++],
  "inner object": (object = { inner: { n: 0 } }) => [object, () => object.inner = { n: 1 }],
  "deep member": (object = { list: [{ n: 0 }] }) => [object, () => object.list[0]!.n++],
  "new key": (object = {}) => [object, () => Object.assign(object, { n: 1 })],
  item: (array = [0]) => [array, () => array[0]!++],
  entry: (map = new Map([[1, 0]])) => [map, () => map.set(1, 1)],
  set: (set = new Set([0])) => [set, () => set.add(1)],
  date: (date = new Date(0)) => [date, () => date.setTime(1)],
  byte: (bytes = new Uint8Array(1)) => [bytes, () => bytes[0]!++],
};

Deno.test("each kind of change arrives, in the one copy of an object that stands outside too", () => {
  for (const [name, make] of Object.entries(CHANGES)) {
    const [object, change] = make(), before = structuredClone(object);
    const arrived = parts(3, (id) => (id === 2 && change(), object));
    assertEquals(arrived, [before, before, object], name);

    const [inner, changeInner] = make(), outside = { inner, self: {} };
    outside.self = outside;
    const rows = [outside, { toJSON: () => ({ outside }) }];
    sameGraph(carried(rows), [outside, { outside }]);
    let changes = 0;
    const changing = { toJSON: () => (changes++ === 0 && changeInner(), { outside }) };
    sameGraph(carried([...rows, changing]), [outside, { outside }, { outside }]);
  }
});

Deno.test("a shared object is compared once for a result, however often the result holds it", () => {
  let reads = 0;
  const inner = Object.defineProperty({}, "n", {
    get: () => (reads++, 1),
    set() {},
    enumerable: true,
  });
  const outer = { inner };
  const readsFor = (result: () => unknown) => (reads = 0, parts(10, result), reads);
  assertEquals(readsFor(() => [inner, outer, inner, outer]), readsFor(() => [inner]));
});

Deno.test("small shared objects use up no budget, so a large one is still compared after them", () => {
  const small = times(64, () => 0), large = times(1000, () => 0);
  const arrived = parts(33_100, (id) => id < 33_000 ? small : (large[9] = +(id > 33_050), large));
  assertEquals([arrived[33_050]![9], arrived[33_051]![9]], [0, 1]);
});

Deno.test("a change shows in an object whose inner one was compared apart in the rows before", () => {
  const inner = { n: 0 }, outer = [inner, ...times(200, () => 0)];
  const arrived = parts<unknown[]>(3, (id) => id < 2 ? [inner, outer] : (inner.n = 1, [outer]));
  assertEquals(arrived.map((part) => (part.at(-1) as unknown[])[0]), [{ n: 0 }, { n: 0 }, {
    n: 1,
  }]);
});

Deno.test("a table uses up the budget too if each row also returns one of its entries", () => {
  let reads = 0;
  const counted = { get: () => (reads++, 1), set() {}, enumerable: true };
  function readsFor(rows: number) {
    const entry = {}, table = [entry, Object.defineProperty({}, "n", counted)];
    table.push(...times(10_000, () => 0));
    reads = 0;
    parts(rows, () => [entry, table]);
    return reads;
  }
  assertEquals(readsFor(1200), readsFor(600));
});

Deno.test("past the budget, a new object has all the small objects in it compared", () => {
  const table = times(10_000, () => 0), lists = times(5, () => times(64, () => 0));
  const holder = [...lists];
  let calls = 0;
  const arrived = parts<unknown[]>(402, (id) => {
    calls++;
    if (id < 400) return id < 250 ? table : [...lists];
    lists[4]![0] = id - 400;
    return holder;
  });
  assertEquals(arrived.slice(400).map((part) => (part[4] as number[])[0]), [0, 1]);
  assertEquals(calls, 402, "the change has taken a second walk");
});
