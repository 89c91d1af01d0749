/** Objects that many `toJSON` results or tags share, and objects that they fill again. */

import { assert, assertEquals } from "@std/assert";
import { parseState, stringifyState } from "../../lib/state/mod.ts";
import { FREEZE } from "../../mod.ts";
import { Boxed, sameGraph, tags } from "../support/graphs.ts";
import { counting, SHAPES, times } from "../support/shapes.ts";
import { carried } from "../support/state.ts";

/** What arrives of models whose `toJSON` gives `{ part: partOf(id) }`. */
function parts<T>(count: number, partOf: (id: number) => T): T[] {
  const text = stringifyState(times(count, (id) => ({ toJSON: () => ({ part: partOf(id) }) })));
  return (parseState(text) as { part: T }[]).map(({ part }) => part);
}

const categories = () => times(1000, (id) => ({ id, name: `c${id}` }));

Deno.test("a shared object that changes once is written twice", () => {
  const shared = { inner: { version: 1 }, categories: categories() };
  const arrived = parts(1000, (id) => (shared.inner.version = id < 500 ? 1 : 2, shared));
  assertEquals(arrived.map(({ inner }) => inner.version), times(1000, (id) => id < 500 ? 1 : 2));
  assertEquals([new Set(arrived).size, new Set(arrived.map((p) => p.categories)).size], [2, 1]);
});

Deno.test("a change deep in a large shared object is found late, and is written once", () => {
  const shared = { categories: categories() };
  const arrived = parts(
    1000,
    (id) => (id === 300 && (shared.categories[999]!.name = "new"), shared),
  );
  const names = arrived.map(({ categories }) => categories[999]!.name);
  assertEquals([names[299], names[600], names[999], new Set(arrived).size], [
    "c999",
    "new",
    "new",
    2,
  ]);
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

Deno.test("tags that share a table take work in proportion to their number", () => {
  function work(count: number) {
    const counter = counting(), rows = SHAPES.rows!.make(count, counter.watch) as object[];
    stringifyState(rows.map((row) => new Boxed(row)), { tags });
    return counter.work;
  }
  assert(work(800) < 5 * work(200));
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

Deno.test("a scratch array that stays the same for some rows is right when it changes", () => {
  const scratch = times(200, () => 0), fillOf = (id: number) => Math.floor(id / 10);
  const arrived = parts(100, (id) => scratch.fill(fillOf(id)));
  assertEquals(arrived, times(100, (id) => times(200, () => fillOf(id))));
});

Deno.test("a large scratch object that stays the same for long runs is right in every row", () => {
  const list = times(365, () => 0), floats = new Float64Array(365);
  const record: Record<string, number> = {}, map = new Map(), set = new Set();
  function fill(id: number) {
    const group = Math.floor(id / 100);
    set.clear();
    for (const day of list.keys()) {
      list[day] = floats[day] = record[`day${day}`] = group;
      map.set(day, group);
      set.add(1000 * group + day);
    }
    return { list, floats, record, map, set };
  }
  for (const name of ["list", "floats", "record", "map", "set"] as const) {
    for (const [id, part] of parts(1000, (id) => fill(id)[name]).entries()) {
      if (id % 100 < 2) assertEquals(part, fill(id)[name], `${name} of row ${id}`);
    }
  }
});
