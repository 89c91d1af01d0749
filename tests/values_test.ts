/** The values that servers hold, in every writer and on both backends. */

import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { runInNewContext } from "node:vm";
import { assignScriptTag, builtinTypes, inlineJson, jsonDump, jsonScriptTag } from "../dump.ts";
import { BigFloat, JsonEncodeError, toJson } from "../mod.ts";
import { holds } from "./support/arbitraries.ts";
import { BACKENDS, dump, encode, failure, onBoth } from "./support/backends.ts";
import { dayjs, fastifyQuery, fc, ObjectId } from "./support/npm.ts";

const blessed = { convertBlessed: true }, universally = { convertBlessedUniversally: true };
const inline = (value: unknown, options?: object) =>
  onBoth((backend) => inlineJson(value, { ...options, backend }));
const raw = (JSON as unknown as { rawJSON(text: string): object }).rawJSON;

const CONVERTING = [
  (v: unknown) => encode(v, blessed),
  (v: unknown) => encode(v, universally),
  dump,
  inline,
];
const WRITERS = [...CONVERTING, encode, (v: unknown) => encode(v, { canonical: true })];

Deno.test("no writer bypasses the toJSON of a plain object or an array", () => {
  const toJSON = () => ({ name: "a" });
  class List extends Array {
    toJSON() {
      return toJSON();
    }
  }
  const values = [
    { name: "a", hash: "x", toJSON },
    Object.defineProperty({ name: "a", hash: "x" }, "toJSON", { value: toJSON }),
    Object.assign(Object.create(null), { hash: "x", toJSON }),
    Object.assign(["x"], { toJSON }),
    List.of("x"),
    new Proxy({ hash: "x" }, { get: (_, key) => key === "toJSON" ? toJSON : undefined }),
    runInNewContext('({ hash: "x", toJSON: () => ({ name: "a" }) })'),
  ];
  for (const write of WRITERS) {
    for (const value of values) assertEquals(write([value]), '[{"name":"a"}]');
  }
});

Deno.test("convertBlessedUniversally writes an instance's toJSON result, not its fields", () => {
  for (const base of [Object, Map, Set, Error] as (new () => object)[]) {
    for (const name of ["toJSON", "TO_JSON"]) {
      class User extends base {
        hash = "x";
        [name]() {
          return "public";
        }
      }
      assertEquals(encode(new User(), universally), '"public"');
      assertEquals(failure(() => encode(new User())), ["blessed", ""]);
    }
  }
});

Deno.test("a toJSON that returns this, or a copy with itself, gives the members", () => {
  class Itself {
    a = 1;
    toJSON() {
      return this;
    }
  }
  class Arrow {
    a = 1;
    b = 2;
    toJSON = () => ({ ...this, b: undefined });
  }
  const copying = {
    a: 1,
    b: 2,
    toJSON() {
      const { b: _, ...rest } = this;
      return rest;
    },
  };
  const same = { a: 1, toJSON: Itself.prototype.toJSON };
  for (const write of CONVERTING) {
    for (const value of [new Itself(), new Arrow(), copying, same]) {
      assertEquals(write(value), '{"a":1}');
    }
    assertEquals(write(Object.assign([1], same)), "[1]");
    const loop = new Itself();
    assertEquals(failure(() => write(Object.assign(loop, { z: loop }))), ["cycle", "/z"]);
  }
  const opaque = Object.assign(/x/, { toJSON: same.toJSON });
  assertEquals(failure(() => encode(opaque, blessed)), ["blessed", ""]);
});

Deno.test("toJSON gets its key, as JSON.stringify gives it", () => {
  const x = { toJSON: (key: unknown) => key };
  for (const write of WRITERS) {
    for (const value of [x, { k: x }, [0, x], { k: { toJSON: () => [x] } }]) {
      assertEquals(write(value), JSON.stringify(value));
    }
  }
});

Deno.test("a toJSON may fill the same object again and again", () => {
  const scratch = { list: [0] };
  const rows = [1, 2].map((n) => ({ toJSON: () => (scratch.list[0] = n, scratch) }));
  for (const write of WRITERS) assertEquals(write(rows), '[{"list":[1]},{"list":[2]}]');
});

