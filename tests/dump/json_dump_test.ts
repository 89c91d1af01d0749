import { assertEquals, assertThrows } from "@std/assert";
import {
  assignScriptTag,
  builtinTypes,
  inlineJson,
  JsonDump,
  jsonDump,
  jsonScriptTag,
} from "../../dump.ts";
import { BigFloat } from "../../mod.ts";
import { dump, failure } from "../support/backends.ts";
import { inline } from "../support/converting.ts";

class Box {
  constructor(public content?: unknown) {}
}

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

Deno.test("an unknown value loses its key, and elsewhere shows only its type", () => {
  const unknown = [() => "secret", new Map([["secret", 1]]), Symbol("secret"), new Box("secret")];
  assertEquals(
    dump({ ...unknown, unknown }),
    '{"unknown":["[Function]","[Map]","[Symbol]","[Box]"]}',
  );
  const named = Object.defineProperty(class {}, "name", { value: "</script>" });
  assertEquals(dump(new named()), '"[</scrip"+"t>]"');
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

Deno.test("jsEscape refuses a symbol", () => {
  assertThrows(() => new JsonDump().jsEscape(Symbol() as never), TypeError, "not Symbol");
});
