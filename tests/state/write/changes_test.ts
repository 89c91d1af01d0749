/** State that a getter or a callback changes after the writer has read it. */

import { assert, assertEquals, assertThrows } from "@std/assert";
import {
  parseState,
  parseStateStream,
  streamState,
  stringifyState,
} from "../../../lib/state/mod.ts";
import { JsonEncodeError } from "../../../mod.ts";
import { failure } from "../../support/backends.ts";
import { sameGraph } from "../../support/graphs.ts";
import { pause } from "../../support/pause.ts";
import { Random } from "../../support/random.ts";
import { scaled } from "../../support/scope.ts";
import { times } from "../../support/shapes.ts";
import { carried, carriedByStream } from "../../support/state.ts";

const user = { name: "Ann" };

/** A model that arrives as 0, and that does something else whenever it is converted. */
const doing = (effect: () => unknown) => ({ toJSON: () => (effect(), 0) });

function lazyCart() {
  return {
    memo: null as { sum: number } | null,
    get total() {
      return (this.memo ??= { sum: 5 }).sum;
    },
  };
}

const FULL_CART = { memo: { sum: 5 }, total: 5 };

/** Each makes a state that changes in its first walk, and what must arrive of it. */
const LAZY: Record<string, () => [state: object, expected: object]> = {
  "a memo": () => [{ cart: lazyCart(), user, by: user }, { cart: FULL_CART, user, by: user }],
  "a table that rows fill": () => {
    const table: Record<string, object> = {};
    const rows = times(3, (i) => doing(() => table[`k${i}`] ??= { at: new Date(i), table }));
    return [{ table, rows, user, by: user }, { table, rows: [0, 0, 0], user, by: user }];
  },
  "a list that is sorted": () => {
    const list = [{ n: 2 }, { n: 1 }], first = list[0];
    const model = doing(() => list.sort((a, b) => a.n - b.n));
    return [{ list, first, model }, { list, first, model: 0 }];
  },
  "an item that is replaced": () => {
    const list = [user], other = { name: "Bob" };
    return [[list, user, doing(() => list[0] = other)], [[other], user, 0]];
  },
  "an item that becomes a date": () => {
    const list: object[] = [{}], at = new Date(0);
    return [[list, user, user, doing(() => list[0] = at)], [[at], user, user, 0]];
  },
  "a list that is emptied": () => {
    const list = [[], user];
    return [[list, user, doing(() => list.length = 0)], [[], user, 0]];
  },
};

Deno.test("a reference leads to its object, though a part before it is filled or sorted", () => {
  for (const make of Object.values(LAZY)) {
    const [state, expected] = make();
    sameGraph(carried(state), expected);
  }
});

Deno.test("the same holds in each text of a stream, and for the texts after it", async () => {
  for (const make of Object.values(LAZY)) {
    for (const wrap of [(state: object) => state, (state: object) => Promise.resolve(state)]) {
      const [state, expected] = make(), early = {}, late = {};
      const later = pause(0).then(() => [early, user, late, late]);
      const arrived = await carriedByStream({ early, state: wrap(state), later });
      sameGraph(
        [arrived.early, await arrived.state, await arrived.later],
        [early, expected, [early, user, late, late]],
      );
    }
  }
});

Deno.test("a later part gets the object that it names, though the first text has lost it", async () => {
  const [first, second] = [{ n: 1 }, { n: 2 }], list = [second, first], slot = { user };
  const model = doing(() => slot.user = { name: "Bob" });
  const lost = await carriedByStream({ slot, model, later: Promise.resolve([user, user]) });
  sameGraph([lost.slot, await lost.later], [{ user: { name: "Bob" } }, [user, user]]);
  const sorting = doing(() => list.sort((a, b) => a.n - b.n));
  const moved = await carriedByStream({ list, sorting, later: Promise.resolve(second) });
  sameGraph([moved.list, await moved.later], [[first, second], second]);
});

