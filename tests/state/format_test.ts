import { assert, assertEquals, assertThrows } from "@std/assert";
import { jsonDump } from "../../dump.ts";
import { TEMPORAL_CLASS, VIEW_CLASS } from "../../lib/state/format.ts";
import * as stateModule from "../../lib/state/mod.ts";
import { parseState, stringifyState } from "../../lib/state/mod.ts";
import { BigFloat, JsonEncodeError, toJson } from "../../mod.ts";
import { Boxed, sameGraph, tags } from "../support/graphs.ts";
import { ROOT } from "../support/package.ts";
import { needs } from "../support/scope.ts";
import { carried } from "../support/state.ts";

const shared = { a: 1 }, loop = new Map();

// Users have stored these texts. Add to the table, but never change a row.
const STORED: [string, unknown][] = [
  ['[1,{"a":["~",1e+21,"\\u003c"]}]', { a: ["~", 1e21, "<"] }],
  ['[1,{"z":{"a":1},"a":["~:1kl59l4","ref",1]},"~:1kl59l4"]', { z: shared, a: shared }],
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
    ['["~","Map","a",1]', new Map([["a", 1]])],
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

Deno.test("a reference opens without the hash of the keys' order, as 14812bd wrote it", () => {
  sameGraph(parseState('[1,{"z":{"a":1},"a":["~","ref",1]},"~"]'), { z: shared, a: shared });
});

Deno.test("the manual and the stored forms have the same marks", needs("read"), () => {
  const isOneOfAClass = (name: string) => VIEW_CLASS.test(name) || TEMPORAL_CLASS.test(name);
  const named = (names: string[]) =>
    [...new Set(names)].filter((name) => !isOneOfAClass(name)).sort();
  const table = Deno.readTextFileSync(`${ROOT}docs/state_format.md`).match(/^\| `"[^|]*/gm)!.join();
  const stored = STORED.flatMap(([text]) => text.match(/(?<=\["~[^"]*",")\w+/g) ?? []);
  // The tests of streams have the stored form of a promise.
  assertEquals(named(table.match(/(?<=")\w+/g)!), named([...stored, "Promise"]));
});

const storedObjects = STORED.flatMap(([, value]) => [value].flat()).filter((it) =>
  Object(it) === it
) as object[];

/** The standard classes that the coder and the dumper treat as kinds of their own. */
const OWN_KINDS =
  /^(Object|Array|Function|Date|Map|Set|RegExp|URL|URLSearchParams|ArrayBuffer|DataView|Promise|Number|String|Boolean|BigInt|Symbol)$/;

/** An object of each other standard class. It has no insides, so only a refusal can succeed on it. */
const strangers: [string, object][] = Object.getOwnPropertyNames(globalThis)
  .filter((name) => /^[A-Z]/.test(name) && !OWN_KINDS.test(name) && !VIEW_CLASS.test(name))
  .map((name): [string, object] => [name, Reflect.get(globalThis, name)?.prototype])
  .filter(([, prototype]) => prototype && !(prototype instanceof Error) && !("toJSON" in prototype))
  .filter(([name]) => name !== "Error")
  .map((
    [name, prototype],
  ) => [name, Object.create(prototype, { own: { value: 1, enumerable: true } })]);

Deno.test("state takes no standard class that has no stored form", () => {
  assert(strangers.length > 50);
  for (const [name, object] of strangers) {
    if (storedObjects.some((stored) => stored.constructor?.name === name)) continue;
    assertThrows(
      () => stringifyState(object),
      JsonEncodeError,
      "cannot travel",
      `add ${name} to STORED`,
    );
  }
});

Deno.test("a new kind of state changes nothing that the coder or the dumper writes", () => {
  for (const [name, object] of strangers) {
    for (const write of [toJson, jsonDump]) {
      assertEquals(write(object, { convertBlessedUniversally: true }), '{"own":1}', name);
    }
  }
});

Deno.test("each stored form that has named entries has one, and leaves it out under skipKeys", () => {
  // The manual says that skipKeys does not look into the parameters of a URL.
  const keyed = storedObjects.filter((it) => "get" in it && !(it instanceof URLSearchParams));
  for (const object of keyed as Map<unknown, unknown>[]) {
    const [key] = object.keys(), { name } = object.constructor;
    assert(key !== undefined, `an empty ${name} would not show a reader that loses its entries`);
    if (typeof key !== "string") continue;
    assert(!(carried(object, { skipKeys: key }) as typeof object).has(key), name);
  }
});
