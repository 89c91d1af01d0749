import { assertEquals } from "@std/assert";
import { TEMPORAL_CLASS, VIEW_CLASS } from "../../lib/state/format.ts";
import * as stateModule from "../../lib/state/mod.ts";
import { parseState, stringifyState } from "../../lib/state/mod.ts";
import { BigFloat } from "../../mod.ts";
import { Boxed, sameGraph, tags } from "../support/graphs.ts";
import { ROOT } from "../support/package.ts";
import { needs } from "../support/scope.ts";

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

Deno.test(
  "the writer, the reader, the manual and the stored forms have the same marks",
  needs("read"),
  () => {
    const namesIn = (files: string[], pattern: RegExp) =>
      new Set(files.flatMap((file) => Deno.readTextFileSync(ROOT + file).match(pattern) ?? []));
    const isOneOfAClass = (name: string) => VIEW_CLASS.test(name) || TEMPORAL_CLASS.test(name);
    const named = (names: Iterable<string>) =>
      [...new Set(names)].filter((name) =>
        !isOneOfAClass(name) && !/^(TypedArray|Temporal)$/.test(name)
      ).sort();
    const inReader = named(namesIn(["lib/state/mark_reader.ts"], /(?<=case ")\w+/g));
    const inWriter = namesIn(
      ["lib/state/walk.ts", "lib/state/leaf_marks.ts"],
      /(?<=\[MARK, "|case "|name !== "(?=D)|kind: "|kind: "Set" \| ")\w+/g,
    );
    const table = Deno.readTextFileSync(`${ROOT}docs/state_format.md`).match(/^\| `"[^|]*/gm)!
      .join();
    assertEquals(named(inWriter), inReader);
    assertEquals(named(table.match(/(?<=")\w+/g)!), inReader);
    // The tests of streams have the stored form of a promise.
    const stored = STORED.flatMap(([text]) => text.match(/(?<=\["~[^"]*",")\w+/g) ?? []);
    assertEquals(named([...stored, "Promise"]), inReader);
  },
);
