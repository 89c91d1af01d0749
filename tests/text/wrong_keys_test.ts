/** Every reader gives the right keys, even while the engine's `JSON.parse` gives wrong ones. */

import { assertEquals } from "@std/assert";
import { readJson } from "../../lib/http/mod.ts";
import { parseState, parseStateStream, readState } from "../../lib/state/mod.ts";
import { mayBeWrong, mayEscapeKeys } from "../../lib/text/wrong_keys.ts";
import { decodePrefix, fromJson, JsonXS, parse, toJson } from "../../mod.ts";
import { cli } from "../support/cli.ts";
import { engineResults, withProperty } from "../support/engine.ts";
import { readChunks } from "../support/inputs.ts";
import { times } from "../support/shapes.ts";
import { everyString } from "../support/strings.ts";
import { LONG } from "../support/scope.ts";

const streamed = (text: string, options: object) => readChunks([text], options).values.at(-1);

const READERS: Record<string, (text: string) => unknown> = {
  fromJson,
  parse,
  "parse with a reviver": (text) => parse(text, (_key, value) => value),
  relaxed: (text) => fromJson(`${text} // comment`, { relaxed: true }),
  filter: (text) => fromJson(text, { filterJsonObject: (object) => object }),
  decodePrefix: (text) => decodePrefix(`${text} tail`)[0],
  incremental: (text) => new JsonXS().incrParseAll(`{} ${text} ${text}`)[2],
  lines: (text) => streamed(text, { format: "lines" }),
  array: (text) => streamed(`[${text}]`, { format: "array" }),
  partial: (text) => streamed(text, { format: "partial" }),
  select: (text) =>
    (streamed(`[0,${text}]`, { format: "select", paths: ["/*"] }) as { value: unknown }).value,
  readJson: (text) => readJson(new Response(text)),
  command: (text) => fromJson(cli("-t json", text).stdout, { backend: "pure" }),
  parseState: (text) => parseState(`[1,${text}]`),
  "parseState with marks": (text) => parseState(`[1,${text},"~"]`),
  readState: (text) => readState({ textContent: `[1,${text}]` }),
  parseStateStream: (text) => parseStateStream(new Response(`[1,${text}]\n`).body),
};

/** The text of a key, the key, and the wrong key that the engine may give for it. */
const KEYS = [
  ["\\u00e9", "é", "\\"],
  ["\\u0024ref", "$ref", "\\u00"],
  ["a\\n", "a\n", "a\\"],
  ['\\"ab', '"ab', '\\"a'],
  ['\\na\\"b', '\na"b', "\\na\\"],
  ["a\\\\b", "a\\b", "a\\\\"],
  ["\\n\\\\", "\n\\", "\\n"],
] as const;

const members = (count: number, keyOf: (i: number) => string) =>
  times(count, (i) => `"${keyOf(i)}":"${"x".repeat(40)}",`).join("");

/** Each puts two members, whose text ends in a closing brace, into a document. */
const DOCUMENTS: ((last: string) => string)[] = [
  (last) => `{${last}`,
  (last) => `[{"__proto__":[1.5,null,{${last}],"\\t":"\\":"}]`,
  (last) => `{"long":"\\n${"x".repeat(9000)}\\\\","b":{${last}}`,
  (last) => `{${members(100, (i) => `m${i}`)}${last}`,
  (last) => `{${members(125, (i) => `n${i}`)}${last}`,
  (last) => `{${members(128, (i) => `o${i}`)}${last}`,
  (last) => `{${members(200, String)}${last}`,
  (last) => `{${members(200, (i) => `\\u0031${i}`)}${last}`,
  (last) => `{${members(200, (i) => `p${i}`)}"inner":{${last}}`,
];

Deno.test("an object that the process holds does not change another text's keys", async () => {
  const held = [];
  for (const [k, [spelling, key, wrongKey]] of KEYS.entries()) {
    for (const [d, document] of DOCUMENTS.entries()) {
      const first = `"first ${k} ${d}":1`;
      const poison = document(`${first},${JSON.stringify(wrongKey)}:2}`);
      const text = document(`${first},"${spelling}" :2}`);
      // Making the right object would end the bug for its keys, so the texts are compared.
      const expected = toJson(fromJson(poison, { backend: "pure" }))
        .replace(`${JSON.stringify(wrongKey)}:2`, () => `${JSON.stringify(key)}:2`);
      for (const [name, read] of Object.entries(READERS)) {
        const own = (each: string) => each.replace(first, `"${name} ${k} ${d}":1`);
        held.push(JSON.parse(own(poison)));
        assertEquals(toJson(await read(own(text))), own(expected), `${name}: ${text.slice(-60)}`);
      }
    }
  }
});

Deno.test("one text may hold both objects", async () => {
  for (const [name, read] of Object.entries(READERS)) {
    const text = String.raw`[[{"both ${name}":1,"\\":1}],[{"both ${name}":1,"\n":1}]]`;
    assertEquals(toJson(await read(text)), text);
  }
});

Deno.test("escaped keys that are right cost no second parse", () => {
  const text = String.raw`[1,{"\u0024ref":"\n","App\\":{"App\\Log\\":"\\"}}]`;
  for (const read of [fromJson, parseState]) {
    let result: unknown;
    const wholes = engineResults("parse", () => result = read(text)).filter(Array.isArray);
    assertEquals([wholes.length, [wholes[0], wholes[0]![1]].includes(result)], [1, true]);
  }
});

Deno.test("state has the right keys where all objects inherit an object", () => {
  withProperty(Object.prototype, "inherited", { value: {}, enumerable: true }, () => {
    assertEquals(JSON.stringify(parseState(String.raw`[1,{"\n":[{}]}]`)), String.raw`{"\n":[{}]}`);
  });
});

Deno.test("given enough steps, the search tells exactly whether a key has an escape", () => {
  const strings = everyString(['"', "\\", "a"], 2).map((text) => JSON.stringify(text));
  for (const key of strings) {
    for (const value of strings) {
      for (const text of [`{${key}:${value}}`, `[${value},{${key} :0}]`]) {
        assertEquals(mayEscapeKeys(text, Infinity), key.includes("\\"), text);
      }
    }
  }
});

Deno.test("the search clears a text with few escapes, and gives up on one that is full of them", () => {
  const givesUp = (escapes: number) => mayEscapeKeys(JSON.stringify(Array(escapes).fill("\n")));
  assertEquals([givesUp(2), givesUp(500)], [false, true]);
});

Deno.test("a suspect may be wrong only if it is how an escaped key's text begins", () => {
  const texts = ['{"\\n":1}', '{"\\\\":1}', '{"a":"\\n"}', '{"\\na":1}'];
  assertEquals(texts.filter((text) => mayBeWrong(text, new Set(["\\"]))), ['{"\\n":1}']);
});

Deno.test("state whose keys are parsed apart may hold a string of any length", LONG, () => {
  const text = `[1,{"\\\\":1,"\\n":2,"s":"${"\\n".repeat(8e6)}"}]`;
  assertEquals(parseState(text), { "\\": 1, "\n": 2, s: "\n".repeat(8e6) });
});
