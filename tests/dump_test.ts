import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { assertSpyCalls, spy } from "@std/testing/mock";
import { Buffer } from "node:buffer";
import { builtinTypes, JsonDump, jsonDump } from "../dump.ts";
import { BigFloat } from "../mod.ts";
import { BACKENDS, dump, failure } from "./support/backends.ts";

class Box {
  constructor(public content?: unknown) {}
}

const unbox = (dumper: JsonDump, value: unknown) =>
  value instanceof Box ? `box(${dumper.dump(value.content)})` : undefined;

Deno.test("tags are split in any letter case, whatever follows them", () => {
  assertEquals(dump({ bio: "a</ScRiPt ><i>b" }), '{"bio":"a</ScRiP"+"t ><i>b"}');
  assertEquals(dump(["<!-- x", "<script y", "-->"]), '["<!-"+"- x","<scrip"+"t y","--"+">"]');
});

Deno.test("keys are escaped in place of being split, and never wrapped", () => {
  assertEquals(dump({ "</script><b>-->": 1 }), '{"\\u003c/script><b>--\\u003e":1}');
  const key = "k".repeat(80) + "\nk";
  assertEquals(dump({ [key]: 1 }, { pretty: true }), `{\n  ${JSON.stringify(key)} : 1\n}`);
});

Deno.test("a string is wrapped when it is longer than 80, counting a newline as one", () => {
  const line = "😀".repeat(78);
  assertEquals(dump(`${line}\nb`, { pretty: true }), `"${line}\\nb"`);
  assertEquals(dump(`${line}\n\\`, { pretty: true }), `"${line}\\n"\n  +"\\\\"`);
  assertEquals(dump(`${line}\\nbb`, { pretty: true }), `"${line}\\\\nbb"`);
});

Deno.test("types are kept, for a script and for a parser", () => {
  const values = [
    "12345",
    12345678901234,
    true,
    -1n,
    -0,
    NaN,
    -Infinity,
    undefined,
    new BigFloat("1.10"),
  ];
  assertEquals(dump(values), '["12345",12345678901234,true,-1n,-0,NaN,-Infinity,null,1.10]');
  assertEquals(
    dump(values, { noTagSplitting: true }),
    '["12345",12345678901234,true,-1,-0,null,null,null,1.10]',
  );
});

Deno.test("__proto__ stays an own key", () => {
  const data = JSON.parse('{"__proto__":{"vip":1}}');
  assertEquals(dump(data), '{["__proto__"]:{"vip":1}}');
  assertEquals(dump(data, { sortKeys: false, singleQuote: true }), "{['__proto__']:{'vip':1}}");
  assertEquals(dump(data, { noTagSplitting: true }), '{"__proto__":{"vip":1}}');
});

Deno.test("skipKeys takes every form, and skips at every level", () => {
  for (const skipKeys of ["ab", ["ab"], new Set(["ab"]), { ab: 0 }]) {
    assertEquals(
      dump({ ab: 1, a: [{ ab: 2 }], valueOf: 3 }, { skipKeys }),
      '{"a":[{}],"valueOf":3}',
    );
  }
  assertEquals(dump({ valueOf: 1 }, { skipKeys: {} }), '{"valueOf":1}');
});

Deno.test("skipKeysQr has no memory, whatever its flags", () => {
  for (const skipKeysQr of [/^_/g, /_/y, /^_/]) {
    assertEquals(dump({ _a: 1, _b: 2 }, { skipKeysQr }), "{}");
  }
});

Deno.test("a skipped value is never read", () => {
  const read = spy(() => "secret");
  assertEquals(
    dump(Object.defineProperty({}, "a", { get: read, enumerable: true }), { skipKeys: "a" }),
    "{}",
  );
  assertSpyCalls(read, 0);
});

Deno.test("an unknown value loses its key, and elsewhere shows only its type", () => {
  const unknown = [() => "secret", new Map([["secret", 1]]), Symbol("secret"), new Box("secret")];
  assertEquals(
    dump({ ...unknown, unknown }),
    '{"unknown":["[Function]","[Map]","[Symbol]","[Box]"]}',
  );
  const named = Object.defineProperty(class {}, "name", { value: "</script>" });
  assertEquals(dump(new named()), '"[</scrip"+"t>]"');
});

