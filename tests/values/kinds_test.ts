import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { runInNewContext } from "node:vm";
import { builtinTypes } from "../../dump.ts";
import { isNative, kindOf, lineageOf, typeName } from "../../lib/values/kinds.ts";
import { JsonEncodeError, toJson } from "../../mod.ts";
import { dump, encode, failure } from "../support/backends.ts";
import { blessed, universally, WRITERS } from "../support/converting.ts";
import { withProperty } from "../support/engine.ts";

Deno.test("objects with no prototype, or another realm's, are plain", () => {
  assertEquals(encode(Object.assign(Object.create(null), { a: 1 })), '{"a":1}');
  assertEquals(encode(runInNewContext("({ a: [{}] })")), '{"a":[{}]}');
});

Deno.test("an object whose prototypes are all bare is plain", () => {
  const query = Object.assign(Object.create(Object.create(null)), { q: "1" });
  for (const write of WRITERS) assertEquals(write({ query }), '{"query":{"q":"1"}}');
  const furnished = Object.create(Object.assign(Object.create(null), { inherited: 1 }));
  assertEquals(failure(() => encode(furnished)), ["blessed", ""]);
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

Deno.test("a function is native by how its text ends, in the layout of any engine", () => {
  const saysNative = (text: string) => {
    let answer;
    withProperty(
      Function.prototype,
      "toString",
      { value: () => text },
      () => answer = isNative(Date),
    );
    return answer;
  };
  const native = [
    "function a() { [native code] }",
    "function a() {\n    [native code]\n}\n",
    "function a(){[native code]}",
  ];
  assertEquals([...native, '() => "{ [native code] }"'].filter(saysNative), native);
  assertEquals(isNative(undefined), false);
});

Deno.test("a class is standard only if the engine or the host has made it", () => {
  const tagged = (tag: string, type?: unknown) =>
    Object.create(
      Object.defineProperty({ constructor: type }, Symbol.toStringTag, {
        value: tag,
        writable: true,
      }),
    );
  const throwing = Object.create({
    get constructor() {
      throw new Error("wants an instance");
    },
  });
  const borrowed = Object.create({ constructor: Map });
  const values = [tagged("My.Temporal.Instant"), tagged("URL", class URL {}), borrowed, throwing];
  assertEquals(
    values.map((value) => lineageOf(Object.getPrototypeOf(value)).kind),
    Array(4).fill("instance"),
  );
  assertEquals([tagged("Temporal.Instant"), new URLPattern(), new Headers()].map(kindOf), [
    "Temporal",
    "builtin",
    "builtin",
  ]);
  // Hardening turns the tag of an iterator's prototype into accessors.
  const hardened = Object.freeze({
    get [Symbol.toStringTag]() {
      return "Array Iterator";
    },
    set [Symbol.toStringTag](_) {
      throw new TypeError("frozen");
    },
  });
  assertEquals(kindOf(Object.create(hardened)), "builtin");
  assertStrictEquals(lineageOf(Map.prototype), lineageOf(Map.prototype));
});

Deno.test("a type's name is never anything but a name", () => {
  const values = [
    async () => {},
    Object.create({ constructor: { name: 7 } }),
    new class extends Map {}(),
  ];
  assertEquals(values.map(typeName), ["Function", "Object", "Map"]);
});

Deno.test("a web class is standard where the host has written it in JavaScript", () => {
  class Socket {}
  Object.defineProperty(Socket.prototype, Symbol.toStringTag, { value: "Socket" });
  withProperty(
    globalThis,
    "Socket",
    { value: Socket },
    () => assertEquals(kindOf(new Socket()), "builtin"),
  );
});

Deno.test("an object of a host's class that has no name, as Node's process.env is, still gets a name", () => {
  const prototype = {},
    type = Object.assign(Function.prototype.bind.call(() => {}, null), { prototype });
  Object.assign(prototype, { constructor: Object.defineProperty(type, "name", { value: "" }) });
  assertEquals(typeName(Object.create(prototype)), "Object");
});
