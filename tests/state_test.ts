import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { Buffer } from "node:buffer";
import { runInNewContext } from "node:vm";
import { inlineJson } from "../dump.ts";
import * as stateModule from "../lib/state/mod.ts";
import { BigFloat, FREEZE, JsonEncodeError } from "../mod.ts";
import * as any from "./support/arbitraries.ts";
import { failure } from "./support/backends.ts";
import { Boxed, checkDamagedState, graph, sameGraph, tags } from "./support/graphs.ts";
import { nested } from "./support/inputs.ts";
import { fc } from "./support/npm.ts";
import { scriptIn } from "./support/page.ts";
import { pause } from "./support/pause.ts";
import { run } from "./support/process.ts";

const { parseState, stateScriptStream, stateScriptTag, stringifyState } = stateModule;
const carried = (value: unknown, options?: stateModule.StateOptions) =>
  parseState(stringifyState(value, { tags, ...options }), { tags });

const shared = { a: 1 }, loop = new Map();

// Users have stored these texts. Add to the table, but never change a row.
const STORED: [string, unknown][] = [
  ['[1,{"a":["~",1e+21,"\\u003c"]}]', { a: ["~", 1e21, "<"] }],
  ['[1,[["~1","undefined"],["~"]],"~1"]', [undefined, ["~"]]],
  ...([
    ['["~","number","NaN"]', NaN],
    ['["~","number","-Infinity"]', -Infinity],
    ['["~","number","-0"]', -0],
    ['["~","bigint","-ff"]', -255n],
    ['[["~","bare",{"b":{"a":1}}],["~","ref",2]]', [
      Object.assign(Object.create(null), { b: shared }),
      shared,
    ]],
    ['["~","sparse",3,1,"a"]', Object.assign(new Array(3), { 1: "a" })],
    ['[["~","Date",5],["~","Date",null]]', [new Date(5), new Date(NaN)]],
    ['["~","Map",1,["~","ref",0]]', loop.set(1, loop)],
    ['["~","Set",1,2]', new Set([1, 2])],
    ['["~","RegExp","a+","gi"]', /a+/gi],
    ['["~","URL","https://a.example/"]', new URL("https://a.example")],
    ['["~","URLSearchParams","a=1"]', new URLSearchParams("a=1")],
    ['["~","BigFloat","1.10"]', new BigFloat("1.10")],
    ['["~","ArrayBuffer","AQI="]', Uint8Array.of(1, 2).buffer],
    ['["~","DataView","AQI="]', new DataView(Uint8Array.of(1, 2).buffer)],
    ['["~","Uint16Array","AQI="]', Uint16Array.of(0x201)],
    ['["~","PlainDate","2024-02-29"]', new Temporal.PlainDate(2024, 2, 29)],
    [
      '["~","Duration",1,0,0,0,0,0,0,1500,0,0]',
      Temporal.Duration.from({ years: 1, milliseconds: 1500 }),
    ],
    [
      '["~","Error","TypeError","Mine","no",1]',
      Object.assign(new TypeError("no", { cause: 1 }), { name: "Mine" }),
    ],
    ['["~","Error","AggregateError","AggregateError","all"]', new AggregateError([], "all")],
    ['["~","tag","Boxed",1]', new Boxed(1)],
  ] as const).map(([data, value]): [string, unknown] => [`[1,${data},"~"]`, value]),
];

Deno.test("state keeps its exports and its stored forms", () => {
  assertEquals(
    Object.keys(stateModule).join(" "),
    "parseState parseStateStream readState stateScriptStream stateScriptTag streamState stringifyState",
  );
  for (const [text, value] of STORED) {
    assertEquals(stringifyState(value, { tags }), text);
    sameGraph(parseState(text, { tags }), value);
  }
});

Deno.test("a random graph arrives as the same graph, through a page too", async () => {
  await any.holds(
    fc.property(fc.nat(), fc.boolean(), (seed, ascii) => {
      const value = graph(seed), options = { ascii, ...seed % 2 ? { skipKeys: "absent" } : {} };
      sameGraph(carried(value, options), value);
      sameGraph(value, graph(seed));
      const { source, attributes } = scriptIn(stateScriptTag(value, { tags, id: '"<$&' }));
      sameGraph(parseState(source, { tags }), value);
      assertEquals(attributes, { type: "application/json", id: '"<$&' });
    }),
    4000,
  );
  assertThrows(() => sameGraph([shared, { ...shared }], [shared, shared]), Error, "sharing");
});

Deno.test("plain data grows by four bytes, even if it looks like marks", async () => {
  const marks = fc.nat().map((seed) => JSON.parse(stringifyState(graph(seed), { tags })));
  await any.holds(fc.property(fc.oneof(marks, any.trees(any.text)), (value) => {
    assertEquals(
      stringifyState(value),
      `[1,${inlineJson(value).replaceAll("1.152921504606847e+18", String(2 ** 60))}]`,
    );
    assertEquals(carried([value, 1n]), [value, 1n]);
  }));
});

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

Deno.test("options are checked", () => {
  assertThrows(() => stringifyState(1, { skipKey: "a" } as never), TypeError, "skipKeys");
  assertThrows(() => stateScriptTag(1, {} as never), TypeError, '"id"');
  assertThrows(() => stateScriptTag(1, { id: "" }), RangeError, '"id"');
  assertThrows(() => stateScriptStream(1, { id: "a", onError: 1 as never }), TypeError, "onError");
  assertThrows(() => parseState("[1,1]", { tag: {} } as never), TypeError, '"tag"');
});