Deno.test("an object whose prototypes are all bare is plain", () => {
  const query = Object.assign(Object.create(Object.create(null)), { q: "1" });
  for (const write of WRITERS) assertEquals(write({ query }), '{"query":{"q":"1"}}');
  const furnished = Object.create(Object.assign(Object.create(null), { inherited: 1 }));
  assertEquals(failure(() => encode(furnished)), ["blessed", ""]);
});

Deno.test("an error gives its name, message, cause and properties, and never its stack", () => {
  const error = Object.assign(new RangeError("disk full", { cause: new Error("io") }), {
    code: 28,
  });
  Object.defineProperty(error, "stack", { value: "secret", enumerable: true });
  assertEquals(
    encode(error, universally),
    '{"name":"RangeError","message":"disk full","cause":{"name":"Error","message":"io"},"code":28}',
  );
  assertEquals(
    encode(
      [new DOMException("late", "TimeoutError"), runInNewContext('Error("far")')],
      universally,
    ),
    '[{"name":"TimeoutError","message":"late"},{"name":"Error","message":"far"}]',
  );
});

const OPAQUE = [
  Promise.resolve(),
  /x/,
  new ArrayBuffer(1),
  new DataView(new ArrayBuffer(1)),
  new Headers({ a: "1" }),
  new URLSearchParams("a=1"),
  new Response("a"),
  new Blob(["a"]),
  new WeakMap(),
  new Intl.NumberFormat(),
  new Map().keys(),
  (function* () {})(),
  (async function* () {})(),
  new (class extends RegExp {})("x"),
  runInNewContext("Promise.resolve()"),
];

Deno.test("a standard class whose contents cannot be seen is an error, never {}", () => {
  for (const value of OPAQUE) {
    assertEquals(failure(() => encode([value], universally)), ["blessed", "/0"]);
    assertEquals(encode([value], { ...universally, allowBlessed: true }), "[null]");
  }
});

Deno.test("a user's class is no standard one, whatever it is called or extends", () => {
  const lookalikes = [
    new (class Set {
      games = 6;
    })(),
    new (class Request {
      games = 6;
      get [Symbol.toStringTag]() {
        return "Promise";
      }
    })(),
    new (class extends EventTarget {
      games = 6;
    })(),
  ];
  for (const value of lookalikes) assertEquals(encode(value, universally), '{"games":6}');
  assertEquals(encode(new (class Empty {})(), universally), "{}");
});

Deno.test("every option that an error advises writes the value, standard JSON first", () => {
  const values = [new Date(0), new Map([[1, 2]]), new Set(), new Error(), Object(1), ...OPAQUE];
  for (const value of values) {
    const { message } = assertThrows(() => toJson(value), JsonEncodeError);
    const advised = [...message.matchAll(/the (\w+) option/g)].map(([, name]) => name!);
    const texts = advised.map((name) => toJson(value, { [name]: true }));
    assert(texts.length > 0 && !texts[0]!.startsWith("(") && !texts.includes("{}"), message);
  }
  assertStringIncludes(assertThrows(() => toJson(new Set()), Error).message, "allowTags");
});

Deno.test("another realm's values are written as this realm's are", () => {
  const source =
    `[new Map([["a", 1]]), new Set([2]), new Date(0), Uint8Array.of(3), Object(4), /x/g,
    new (class extends Map {})(), new (class Map {})()]`;
  const [near, far] = [(0, eval)(source), runInNewContext(source)];
  for (const options of [universally, blessed, { allowTags: true }]) {
    const all = { ...options, allowBlessed: true };
    assertEquals(encode(far, all), encode(near, all));
  }
  const options = { handleUnknownTypes: builtinTypes };
  assertEquals(dump(far, options), dump(near, options));
  assertEquals(
    dump({ a: 1, b: 2, c: 3 }, runInNewContext("({ skipKeys: new Set('a'), skipKeysQr: /b/ })")),
    '{"c":3}',
  );
  assertEquals(
    encode(new Set(), runInNewContext("({ allowTags: 1, tags: { Bag: Set } })")),
    '("Bag")[]',
  );
});

