// deno-lint-ignore-file no-import-prefix
/** Runs each row of the manual's table for other libraries, as it is written, on both libraries. */

import { assert, assertEquals, assertThrows } from "@std/assert";
import { forLog } from "../examples/recipes/circular.ts";
import * as dump from "../dump.ts";
import * as state from "../lib/state/mod.ts";
import * as core from "../mod.ts";
import type { Loose } from "./support/model.ts";
import { ROOT } from "./support/package.ts";
import { run } from "./support/process.ts";
import { LONG } from "./support/scope.ts";

const { BigFloat, JsonEncodeError } = core;
const page = () => Deno.readTextFileSync(`${ROOT}docs/migration.md`);

/** The names that the table's cells use. */
async function loadScope(): Promise<Loose> {
  const lossless = await import("npm:lossless-json@4.3.3");
  return {
    ...core,
    ...dump,
    ...state,
    JSONbig: (await import("npm:json-bigint@1.0.0")).default,
    lossless,
    parseNumberAndBigInt: lossless.parseNumberAndBigInt,
    sjson: (await import("npm:secure-json-parse@4.1.1")).default,
    serialize: (await import("npm:serialize-javascript@7.1.5")).default,
    htmlescape: (await import("npm:htmlescape@1.1.1")).default,
    stable: (await import("npm:safe-stable-stringify@3.0.1")).default,
    superjson: (await import("npm:superjson@2.2.7")).default,
    devalue: await import("npm:devalue@6.0.4"),
    compare: (a: string, b: string) => b.localeCompare(a),
  };
}

/** Where each library takes its options. */
const WITH_OPTIONS: Record<string, string> = {
  "json-bigint": "JSONbig({ OPTIONS }).parse(text)",
  "lossless-json": "lossless.parse(text, null, { OPTIONS })",
  "secure-json-parse": "sjson.parse(text, { OPTIONS })",
  "serialize-javascript": "serialize(value, { OPTIONS })",
  "safe-stable-stringify": "stable.configure({ OPTIONS })(value)",
};

