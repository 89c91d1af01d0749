import { assert, assertEquals, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { runInNewContext } from "node:vm";
import { parseState, stateScriptTag, streamState, stringifyState } from "../../../lib/state/mod.ts";
import { BigFloat, FREEZE, JsonEncodeError } from "../../../mod.ts";
import { failure } from "../../support/backends.ts";
import { Boxed, sameGraph } from "../../support/graphs.ts";
import { nested } from "../../support/inputs.ts";
import { Decimal } from "../../support/npm.ts";
import { carried } from "../../support/state.ts";

Deno.test("a toJSON is never bypassed, and what it stands for is shared", () => {
  let calls = 0;
  class User {
    hash = "x";
    toJSON(key: string) {
      calls++;
      return { key, self: this, at: new Date(0) };
    }
  }
  const user = new User(), [first, second] = carried([user, user]) as { self: unknown }[];
  assertEquals([Object.keys(first!), first === second, first!.self === first, calls], [
    ["key", "self", "at"],
    true,
    true,
    1,
  ]);
  const toJSON = () => "public";
  for (
    const value of [
      { hash: "x" },
      ["x"],
      new Map([[1, "x"]]),
      new Error("x"),
      new Date(0),
      new (class extends Set {})(),
    ]
  ) {
    assertEquals(carried([Object.assign(value, { toJSON })]), ["public"]);
  }
  const scratch = { n: 0 };
  assertEquals(carried([1, 2].map((n) => ({ toJSON: () => Object.assign(scratch, { n }) }))), [{
    n: 1,
  }, { n: 2 }]);
});

Deno.test("other realms' values, a Buffer and a subclass of Error arrive as standard ones", () => {
  const source =
    '[{ a: [1] }, new Map([[1, new Set([/x/])]]), new Date(0), Int8Array.of(1), new RangeError("far")]';
  sameGraph(carried(runInNewContext(source)), (0, eval)(source));
  assertEquals(stringifyState(Buffer.from("ab")), '[1,["~","Uint8Array","YWI="],"~"]');
  const error = Object.assign(new (class extends TypeError {})("no"), {
    name: "Mine",
    token: "secret",
  });
  assertEquals(stringifyState(error), '[1,["~","Error","TypeError","Mine","no"],"~"]');
});

Deno.test("what would not arrive as it is, is an error with a path", () => {
  class Inert {
    [FREEZE] = () => 5;
  }
  const subclasses = [Map, Date, Uint8Array].map((type) =>
    new (class extends (type as new () => object) {})()
  );
  const raw = (JSON as unknown as { rawJSON(text: string): object }).rawJSON("1");
  for (
    const value of [
      new Inert(),
      new (class {})(),
      Promise.resolve(),
      new WeakMap(),
      Object(1),
      raw,
      ...subclasses,
    ]
  ) {
    assertEquals(
      failure(() => stringifyState({ a: new Map([["k", [value]]]) }, { tags: { Inert } })),
      ["blessed", "/a/k/0"],
    );
  }
  assertEquals(failure(() => stringifyState([new Set([Symbol()])])), ["unknown", "/0/0"]);
  assertEquals(failure(() => stringifyState(new Error("", { cause: () => 1 }))), [
    "unknown",
    "/cause",
  ]);
  const inside: unknown[] = [], box = new Boxed(inside);
  inside.push(box);
  assertEquals(failure(() => carried(box)), ["cycle", "/0/0"]);
  sameGraph(carried(inside), inside);
  assertEquals(failure(() => stringifyState([[[]]], { maxDepth: 2 })), ["depth", "/0/0"]);
  assertEquals(failure(() => stringifyState(nested(200_000), { maxDepth: 1e6 }))[0], "depth");
  assertEquals(
    stringifyState(carried([nested(1999), 1n], { maxDepth: 2000 }), { maxDepth: 2000 }).length >
      8000,
    true,
  );
});

Deno.test("skipped keys are left out of objects and maps, and are never read", () => {
  const secret = { enumerable: true, get: () => assert(false) };
  const value = [
    new Map<unknown, unknown>([["pin", 1], ["_x", 2], [1, 3]]),
    Object.defineProperty({ a: 1n, constructor: 1 }, "pin", secret),
  ];
  sameGraph(carried(value, { skip_keys: "pin", skipKeysQr: /^_/ }), [new Map([[1, 3]]), {
    a: 1n,
    constructor: 1,
  }]);
});

Deno.test("state leaves out an error's cause if skipKeys or skipKeysQr names it", async () => {
  const error = new Error("failed", { cause: "hunter2" });
  assertEquals((parseState(stringifyState(error)) as Error).cause, "hunter2");
  for (const options of [{ skipKeys: "cause" }, { skipKeysQr: /^cause$/ }]) {
    const copy = parseState(stringifyState(error, options)) as Error;
    assertEquals([copy.message, "cause" in copy], ["failed", false]);
    const tag = stateScriptTag({ error }, { ...options, id: "state" });
    const body = await new Response(streamState([Promise.resolve(error)], options)).text();
    for (const text of [tag, body]) {
      assertEquals([text.includes("failed"), text.includes("hunter2")], [true, false]);
    }
  }
});

Deno.test("in state, a listed class with no FREEZE is an error that shows the form", () => {
  const write = () => stringifyState({ price: new Decimal(1) }, { tags: { Decimal } });
  assertEquals(failure(write, "Decimal has no FREEZE method at /price; list it"), [
    "blessed",
    "/price",
  ]);
  failure(write, "{ is, freeze, thaw }");
  assertEquals(stringifyState(new Set(), { tags: { Bag: Set } }), '[1,["~","Set"],"~"]');
});

Deno.test("in state, keys that a toJSON makes equal are an error with a path", () => {
  const giving = (result: unknown) => ({ toJSON: () => result });
  for (const [a, b] of [["x", "x"], [1n, 1n], [undefined, undefined], [NaN, NaN], [-0, 0]]) {
    const keys = [giving(a), 7, giving(b)];
    for (const value of [new Set(keys), new Map(keys.map((key) => [key, 1]))]) {
      assertEquals(failure(() => stringifyState({ value }), "equal"), ["blessed", "/value/2"]);
    }
  }
  assertEquals(failure(() => stringifyState(new Set(["x", giving("x")]))), ["blessed", "/1"]);
  const lookalikes = [["~", "undefined"], ["~", "undefined"]];
  assertEquals(
    carried(new Set([giving("1"), 1, 1n, ...lookalikes])),
    new Set(["1", 1, 1n, ...lookalikes]),
  );
});

Deno.test("in state, a source or a thenable is an error with true advice", () => {
  const sources = [
    { async *[Symbol.asyncIterator]() {} },
    { total: 1, async *[Symbol.asyncIterator]() {} },
    { *[Symbol.iterator]() {} },
    new ReadableStream(),
    [].values(),
  ];
  for (const rows of sources) {
    assertEquals(failure(() => stringifyState({ rows }), "Array.fromAsync"), ["blessed", "/rows"]);
  }
  assertEquals(failure(() => stringifyState([{ then() {} }]), "await it"), ["blessed", "/0"]);
  assertEquals(carried({ a: 1, then: 2, *[Symbol.iterator]() {} }), { a: 1, then: 2 });
});

Deno.test("strict refuses the instances that would arrive as something else", () => {
  class Rows extends Array {}
  const converted = new (class {
    toJSON = () => 1;
  })();
  assertEquals(carried([Rows.of(1n), converted]), [[1n], 1]);
  for (const a of [Rows.of(1n), converted]) {
    assertEquals(failure(() => stringifyState({ a }, { strict: true }), "would arrive"), [
      "blessed",
      "/a",
    ]);
  }
  const fine = [new Date(0), Buffer.from("a"), new BigFloat("1"), { toJSON: () => 1 }];
  assertEquals(stringifyState(fine, { strict: 1 }), stringifyState(fine));
});

Deno.test("an instance that no reader could build again is refused", () => {
  class Same extends WeakMap {
    toJSON() {
      return this;
    }
  }
  const odd = (members: object) => Object.assign(new Error("x"), members);
  for (const value of [new Same(), odd({ name: 1 }), odd({ message: {} })]) {
    assertEquals(failure(() => stringifyState([value])), ["blessed", "/0"]);
  }
  const tagOf = (count: number) => ({
    tags: {
      Same: {
        is: () => true,
        freeze: () => Array(count).fill(0),
        thaw: (...all: unknown[]) => all.length,
      },
    },
  });
  assertEquals(parseState(stringifyState(new Same(), tagOf(60_000)), tagOf(0)), 60_000);
  assertEquals(failure(() => stringifyState([new Same()], tagOf(60_001))), ["size", "/0"]);
});

Deno.test("without tags too, a shared date stays one date, and a subclass of Date is refused", () => {
  const date = new Date(0), [first, second] = parseState(stringifyState([date, date])) as Date[];
  assert(first === second);
  assertEquals(first, date);
  assertEquals(failure(() => stringifyState([new class Day extends Date {}()])), ["blessed", "/0"]);
});

Deno.test("a path goes through a Map by a string or a number, and else by the entry's index", () => {
  const pathUnder = (key: unknown) =>
    failure(() => stringifyState(new Map([[0n, 0], [key, () => {}]] as never)))[1];
  assertEquals(["a", 7, 7n, {}].map(pathUnder), ["/a", "/7", "/1", "/1"]);
});

Deno.test("a refusal names raw JSON as that, and advises skipKeys only for a member", () => {
  const { rawJSON } = JSON as unknown as { rawJSON(text: string): object };
  assertThrows(() => stringifyState(rawJSON("1")), JsonEncodeError, ": raw JSON cannot travel");
  const { message } = assertThrows(() => stringifyState([Symbol()]), JsonEncodeError);
  assertEquals(message, "Cannot encode JSON: a symbol cannot travel as state at /0");
});

Deno.test("a toJSON that gives null may not merge two items of a Set", () => {
  const nothing = { toJSON: () => null };
  assertEquals(parseState(stringifyState([nothing])), [null]);
  assertEquals(failure(() => stringifyState(new Set([null, nothing]))), ["blessed", "/1"]);
});

Deno.test("a sparse array carries its items, and no other property", () => {
  const array = Object.assign([undefined], { 3: 1, "-1": 2, 4294967295: 3, "1.5": 4 });
  assertEquals(stringifyState(array), '[1,["~","sparse",4,0,["~","undefined"],3,1],"~"]');
});

Deno.test("a scratch array among a tag's values arrives as it was each time", () => {
  const scratch: number[] = [], dates = [new Date(1), new Date(2)];
  const tags = {
    T: {
      is: (value: object) => value instanceof Date,
      freeze: (date: Date) => (scratch[0] = +date, ["scratch", scratch]),
      thaw: (_name: string, values: number[]) => values,
    },
  };
  assertEquals(parseState(stringifyState(dates, { tags }), { tags }), [[1], [2]]);
});

Deno.test("each key of a proxy keeps its own value, even if the proxy lists them differently each time", () => {
  let listings = 0;
  const target = { p: 1n, q: 2n }, ownKeys = () => listings++ === 1 ? ["q"] : ["p", "q"];
  assertEquals(parseState(stringifyState(new Proxy(target, { ownKeys }))), target);
});