Deno.test("JSON.rawJSON is written as its text, and a raw string is escaped", () => {
  for (const write of WRITERS) assertEquals(write([raw("1.10"), raw("null")]), "[1.10,null]");
  assertEquals(dump([raw('"</script>"')]), '["</scrip"+"t>"]');
  assertEquals(inline([raw('"<"')]), '["\\u003c"]');
  assertEquals(encode(raw('"é"'), { ascii: true }), '"\\u00e9"');
  assertEquals(encode(Object.assign(Object.create(null), { rawJSON: "1" })), '{"rawJSON":"1"}');
  assertEquals(JSON.stringify([new BigFloat("19.90")]), "[19.90]");
});

Deno.test("strict makes an error of all that the dumper would drop or alter", () => {
  const assign = assignScriptTag.bind(null, "x"), strict = true;
  for (const write of [jsonDump, inlineJson, jsonScriptTag, assign]) {
    for (
      const [value, code] of [[new Map(), "blessed"], [() => 1, "unknown"], [Symbol(), "unknown"]]
    ) {
      assertEquals(failure(() => write({ a: value }, { strict })), [code, "/a"]);
      assertEquals(failure(() => write([value], { strict })), [code, "/0"]);
    }
    assertEquals(write([new Date(0)], { strict }), write([new Date(0)]));
  }
  assertEquals(failure(() => inline([NaN], { strict })), ["number", "/0"]);
  assertEquals(failure(() => dump([1 / 0], { strict, noTagSplitting: true })), ["number", "/0"]);
  assertEquals(
    dump([NaN, new Set()], { strict, handleUnknownTypes: builtinTypes }),
    "[NaN,new Set([])]",
  );
});

Deno.test("a date is written as its own toJSON writes it", async () => {
  const times = fc.oneof(fc.integer({ min: -1e12, max: 2.6e14 }), fc.date().map(Number));
  await holds(
    fc.property(
      times,
      (time) => assertEquals(toJson([new Date(time)], blessed), JSON.stringify([new Date(time)])),
    ),
    5000,
  );
  for (let day = 0; day < 160_000; day++) {
    const date = new Date(day * 86_400_000 - day % 2);
    assert(toJson(date, blessed) === JSON.stringify(date), date.toISOString());
  }
  const changed = [{ toJSON: () => 1 }, { toISOString: () => "x" }, { valueOf: () => NaN }, {
    [Symbol.toPrimitive]: () => NaN,
  }].map((methods) =>
    Object.defineProperties(new Date(0), Object.getOwnPropertyDescriptors(methods))
  );
  assertEquals(encode(changed, blessed), JSON.stringify(changed));
});

Deno.test("real libraries' objects are written as JSON.stringify writes them", () => {
  const value = {
    query: fastifyQuery("a=1&a=2&b=x"),
    id: new ObjectId("507f1f77bcf86cd799439011"),
    day: dayjs(0),
    buffer: Buffer.from("ab"),
    instant: Temporal.Instant.fromEpochMilliseconds(0),
    date: Temporal.PlainDate.from("2024-02-29"),
  };
  const expected = JSON.parse(JSON.stringify(value));
  for (const write of CONVERTING) assertEquals(JSON.parse(write(value)), expected);
});

Deno.test("the pure backend reads a getter once", () => {
  let reads = 0;
  const value = Object.defineProperty({ at: new Date(0) }, "n", {
    enumerable: true,
    get: () => ++reads,
  });
  assertStringIncludes(toJson([value, value], { ...blessed, backend: BACKENDS[1] }), '"n":2}]');
  assertEquals(reads, 2);
});

Deno.test("options that hold a list, a pattern or a function count as they are at each call", () => {
  const skipKeys = new Set(["a"]), value = { a: 1, b: 2, c: /x/ };
  assertEquals(inlineJson(value, { skipKeys }), '{"b":2}');
  assertEquals(inlineJson(value, { skipKeys: skipKeys.add("b") }), "{}");
  assertEquals([/a/, /A/, /A/i].map((skipKeysQr) => inlineJson({ a: 1 }, { skipKeysQr })), [
    "{}",
    '{"a":1}',
    "{}",
  ]);
  for (const text of ["1", "2"]) {
    assertEquals(inlineJson([/x/], { handleUnknownTypes: () => text }), `[${text}]`);
  }
  assertEquals(jsonScriptTag(0, { id: "a" }) === jsonScriptTag(0, { id: "b" }), false);
});
