import { assert, assertEquals, assertThrows } from "@std/assert";
import { BigFloat, FREEZE, JsonEncodeError, JsonXS, toJson } from "../../mod.ts";
import { dump, encode, failure } from "../support/backends.ts";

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
      Object.assign(Object.create({}), { a: 1 }),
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

Deno.test("skipKeys reaches into maps and errors, and quoteBigints writes strings", () => {
  const value = [
    { pin: 1, _x: 2, id: 5n },
    new Map([["pin", 1]]),
    Object.assign(new Error("e"), { pin: 1 }),
  ];
  const options = {
    skipKeys: "pin",
    skipKeysQr: /^_|name/,
    quoteBigints: true,
    convertBlessedUniversally: true,
  };
  assertEquals(encode(value, options), '[{"id":"5"},{},{"message":"e"}]');
  assertEquals(encode(value[1], { ...options, allowTags: true }), '("Map")[]');
});

Deno.test("an instance with only private fields is not sent to an option that would write {}", () => {
  class Money {
    #cents = 150;
    get cents() {
      return this.#cents;
    }
  }
  for (const value of [new Money(), Object.create({})]) {
    for (const write of [() => encode([value]), () => dump([value], { strict: true })]) {
      const { code, path, message } = assertThrows(
        write,
        JsonEncodeError,
        "toJSON method or use a",
      );
      assertEquals([code, path, message.includes("Universally")], ["blessed", "/0", false]);
    }
    assertEquals(encode([value], { allowBlessed: true }), "[null]");
  }
});

Deno.test("a bigint beside its own digits is refused only under quoteBigints, in a Map or a Set", () => {
  const keys = [1n, "1"],
    options = { allowTags: true },
    quoting = { ...options, quoteBigints: true };
  const map = new Map(keys.map((key) => [key, 0]));
  assertEquals(encode([map, new Set(keys)], options), '[("Map")[[1,0],["1",0]],("Set")[1,"1"]]');
  for (const value of [map, new Set(keys)]) {
    assertEquals(failure(() => encode(value, quoting)), ["blessed", ""]);
  }
  const tags = { T: { is: () => true, freeze: () => keys } };
  assertEquals(encode(/a/, { ...quoting, tags }), '("T")["1","1"]');
});

Deno.test("a function is unknown, whatever methods it has", () => {
  const method = Object.assign(() => {}, { toJSON: () => 1 });
  assertEquals(failure(() => encode([method], { convertBlessed: true })), ["unknown", "/0"]);
});

Deno.test("an instance whose toJSON gives itself back is not written as a number or by its fields", () => {
  class Price extends BigFloat {
    override toJSON() {
      return this;
    }
  }
  assertEquals(dump([new Price("1")]), '["[Price]"]');
  assertEquals(failure(() => encode(new Price("1"), { convertBlessed: true })), ["blessed", ""]);
});

Deno.test("a message shows 100 characters of a path, and only the advice that fits", () => {
  const messageFor = (value: unknown) =>
    assertThrows(() => toJson(value), JsonEncodeError).message.replace("Cannot encode JSON: ", "");
  const key = "k".repeat(99),
    placeOf = (value: unknown) => / at (.*?);/.exec(messageFor(value))![1];
  assertEquals([NaN, { [key]: NaN }, { [key + "k"]: NaN }].map(placeOf), [
    "the top level",
    `/${key}`,
    `/${key}...`,
  ]);
  assertEquals(
    messageFor(/a/),
    "an instance of RegExp has no JSON form at the top level; a replacer can put another value in its place; the allowBlessed option writes null",
  );
});

Deno.test("base64Bytes is not advised for bytes whose toJSON would come before it", () => {
  const isAdvised = (value: unknown) =>
    assertThrows(() => toJson(value), JsonEncodeError).message.includes("base64Bytes");
  const hidden = Object.assign(new Uint8Array(1), { toJSON: () => "hidden" });
  assertEquals([isAdvised(new Uint8Array(1)), isAdvised(hidden)], [true, false]);
});
