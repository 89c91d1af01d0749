import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { assertSpyCalls, spy } from "@std/testing/mock";
import { runInNewContext } from "node:vm";
import { BigFloat, encodeJson, FREEZE, JsonEncodeError, JsonXS, toJson } from "../mod.ts";
import { BACKENDS, encode, failure } from "./support/backends.ts";
import { bytesOf } from "./support/inputs.ts";

Deno.test("numbers are written so that they come back as they were", () => {
  assertEquals(
    encode([-0, 0, 0.1, 2 ** 53 - 1, 2 ** 53, -3e17, 1e21, 5e-324, -(2n ** 64n)]),
    "[-0,0,0.1,9007199254740991,9.007199254740992e+15,-3e+17,1e+21,5e-324,-18446744073709551616]",
  );
});

Deno.test("undefined leaves its key out, and is null anywhere else", () => {
  assertEquals(
    encode({ a: undefined, b: [undefined], c: new Array(2) }),
    '{"b":[null],"c":[null,null]}',
  );
  assertEquals(encode(undefined), "null");
  assertEquals(encode({ a: undefined }, { pretty: true }), "{}\n");
});

Deno.test("values with no JSON form are errors that name the flag, or null under it", () => {
  for (
    const [value, code] of [[() => 1, "unknown"], [Symbol(), "unknown"], [NaN, "number"], [
      -Infinity,
      "number",
    ]]
  ) {
    assertEquals(failure(() => encode({ "a/~": [0, value] }), "allowUnknown"), [code, "/a~1~0/1"]);
    assertEquals(encode({ a: value }, { allowUnknown: true }), '{"a":null}');
  }
});

Deno.test("an instance is an error that names the flag and not the contents", () => {
  class Account {
    password = "hunter2";
  }
  const forged = Object.create(BigFloat.prototype, { text: { value: "hunter2" } });
  for (
    const value of [
      new Account(),
      new Date(0),
      new Map(),
      new Uint8Array(1),
      Object(1),
      forged,
      Object.create({}),
    ]
  ) {
    const error = assertThrows(
      () => encode([value], { allowUnknown: true }),
      JsonEncodeError,
      "convertBlessed",
    );
    assertEquals([error.code, error.path, error instanceof TypeError], ["blessed", "/0", true]);
    assert(!error.message.includes("hunter2"));
    assertEquals(encode([value], { allowBlessed: true }), "[null]");
  }
});

Deno.test("objects with no prototype, or another realm's, are plain", () => {
  assertEquals(encode(Object.assign(Object.create(null), { a: 1 })), '{"a":1}');
  assertEquals(encode(runInNewContext("({ a: [{}] })")), '{"a":[{}]}');
});

Deno.test("the options for instances are tried in order", () => {
  class Item {
    own = 1;
    [FREEZE] = () => [2];
    get toJSON() {
      return () => 3;
    }
  }
  const coder = new JsonXS({ tags: { Item } }).allowBlessed();
  assertEquals(coder.encode(new Item()), "null");
  assertEquals(coder.convertBlessedUniversally().encode(new Item()), "3");
  assertEquals(
    coder.encode(
      new class {
        own = 1;
      }(),
    ),
    '{"own":1}',
  );
  assertEquals(coder.convertBlessed().encode(new Item()), "3");
  assertEquals(coder.allowTags().encode(new Item()), '("Item")[2]');
});

Deno.test("convertBlessed calls toJSON or TO_JSON once, on plain objects and arrays too", () => {
  for (const backend of BACKENDS) {
    const toJSON = spy(() => new Date(0));
    const hidden = Object.defineProperty({}, "TO_JSON", { value: () => 2 });
    const value = {
      a: { toJSON },
      b: hidden,
      c: Object.assign([], { toJSON: () => 3 }),
      d: { toJSON() {} },
    };
    const text = toJson(value, { backend, convertBlessed: true });
    assertEquals(text, '{"a":"1970-01-01T00:00:00.000Z","b":2,"c":3}');
    assertSpyCalls(toJSON, 1);
    assertEquals(toJson([hidden], { backend, convertBlessed: true }), "[2]");
  }
});