Deno.test("a table that rows fill and return arrives whole, and is shared", () => {
  type Table = Record<string, unknown>;
  const fillers: [make: () => object, fill: (table: never, key: string) => unknown][] = [
    [() => ({}), (table: Table, key) => table[key] ??= key],
    [() => ({}), (table: Table, key) => table[key] ??= new Date(0)],
    [() => ({}), (table: Table, key) => table[key] ??= 1n],
    [() => ({ at: new Date(0), k0: null }), (table: Table, key) => table[key] ??= { key }],
    [() => ({ at: new Date(0), k0: null }), (table: Table, key) => table[key] ??= new Date(1)],
    [() => ({ k0: undefined }), (table: Table, key) => table[key] ??= key],
    [() => Object.create(null), (table: Table, key) => table[key] ??= key],
    [() => [], (list: string[], key) => list.includes(key) || list.push(key)],
    [() => new Map(), (map: Map<string, number>, key) => map.set(key, 1)],
    [() => new Set(), (set: Set<string>, key) => set.add(key)],
  ];
  for (const [make, fill] of fillers) {
    for (const options of [{}, { skipKeys: "secret" }]) {
      for (const count of [1, 3]) {
        const table = make();
        const rows = times(
          count,
          (i) => ({ toJSON: () => (fill(table as never, `k${i}`), [table]) }),
        );
        sameGraph(carried({ table, rows }, options), { table, rows: times(count, () => [table]) });
      }
    }
  }
});

Deno.test("state that changes in its second walk too is an error", () => {
  const log: object[] = [], model = doing(() => log.push({}));
  assertEquals(failure(() => stringifyState([log, user, user, model])), ["unknown", ""]);
  assertEquals(log.length, 2);
  assertThrows(() => streamState([log, pause(0), model]), JsonEncodeError, "has changed");
});

/** A state whose rows change `list` before any callback has returned it. */
function filling(list: unknown[], fill: (id: number) => unknown) {
  return {
    user,
    list,
    rows: times(2, (id) => doing(() => fill(id))),
    footer: { toJSON: () => [list] },
  };
}

Deno.test("a list that grows in each walk is an error, and never has its items twice", () => {
  for (const list of [[], [1n]] as unknown[][]) {
    const state = filling(list, (id) => list.push({ id }));
    assertThrows(() => stringifyState(state), JsonEncodeError, "has changed");
  }
});

Deno.test("what rows put in a list before a callback returns it arrives whole", () => {
  for (const entry of [{ user }, new Array(2), Object.create(null), ["~", "Date", 0], { n: NaN }]) {
    const list: unknown[] = [], state = filling(list, (id) => list[id] ??= entry);
    sameGraph(carried(state), { user, list, rows: [0, 0], footer: [list] });
  }
});

Deno.test("a callback may replace a member of a shared object with an equal one", () => {
  for (const at of [0, new Date(0)]) {
    const cart = { at, items: [1, 2] };
    const view = { toJSON: () => (cart.items = cart.items.toSorted(), [cart]) };
    sameGraph(carried({ cart, view }), { cart, view: [cart] });
  }
});

Deno.test("state is walked once unless a change touches a reference", () => {
  let calls = 0;
  const log: object[] = [], pair = [{}, {}], logging = doing(() => log.push(new Date(++calls)));
  const fresh = Object.defineProperty({}, "list", { enumerable: true, get: () => [[]] });
  const table = {
    fresh,
    price: { toJSON: () => "1" },
    list: Object.assign([1n, -0], { note: "" }),
    match: "a".match(/a/),
    sparse: new Array(2),
    bare: Object.assign(Object.create(null), { n: undefined, user }),
    registry: Object.assign(new Map([["a", 1]]), { toJSON: () => ({ size: 1 }) }),
    both: [new Map([[user, new Set([user])]]), new Error("")],
  };
  const states = [
    [log, logging],
    [user, user, log, logging],
    [pair, user, user, doing(() => (calls++, pair.reverse()))],
    [fresh, user, user, doing(() => calls++)],
    [table, { toJSON: () => (calls++, [table]) }],
  ];
  for (const [i, state] of states.entries()) {
    calls = 0;
    parseState(stringifyState(state));
    assertEquals(calls, 1, `${i}`);
  }
});

Deno.test("a stream is walked once too, and its later parts still find their objects", async () => {
  const entries = [() => ({ n: 1 }), () => new Date(0), () => user];
  for (const entry of entries) {
    for (const wrap of [(state: object) => state, (state: object) => Promise.resolve(state)]) {
      const log: object[] = [], emptied = [{}], last = {}, late = {};
      const state = [
        log,
        emptied,
        last,
        user,
        doing(() => log.push(entry())),
        doing(() => emptied.pop()),
      ];
      const later = pause(0).then(() => [last, user, late, late]);
      const arrived = await carriedByStream({ later, state: wrap(state) });
      const [first, second] = [await arrived.state, await arrived.later] as unknown[][];
      assertEquals([log.length, first![0]], [1, JSON.parse(JSON.stringify(log))]);
      sameGraph([first![2], second], [last, [last, user, late, late]]);
    }
  }
});