Deno.test("the handler comes before toJSON, and runs once a value", () => {
  for (const backend of BACKENDS) {
    const handler = spy((_dumper: JsonDump, value: unknown) =>
      value instanceof URL ? "1" : undefined
    );
    const dumper = new JsonDump({ backend, handleUnknownTypes: handler });
    assertEquals(dumper.dump([new URL("http://a"), new Date(0)]), '[1,"1970-01-01T00:00:00.000Z"]');
    assertSpyCalls(handler, 2);
    assertStrictEquals(handler.calls[0]!.args[0], dumper);
  }
});

Deno.test("no side path skips the escaper", () => {
  class Note {
    toJSON = () => "</script>";
  }
  assertEquals(
    dump([new Note(), () => "</script>"], { playCoderefs: true }),
    '["</scrip"+"t>","</scrip"+"t>"]',
  );
  const sides = [new URL("data:,</script>"), new RegExp("[</script>]", "i")];
  assertEquals(
    dump(sides, { handleUnknownTypes: builtinTypes }),
    '[new URL("data:,</scrip"+"t>"),new RegExp("[</scrip"+"t>]","i")]',
  );
});

Deno.test("a handler's text must be a string that leaves the element alone", () => {
  for (const text of ['"</SCRIPT>"', "<!--", "<script ", "-->"]) {
    const handleUnknownTypes = () => text;
    assertEquals(failure(() => dump([new Box()], { handleUnknownTypes })), ["unsafe", "/0"]);
    assertEquals(dump(new Box(), { handleUnknownTypes, noTagSplitting: true }), text);
  }
  assertEquals(failure(() => dump(new Box(), { handleUnknownTypes: () => 1 as never })), [
    "unknown",
    "",
  ]);
});

Deno.test("dump inside a handler carries on the depth, the cycle check and the layout", () => {
  const options = { handleUnknownTypes: unbox };
  assertEquals(dump([new Box([1])], { ...options, pretty: true }), "[\n  box([\n    1\n  ])\n]");
  assertEquals(failure(() => dump([new Box([[]])], { ...options, maxDepth: 2 })), [
    "depth",
    "/0/0",
  ]);
  const loop = new Box();
  loop.content = { again: loop };
  assertEquals(failure(() => dump([loop], options)), ["cycle", "/0/again"]);
});

Deno.test("a handler may catch an error from dump and carry on", () => {
  const handleUnknownTypes = (dumper: JsonDump, value: unknown) => {
    try {
      return unbox(dumper, value);
    } catch {
      return "0";
    }
  };
  assertEquals(
    dump([new Box([[[]]]), new Box([]), [1]], { handleUnknownTypes, maxDepth: 2 }),
    "[0,box([]),[1]]",
  );
});

Deno.test("builtinTypes writes constructor calls that evaluate to equal values", () => {
  const values = [
    new Date(5),
    new Map([[{ a: 1n }, new Set([NaN])]]),
    /a\/b/gi,
    Float64Array.of(-0, 1.5),
    BigInt64Array.of(-1n),
  ];
  const options = { handleUnknownTypes: builtinTypes, skipKeys: "secret" };
  assertEquals((0, eval)(jsonDump(values, options)), values);
  assertEquals(
    jsonDump([Buffer.from("a"), new Date(NaN), new Map([["secret", 1]]), new Box()], options),
    '[new Uint8Array([97]),new Date(NaN),new Map([]),"[Box]"]',
  );
});

Deno.test("jsEscape takes scalars only", () => {
  const dumper = new JsonDump({ single_quote: 1 });
  assertEquals([dumper.jsEscape("it's"), dumper.jsEscape(1.5), dumper.jsEscape(null)], [
    "'it\\'s'",
    "1.5",
    "null",
  ]);
  assertThrows(() => dumper.jsEscape({} as never), TypeError, "scalar");
});
