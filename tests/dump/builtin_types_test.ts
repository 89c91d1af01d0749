import { assertEquals, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { builtinTypes, jsonDump, type Replacer } from "../../dump.ts";
import { dump } from "../support/backends.ts";

class Box {
  constructor(public content?: unknown) {}
}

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

Deno.test("a replacer can hide what builtinTypes writes, and never sees a constructor's arguments", () => {
  const at = new Date(0), url = new URL("https://a/b");
  const dumped = (value: unknown, replacer: Replacer) =>
    dump(value, { replacer, handleUnknownTypes: builtinTypes });
  const calls =
    '[new Date(0),new Date(0),new URL("https://a/b"),new RegExp("a",""),new Uint8Array([1])]';
  const replacers: Replacer[] = [
    (_key, value) => typeof value === "object" ? value : "changed",
    (_key, value) =>
      typeof value !== "object" || Object.keys(value!).length > 0 ? value : undefined,
  ];
  for (const replacer of replacers) {
    assertEquals(dumped([at, at, url, /a/, Uint8Array.of(1)], replacer), calls);
  }
  assertEquals(dumped(/a/, (key, value) => key === "" ? { value } : value), 'new RegExp("a","")');
  assertEquals(
    dumped(
      { a: at, b: Uint8Array.of(1), c: url },
      (key, value) => ({ a: "***", c: [], "": value })[key],
    ),
    '{"a":"***","c":[]}',
  );
  assertEquals(
    dumped(new Map([[new Box(), 1]]), (_key, value) => value instanceof Box ? "***" : value),
    'new Map([["***",1]])',
  );
});

Deno.test("a replacer that needs a date's text gets it, as from JSON.stringify", () => {
  const replacer = (key: string, value: string) => key === "day" ? value.slice(0, 10) : value;
  const value = { day: new Date(0) }, options = { replacer, handleUnknownTypes: builtinTypes };
  assertEquals(dump(value, options), JSON.stringify(value, replacer));
  assertThrows(() => jsonDump({ day: new Map() }, options), TypeError, "slice");
});