/** A cart whose getter keeps what `make` gives in a new property. */
const memoising = (make: () => object) => ({
  get total() {
    (this as { memo?: object }).memo ??= make();
    return 5;
  },
});

class Rates {
  eur = 2;
}

Deno.test("a getter in a stream may memoise an instance", async () => {
  for (const make of [() => new Rates(), () => new Intl.NumberFormat("en"), () => [].values()]) {
    const cart = memoising(make), late = {};
    const state = { cart: Promise.resolve(cart), later: pause(0).then(() => [cart, late, late]) };
    const arrived = await carriedByStream(state);
    const parts = [await arrived.cart, await arrived.later];
    const expected = JSON.parse(JSON.stringify(cart));
    sameGraph(parts, [expected, [expected, late, late]]);
  }
});

Deno.test("an instance that a getter memoises before a reference gets a second walk", () => {
  const [first, second] = [{ n: 1 }, { n: 2 }];
  const state = [memoising(() => new Rates()), first, second, second];
  assertEquals(failure(() => stringifyState(state)), ["blessed", "/0/memo"]);
  const dated = [memoising(() => new Date(0)), second, first, first];
  sameGraph(carried(dated), [{ total: 5, memo: new Date(0) }, second, first, first]);
});

Deno.test("what a getter in a stream memoises keeps its type, its tag or its toJSON", async () => {
  const is = (it: object) => it instanceof Rates;
  const tags = { Rates: { is, freeze: () => [], thaw: () => "thawed" } };
  const cases: [() => object, unknown][] = [
    [() => new Map([[1, 2]]), new Map([[1, 2]])],
    [() => new Rates(), "thawed"],
    [() => Object.assign(new (class {})(), { toJSON: () => [1n] }), [1n]],
  ];
  for (const [make, memo] of cases) {
    const body = streamState(Promise.resolve(memoising(make)), { tags });
    assertEquals(await parseStateStream(body, { tags }), { total: 5, memo });
  }
});

Deno.test("a proxy that wraps each item anew is no change, unless its length changes", () => {
  const wrap = <T>(value: T): T =>
    typeof value !== "object" || value === null
      ? value
      : new Proxy(value, { get: (target, key) => wrap(Reflect.get(target, key)) });
  for (const data of [[{ id: 1 }], { free: { id: 1 } }]) {
    let calls = 0;
    const plans = wrap(data), model = { toJSON: () => (calls++, { plans }) };
    sameGraph([carried({ plans, model }), calls], [{ plans: data, model: { plans: data } }, 1]);
  }
  const list = [{}], plans = wrap(list);
  const rows = times(2, () => ({ toJSON: () => (list.push({}), [plans]) }));
  assertEquals(failure(() => stringifyState([plans, rows])), ["unknown", "/1/0/0"]);
});

Deno.test("only the promises of the last walk are sent, and no other rejects unhandled", async () => {
  let queries = 0;
  const model = { toJSON: () => [++queries === 2 ? Promise.resolve(2) : Promise.reject(queries)] };
  const arrived = await carriedByStream({ cart: lazyCart(), model });
  assertEquals(await Promise.all(await arrived.model as unknown[]), [2]);
  assertThrows(() => streamState([model, Symbol()]), JsonEncodeError);
  await pause(0);
});

Deno.test("whatever callbacks do to the lists before it, a reference never leads astray", () => {
  let arrivals = 0;
  for (let seed = 0; seed < scaled(5000); seed++) {
    const random = new Random(seed), items = times(6, (id) => id % 3 ? { id } : { id, n: 1n });
    const lists = times(3, () => times(random.below(3), () => random.pick(items)));
    const models = times(2, () => {
      const list = random.pick(lists), item = random.pick(items);
      return doing(random.pick<() => unknown>([
        () => list.sort((a, b) => a.id - b.id),
        () => list.includes(item) || list.unshift(item),
        () => list[0] = item,
        () => list.reverse(),
        () => list.pop(),
      ]));
    });
    const picked = times(2, () => random.pick(items));
    try {
      const arrived = parseState(stringifyState({ lists, models, picked }));
      sameGraph((arrived as { picked: unknown }).picked, picked);
      arrivals++;
    } catch (error) {
      // With no reference, the engine meets a bigint that was put in a list behind the walk.
      assert(error instanceof TypeError, `${seed}: ${error}`);
    }
  }
  assert(arrivals > scaled(3000), `${arrivals}`);
});