/** The table's rows, each with its first cell and the code that its two cells stand for. */
function* rows(): Generator<[name: string, theirs: string, ours: string]> {
  const lines = page().split("\n").filter((line) => line.startsWith("|")).slice(2);
  let library = "", nearestCall = "";
  for (const line of lines) {
    const [there, here] = line.split("|").slice(1, 3).map((cell) => cell.trim().replace(/`/g, ""));
    if (there!.startsWith("**")) {
      library = there!.slice(2, -2);
    } else if (there!.includes("(")) {
      nearestCall = here!;
      yield [there!, there!, here!];
    } else {
      // A row that names no option on a side makes the nearest call there.
      const optionsIn = (cell: string) => /^\w+: [^,]+(, \w+: [^,]+)*/.exec(cell)?.[0] ?? "";
      const theirs = WITH_OPTIONS[library]?.replace("OPTIONS", optionsIn(there!));
      yield [there!, theirs ?? "", nearestCall.replace(/ }\)$/, `, ${optionsIn(here!)} })`)];
    }
  }
}

type Call = (input: unknown) => Loose;
type Check = (theirs: Call, ours: Call, scope: Loose) => unknown;

const BIG = "9007199254740993", DECIMAL = "0.10000000000000000001";
const PLAIN = { a: [1, 1.5, null, true], b: "</script>\u2028é" },
  PLAIN_TEXT = JSON.stringify(PLAIN);
const POISONED = ['{"__proto__":{"a":1}}', '{"constructor":{"prototype":{"a":1}}}'];
const TYPED = { at: new Date(0), id: 2n ** 64n, map: new Map([[1, new Set([/a/g])]]), nan: NaN };
const evaluated = (source: string) => (0, eval)(`(${source})`);

class Point {
  constructor(readonly x = 1) {}
}
const tags = {
  Point: {
    is: (value: unknown) => value instanceof Point,
    freeze: ({ x }: Point) => [x],
    thaw: (x: number) => new Point(x),
  },
};
const carried = (value: unknown) =>
  state.parseState(state.stringifyState(value, { tags }), { tags });

function cyclic(): object {
  const value: Loose = { a: 1 };
  return Object.assign(value, { self: value });
}

/** Checks that both calls give `expected` for `input`, as `meaning` reads their results. */
function bothGive(calls: Call[], input: unknown, expected: unknown, meaning: Call = (x) => x) {
  assertEquals(calls.map((call) => meaning(call(input))), [expected, expected]);
}

/** json-bigint throws a plain object, so no class is asked for. A misspelt cell does not count. */
function refuses(call: Call, input: unknown): boolean {
  try {
    call(input);
    return false;
  } catch (error) {
    return !(error instanceof ReferenceError);
  }
}

function bothThrow(calls: Call[], ...inputs: unknown[]) {
  for (const call of calls) for (const input of inputs) assert(refuses(call, input));
}

function assertNoOption(call: (input: Loose, options: Loose) => unknown, options: object) {
  assertThrows(() => call("1", options), TypeError, "Unknown option");
}

const CHECKS: Record<string, Check> = {
  "JSONbig.parse(text)"(theirs, ours) {
    bothGive([theirs, ours], PLAIN_TEXT, PLAIN_TEXT, JSON.stringify);
    assertEquals(theirs(`[${BIG},${DECIMAL}]`).map((n: Loose) => n.toFixed()), [BIG, DECIMAL]);
    assertEquals(ours(`[${BIG},${DECIMAL}]`), [BigInt(BIG), new BigFloat(DECIMAL)]);
    bothThrow([theirs, ours], ...POISONED);
    assert(refuses(theirs, '{"constructor":1}'));
    assertEquals(Object.entries(ours('{"constructor":1}')), [["constructor", 1]]);
  },
  "useNativeBigInt: true"(theirs, ours) {
    bothGive([theirs, ours], `[1,${BIG}]`, [1, BigInt(BIG)]);
    assertEquals([theirs("1000000000000000"), ours("1000000000000000")], [10n ** 15n, 1e15]);
  },
  "storeAsString: true"(theirs, ours) {
    bothGive([theirs, ours], `[1,1.5,${BIG},${DECIMAL}]`, [1, 1.5, BIG, DECIMAL]);
    assertEquals([theirs("1000000000000000"), ours("1000000000000000")], [String(1e15), 1e15]);
  },
  "alwaysParseAsBig: true"(theirs, ours) {
    assertEquals(theirs("[1,1.5]").map((n: Loose) => n.toFixed(1)), ["1.0", "1.5"]);
    assertEquals([typeof theirs("1.5"), ours("[1,1.5]")], ["object", [1n, 1.5]]);
  },
  "JSONbig strict: true": (theirs, ours) => bothThrow([theirs, ours], '{"a":1,"a":2}'),
  'protoAction: "preserve", constructorAction: "preserve"'(theirs, ours) {
    for (const text of POISONED) bothGive([theirs, ours], text, text, JSON.stringify);
  },
  "JSONbig.stringify(value)"(theirs, ours, { JSONbig }) {
    bothGive([theirs, ours], [1.5, BigInt(BIG), undefined, NaN], `[1.5,${BIG},null,null]`);
    assertEquals([theirs(JSONbig.parse(BIG)), ours(JSONbig.parse(BIG))], [BIG, `"${BIG}"`]);
  },

  "lossless.parse(text)"(theirs, ours) {
    const text = `[1,${BIG},19.90]`;
    bothGive([theirs, ours], text, ["1", BIG, "19.90"], (list: Loose) => list.map(String));
    assertEquals(ours(text), [1, BigInt(BIG), new BigFloat("19.90")]);
    bothThrow([theirs, ours], '{"a":1,"a":2}');
    assertEquals(theirs('{"a":"b","a":"b"}'), { a: "b" });
    assert(refuses(ours, '{"a":"b","a":"b"}'));
  },
  "parseNumber: parseNumberAndBigInt"(theirs, ours) {
    bothGive([theirs, ours], `[1,${BIG},1.0,1e3]`, [1n, BigInt(BIG), 1, 1000]);
  },
  "onDuplicateKey"(_theirs, ours, { lossless }) {
    const onDuplicateKey = ({ newValue }: Loose) => newValue;
    const theirs = (text: unknown) => lossless.parse(text, null, { onDuplicateKey });
    bothGive([theirs, ours], '{"a":"first","a":"last"}', { a: "last" });
  },
  "lossless.stringify(value)"(theirs, ours, { lossless }) {
    bothGive([theirs, ours], [BigInt(BIG), new Date(0)], `[${BIG},"1970-01-01T00:00:00.000Z"]`);
    const refused = [NaN, new Map(), lossless.parse("19.90")];
    assertEquals(theirs(refused), "[null,{},19.90]");
    for (const value of refused) assertThrows(() => ours(value), JsonEncodeError);
  },

  "sjson.parse(text)"(theirs, ours) {
    bothGive([theirs, ours], PLAIN_TEXT, PLAIN);
    bothGive([theirs, ours], '{"constructor":1}', '{"constructor":1}', JSON.stringify);
    bothThrow([theirs, ours], ...POISONED);
  },
  'protoAction: "remove", safeParse, scan'(theirs, ours, { sjson }) {
    assertEquals([theirs(POISONED[0]), sjson.safeParse(POISONED[0])], [{}, null]);
    bothThrow([(text) => sjson.scan(JSON.parse(text as string)), ours], ...POISONED);
    assertNoOption(core.fromJson, { protoAction: "remove" });
  },

  "serialize(value)"(theirs, ours) {
    const typed = { ...PLAIN, ...TYPED, nan: null };
    bothGive([theirs, ours], typed, typed, evaluated as Call);
    assertEquals([theirs([NaN]), ours([NaN])], ["[null]", "[NaN]"]);
    const value = { z: 1, a: 2, f: () => 1, none: undefined, point: new Point() };
    assertEquals(Object.keys(evaluated(theirs(value))), Object.keys(value));
    assertEquals(ours(value), '{"a":2,"point":{"x":1},"z":1}');
  },
  "space: 2"(theirs, ours) {
    assertEquals([theirs({ a: 1 }), ours({ a: 1 })], ['{\n  "a": 1\n}', '{\n  "a" : 1\n}']);
  },
  "ignoreFunction: true"(theirs, ours) {
    bothGive([theirs, ours], { a: 1, f() {} }, '{"a":1}');
    assertEquals([theirs([Point]), ours([Point])], ["[null]", '["[Function]"]']);
  },
  "isJSON: true"(theirs, ours) {
    const value = { ...PLAIN, at: new Date(0) }, expected = { ...PLAIN, at: value.at.toJSON() };
    bothGive([theirs, ours], value, expected, evaluated as Call);
    bothGive([theirs, dump.inlineJson], value, expected, JSON.parse as Call);
    assertThrows(() => JSON.parse(ours(value)), SyntaxError);
  },
  "unsafe: true"(theirs) {
    assertEquals(theirs("</script>"), '"</script>"');
    assertNoOption(dump.jsonDump, { unsafe: true });
  },

  "htmlescape(value)"(theirs, ours) {
    const value = { z: new Point(), at: new Date(0), ...PLAIN };
    assertEquals(ours(value), theirs(value));
    assert(refuses(theirs, 1n));
    assertEquals([theirs(new Map([["a", 1]])), ours([1n, new Map([["a", 1]])])], [
      "{}",
      '[1,{"a":1}]',
    ]);
  },

  "stable(value)"(theirs, ours) {
    const value = { z: new Point(), at: new Date(0), id: 1n, nan: NaN, none: undefined, ...PLAIN };
    assertEquals(ours(value), theirs(value));
    const odd = { f() {}, map: new Map([["a", 1]]) };
    assertEquals([theirs(odd), ours(odd)], ['{"map":{}}', '{"f":null,"map":{"a":1}}']);
    assertEquals(theirs(cyclic()), '{"a":1,"self":"[Circular: 0]"}');
    assertEquals(assertThrows(() => ours(cyclic()), JsonEncodeError).code, "cycle");
  },
  "circularValue"(_theirs, _ours, { stable }) {
    const theirs = stable.configure({ circularValue: "[Circular]" });
    bothGive([theirs, forLog], cyclic(), '{"a":1,"self":"[Circular]"}');
  },
  "deterministic: compare"(theirs, ours) {
    bothGive([theirs, ours], { b: 1, c: 2, a: 3 }, '{"c":2,"b":1,"a":3}');
  },
  'bigint: "string"': (theirs, ours) => bothGive([theirs, ours], [1n], '["1"]'),
  "stable strict: true"(theirs, ours) {
    bothThrow([theirs, ours], [NaN], { f() {} }, cyclic());
    assert(refuses(theirs, 1n));
    assertEquals(ours(1n), "1");
  },
  "maximumDepth: 2"(theirs, ours) {
    bothGive([theirs, ours], [[1]], "[[1]]");
    assertEquals(theirs([[[1]]]), '[["[Array]"]]');
    assertEquals(assertThrows(() => ours([[[1]]]), JsonEncodeError).code, "depth");
  },
  "maximumBreadth, safe"(_theirs, _ours, { stable }) {
    const theirs = stable.configure({ maximumBreadth: 1, safe: true });
    assertEquals(theirs([1, 2, 3]), '[1,"... 2 items not stringified"]');
    assertNoOption(core.toJson, { maximumBreadth: 1 });
    assertNoOption(core.toJson, { safe: true });
  },

  "superjson.parse(superjson.stringify(value))"(theirs, ours, { superjson }) {
    bothGive([theirs, ours], { ...PLAIN, ...TYPED }, { ...PLAIN, ...TYPED });
    assertThrows(() => state.parseState(superjson.stringify(PLAIN)), SyntaxError);
    const refused = { point: new Point(), f() {}, symbol: Symbol() };
    assertEquals(theirs(refused), { point: { x: 1 } });
    for (const value of Object.values(refused)) {
      assertThrows(() => ours({ value }), JsonEncodeError);
    }
  },
  "registerCustom, registerClass, allowErrorProps"(_theirs, _ours, { superjson }) {
    const [custom, byClass] = [new superjson(), new superjson()];
    const { is, freeze, thaw } = tags.Point;
    const deserialize = ([x]: [number]) => thaw(x);
    custom.registerCustom({ isApplicable: is, serialize: freeze, deserialize }, "Point");
    byClass.registerClass(Point);
    for (const each of [custom, byClass]) {
      const theirs = (value: unknown) => each.parse(each.stringify(value));
      bothGive([theirs, carried], [new Point(2)], [new Point(2)]);
    }
    custom.allowErrorProps("code");
    const error = Object.assign(new Error("gone"), { code: "ENOENT" });
    const coded = {
      is: (value: unknown) => value instanceof Error,
      freeze: ({ code }: Loose) => [code],
      thaw: (code: unknown) => Object.assign(new Error(), { code }),
    };
    const options = { tags: { coded } };
    const ours = (value: unknown) =>
      state.parseState(state.stringifyState(value, options), options);
    const theirs = (value: unknown) => custom.parse(custom.stringify(value));
    bothGive([theirs, ours], error, "ENOENT", ({ code }: Loose) => code);
  },
  "superjson.serialize(value)"(theirs, ours) {
    assertEquals([theirs([1]).json, ours([1])], [[1], "[1,[1]]"]);
  },

  "devalue.parse(devalue.stringify(value))"(theirs, ours, { devalue }) {
    bothGive([theirs, ours], { ...PLAIN, ...TYPED }, { ...PLAIN, ...TYPED });
    bothGive([theirs, ours], cyclic(), true, (value: Loose) => value.self === value);
    assertThrows(() => state.parseState(devalue.stringify(PLAIN)), SyntaxError);
    const price = Object.assign(new Point(), { toJSON: () => "1.00" });
    assert(refuses(theirs, price));
    assertEquals(ours(price), "1.00");
  },
  "Reducers and revivers"(_theirs, _ours, { devalue }) {
    const reducers = { Point: (value: unknown) => value instanceof Point && [value.x] };
    const revivers = { Point: ([x]: [number]) => new Point(x) };
    const theirs = (value: unknown) => devalue.parse(devalue.stringify(value, reducers), revivers);
    bothGive([theirs, carried], [new Point(2)], [new Point(2)]);
  },
  async "devalue.stringifyAsync(value)"(theirs, ours, { devalue }) {
    const value = { later: Promise.resolve(1n) };
    const { later } = await state.parseStateStream(ours(value)) as typeof value;
    assertEquals(devalue.parse(await theirs(value)), { later: 1n });
    assertEquals(await later.then(String), "1");
  },
  "devalue.uneval(value)"(theirs, ours) {
    bothGive([theirs, ours], { ...PLAIN, ...TYPED }, { ...PLAIN, ...TYPED }, evaluated as Call);
    bothThrow([theirs, ours], new Point(), { f() {} });
    const isShared = (call: Call) => new Set(evaluated(call([PLAIN, PLAIN]))).size === 1;
    assertEquals([isShared(theirs), isShared(ours)], [true, false]);
    assertEquals(evaluated(theirs(cyclic())).self.self.a, 1);
    assertEquals(assertThrows(() => ours(cyclic()), JsonEncodeError).code, "cycle");
  },
};

Deno.test("each row of the table holds on both libraries", LONG, async (t) => {
  const scope = await loadScope(), names: string[] = [];
  const compile = (code: string): Call => (input) =>
    new Function(...Object.keys(scope), "text", "value", `return ${code}`)(
      ...Object.values(scope),
      input,
      input,
    );
  for (const [cell, theirs, ours] of rows()) {
    // Two libraries have the option `strict`.
    const name = cell === "strict: true" ? `${/^\w+/.exec(theirs)} ${cell}` : cell;
    names.push(name);
    await t.step(name, async () => void await CHECKS[name]!(compile(theirs), compile(ours), scope));
  }
  assertEquals(names, Object.keys(CHECKS));
});

Deno.test("replacing the built-ins reaches Express, and not Deno's own bodies", LONG, async () => {
  const [, replacing] = /```ts ignore\n([^]*?)```/.exec(page())!;
  const program = `${replacing}
    const { default: express } = await import("npm:express@5.3.0");
    const app = express().use(express.json(), (req, res) => res.json(req.body));
    const server = app.listen(0, "127.0.0.1", async () => {
      const init = { method: "POST", body: "[${BIG}]", headers: { "content-type": "application/json" } };
      console.log(await (await fetch("http://127.0.0.1:" + server.address().port, init)).text());
      console.log(String(await new Request("http://shop.test/", init).json()));
      console.log(await Promise.try(() => Response.json(1n)).catch((error) => error.name));
      Deno.exit();
    });`;
  const output = await run(Deno.execPath(), ["run", "-A", "-"], { cwd: ROOT, input: program });
  assertEquals(output, `[${BIG}]\n9007199254740992\nTypeError\n`);
});