Deno.test("text that no writer writes is a SyntaxError", () => {
  const marks = [
    ...[
      '"ref",0',
      '"ref","length"',
      '"Promise"',
      '"Function","x"',
      '"tag","constructor"',
      '"tag","Boxed",["~","ref",0]',
    ],
    ...[
      '"Date","0"',
      '"Date",0.5',
      '"number","1"',
      '"bigint","0x1"',
      '"Map",1',
      '"Set",1,1',
      '"bare",[]',
      '"undefined",1',
    ],
    ...[
      '"sparse",1,1,0',
      '"sparse",1,"__proto__",{}',
      '"sparse",-1',
      '"Error","Function","a","b"',
      '"RegExp","(",""',
    ],
    ...[
      '"Int16Array","AQ=="',
      '"URL","x"',
      '"Now","x"',
      '"BigFloat","x"',
      '["URL"],"https://a.example"',
    ],
  ];
  const deep = `[1,${"[".repeat(1e5)}${"]".repeat(1e5)},"~"]`;
  for (
    const text of [
      "",
      "{}",
      "[2,0]",
      "[1]",
      "[1,0,5]",
      '[1,0,"~",0,true]',
      deep,
      ...marks.map((mark) => `[1,["~",${mark}],"~"]`),
    ]
  ) {
    assertThrows(
      () => parseState(text, { tags }),
      SyntaxError,
      "Cannot read state",
      text.slice(0, 60),
    );
  }
  for (let seed = 0; seed < 3000; seed++) checkDamagedState(seed);
});

Deno.test("huge sparse arrays and chains of references take little memory, in both directions", async () => {
  const program = `import { parseState, stringifyState } from "${
    import.meta.resolve("../lib/state/mod.ts")
  }";
    const sparse = [3e7, 2 ** 32 - 1].map((length) => '["~","sparse",' + length + ',29999999,0]');
    const doubling = Array.from({ length: 500 }, (_, i) => '[["~","ref",' + i + '],["~","ref",' + i + ']]');
    for (const items of [Array(500).fill(sparse), doubling]) {
      const text = '[1,[' + items + '],"~"]';
      console.log(stringifyState(parseState(text)) === text);
    }`;
  assertEquals(
    await run(Deno.execPath(), ["eval", "--v8-flags=--max-old-space-size=64", program]),
    "true\ntrue\n",
  );
});

Deno.test("a stream gives its first chunk at once, then an element for each promise as it settles", async () => {
  const slow = Promise.withResolvers(), inner = Promise.reject(new Error("secret"));
  const data = {
    shared,
    slow: slow.promise,
    again: slow.promise,
    quick: Promise.resolve([shared, inner]),
  };
  const reader = stateScriptStream(data, { id: "s" }).getReader();
  const next = async () => (await reader.read()).value;
  const part = (text: string) =>
    `<script type="application/json" data-state-of="s">${text}\n</script>`;
  assertEquals(
    await next(),
    '<script type="application/json" id="s">[1,{"shared":{"a":1},"slow":["~","Promise"],"again":["~","ref",2],"quick":["~","Promise"]},"~"]</script>',
  );
  assertEquals(await next(), part('[1,[["~","ref",1],["~","Promise"]],"~",3,true]'));
  assertEquals(
    await next(),
    part('[1,["~","Error","Error","Error","The server could not provide this value"],"~",5,false]'),
  );
  slow.resolve(["~"]);
  assertEquals([await next(), await next()], [part('[1,["~"],"~1",2,true]'), undefined]);
  assertEquals(await Array.fromAsync(stateScriptStream(1n, { id: "s" })), [
    stateScriptTag(1n, { id: "s" }),
  ]);
});

Deno.test("onError chooses what a rejection sends", async () => {
  const sent = async (onError: (error: unknown) => unknown) =>
    (await Array.fromAsync(stateScriptStream(Promise.reject("why"), { id: "s", onError })))[1]!;
  assertStringIncludes(await sent((error) => ({ error })), '{"error":"why"}');
  assertStringIncludes(await sent(() => {}), "could not provide");
  await assertRejects(() => sent(() => JSON.parse("")), SyntaxError);
});

// The test runner fails on an unhandled rejection.
Deno.test("no rejection goes unhandled after a failure or a cancellation", async () => {
  const rejecting = () => pause(5).then(() => Promise.reject(new Error("late")));
  const nesting = () => pause(5).then(() => new Map([[1, { deeper: rejecting() }]]));
  const bad = () => [rejecting(), Symbol(), rejecting(), new Boxed(rejecting()), nesting()];
  assertEquals(failure(() => stateScriptStream(bad(), { id: "s" })), ["unknown", "/1"]);

  const seen: string[] = [];
  const failing = stateScriptStream({ a: Promise.resolve(bad()), b: nesting() }, { id: "s" });
  await pause(5);
  const error = await assertRejects(async () => {
    for await (const chunk of failing) seen.push(chunk);
  }, JsonEncodeError);
  assertEquals(error.path, "/a/1");
  assertEquals(seen.slice(1, 3).map((chunk) => /(\d),false]/.exec(chunk)![1]), ["1", "2"]);

  await stateScriptStream([rejecting(), nesting()], { id: "s" }).cancel();
  for (let i = 0; i < 4; i++) await pause(5);
});