Deno.test("convertBlessedUniversally writes contents, and never a silent {} for a Date", () => {
  const options = { convertBlessedUniversally: true };
  const values = [
    new Map([["__proto__", 1]]),
    new Set([1]),
    BigInt64Array.of(2n),
    Object("s"),
    Object(3n),
    new Date(0),
  ];
  assertEquals(
    encode(values, options),
    '[{"__proto__":1},[1],[2],"s",3,"1970-01-01T00:00:00.000Z"]',
  );
  assertEquals(failure(() => encode(new Map([[1, 2]]), options), "string keys"), ["blessed", ""]);
});

Deno.test("canonical sorts by code point, and sortBy overrides it", () => {
  assertEquals(encode({ "9": 0, "10": 0, "-": 0 }, { canonical: true }), '{"-":0,"10":0,"9":0}');
  assertEquals(
    encode({ "😀": 0, "～": 0, "😀a": 0 }, { canonical: true }),
    '{"～":0,"😀":0,"😀a":0}',
  );
  const sortBy = (a: string, b: string) => b.localeCompare(a);
  assertEquals(
    encode({ a: { 1: 0, 2: 0 }, b: 0 }, { canonical: true, sortBy }),
    '{"b":0,"a":{"2":0,"1":0}}',
  );
});

Deno.test("layout options change only the space between tokens", () => {
  const value = [3e25, "1+1", { "a: b": "x, y" }];
  assertEquals(
    encode(value, { spaceAfter: 1, spaceBefore: 1 }),
    '[3e+25, "1+1", {"a: b" : "x, y"}]',
  );
  assertEquals(
    encode(value, { indent: 1, indentLength: 0 }),
    '[\n3e+25,\n"1+1",\n{\n"a: b":"x, y"\n}\n]\n',
  );
});

Deno.test("a cycle is an error, and a shared object is not", () => {
  const shared = [0];
  assertEquals(encode([shared, shared]), "[[0],[0]]");
  const loop = { list: [0] as unknown[] };
  loop.list.push(loop);
  assertEquals(failure(() => encode(loop)), ["cycle", "/list/1"]);
  assertEquals(failure(() => encode(loop, { canonical: true })), ["cycle", "/list/1"]);
});

Deno.test("maxDepth counts containers, and allowNonref off wants one", () => {
  assertEquals(
    encode([[new Date(0)]], { maxDepth: 2, convertBlessed: true }),
    '[["1970-01-01T00:00:00.000Z"]]',
  );
  assertEquals(failure(() => encode([{ a: [] }], { maxDepth: 2 }), "maxDepth"), ["depth", "/0/a"]);
  assertEquals(failure(() => encode("[", { allowNonref: false }), "allowNonref"), ["nonref", ""]);
  assertEquals(encode([], { allowNonref: false }), "[]");
});

Deno.test("bytes are UTF-8 in a buffer of their own, with lone surrogates escaped", () => {
  const first = encodeJson("ok😀".slice(0, 3));
  const long = "é😀".repeat(30_000);
  assertEquals(encodeJson(long), bytesOf(`"${long}"`));
  assertEquals(encodeJson("é", { latin1: true }), bytesOf('"é"'));
  assertEquals(first, bytesOf('"ok\\ud83d"'));
  assertEquals(first.buffer.byteLength, first.length);
});

Deno.test("a callback that encodes does not disturb the outer call", () => {
  const coder: JsonXS = new JsonXS().pretty().convertBlessed();
  const item = (n: number) => ({ toJSON: () => coder.encode([n]) });
  assertEquals(
    coder.encode([item(1), item(2)]),
    '[\n   "[\\n   1\\n]\\n",\n   "[\\n   2\\n]\\n"\n]\n',
  );
  assertEquals(
    coder.encode([{ toJSON: () => coder.pretty(false) && 1 }, 2]),
    "[\n   1,\n   2\n]\n",
  );
});

Deno.test("what a callback or a getter throws passes through unchanged", () => {
  const mine = new RangeError("Invalid string length");
  const other = new Error("mine");
  for (const backend of BACKENDS) {
    const converted = [{
      toJSON() {
        throw mine;
      },
    }];
    assertStrictEquals(
      assertThrows(() => toJson(converted, { backend, convertBlessed: true }), RangeError),
      mine,
    );
    assertStrictEquals(
      assertThrows(() =>
        toJson({
          get a() {
            throw other;
          },
        }, { backend }), Error),
      other,
    );
  }
});

Deno.test("no string can pass for a bigint", () => {
  assertEquals(encode(["5n", "5", "\u00005", 5n]), '["5n","5","\\u00005",5]');
});
