/** Every pair of the command's flags, in each kind of output, compared with a model of the manual. */

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { builtinTypes } from "../../dump.ts";
import { JsonXS } from "../../mod.ts";
import { cli, output } from "../support/cli.ts";
import { type Loose, model, Refused } from "../support/model.ts";
import { scriptIn, stateAfter } from "../support/page.ts";
import { checkText, clashes, pairsOf, readJsonBack } from "../support/pairs.ts";

const flagOf = (name: string) => "--" + name.replace(/[A-Z]/g, (it) => `-${it.toLowerCase()}`);

const SWITCHES = `ascii latin1 utf8 escapeSlash pretty indent spaceBefore spaceAfter quoteBigints
  base64Bytes rfc8785 canonical relaxed json5 allowSinglequote allowBarekey loose allowUnknown
  allowTags shrink convertBlessed convertBlessedUniversally allowBlessed allowBignum allowNonref
  allowDupkeys allowProtoKeys`.split(/\s+/);

/** Arguments, and what they mean to the model. A new flag fails the test until it is here. */
const SAMPLES: [string, Loose][] = [
  ...SWITCHES.map((name): [string, Loose] => [flagOf(name), { [name]: true }]),
  ["--no-allow-nonref", { allowNonref: false }],
  ["--no-allow-dupkeys", { allowDupkeys: false }],
  ["--no-allow-proto-keys", { allowProtoKeys: false }],
  ["--small-integers bigint", { smallIntegers: "bigint" }],
  ["--indent-length 7", { indentLength: 7 }],
  ["--space 2", { space: 2 }],
  ["--skip-keys password", { skipKeys: ["password"] }],
  ["--skip-keys-qr ^pass", { skipKeysQr: /^pass/ }],
  ["--big-integers string", { bigIntegers: "string" }],
  ["--big-decimals string", { bigDecimals: "string" }],
  ["--max-depth 9", { maxDepth: 9 }],
  ["--max-size 999", { maxSize: 999 }],
  ["--backend pure", { backend: "pure" }],
  ["--verbose", { verbose: true }],
  ["--from concatenated", { from: "concatenated" }],
  ["--from jsonl --skip-bad-lines", { from: "jsonl" }],
  ["--from array --path /list", { from: "array" }],
  ["--select /*", { select: true }],
];

Deno.test("every flag has a sample", () => {
  const accepted = Object.keys(new JsonXS().property()).map(flagOf)
    .filter((flag) => !cli(flag).stderr.includes("unknown flag"));
  const tried = SAMPLES.flatMap(([args]) => args.split(" "));
  const flags = new Set([...accepted, ...output("--help").match(/--[a-z\d-]+[a-z\d](?![\w-])/g)!]);
  assertEquals([...flags].filter((flag) => !tried.includes(flag)), ["--to", "--help", "--version"]);
});

/** The text of a record, and its value. */
function record({ allowTags, bigIntegers, smallIntegers }: Loose): [string, object] {
  const plain = { z: "</ScRiPt><!--é€/", password: "hunter2", list: [{ b: 1, a: null }] };
  const id = 2n ** 64n + 1n, start = `${JSON.stringify(plain).slice(0, -1)},"id":${id}`;
  const one = smallIntegers ? 1n : 1;
  const value = { ...plain, list: [{ b: one, a: null }], id: bigIntegers ? String(id) : id };
  if (!allowTags) return [start + "}", value];
  return [
    `${start},"map":("Map")[["password","hunter2"],["a",1]],"bytes":("Uint8Array")["AQI="]}`,
    {
      ...value,
      map: new Map<string, unknown>([["password", "hunter2"], ["a", one]]),
      bytes: Uint8Array.of(1, 2),
    },
  ];
}

/** The flags that the refusal must name, if the arguments cannot be obeyed. */
function conflictIn(given: Loose, to: string): string[] {
  const names = Object.keys(given), lines = given.pretty || given.indent;
  if (clashes(names[0]!, names[1]!)) return names.map(flagOf);
  if (to === "jsonl" && (lines || given.space)) return ["--space", "jsonl"];
  const lacking = lines
    ? /^(latin1|rfc8785|allow(Unknown|Blessed))$/
    : /^(latin1|rfc8785|allow(Unknown|Blessed)|space(Before|After))$/;
  return to === "script" && names.some((name) => lacking.test(name)) ? ["-t script"] : [];
}

function check(args: string, given: Loose, to: string) {
  const [text, value] = record(given), isScript = to === "script";
  const secret = given.skipKeys || given.skipKeysQr ? ',"password":"hunter2"' : "";
  const streamed = given.select ? `{"a":${text}${secret}}` : text;
  const input = given.from === "array" ? `{"list":[${streamed}]}` : streamed;
  const { status, stdout, stderr } = cli(`-t ${to} ${args}`, input),
    conflict = conflictIn(given, to);
  for (const flag of conflict) assertStringIncludes(stderr, flag);
  if (conflict.length > 0) return assertEquals([status, stdout], [2, ""]);

  if (given.base64Bytes && given.allowTags) Object.assign(value, { bytes: "AQI=" });
  const sorts = (isScript || to === "json-pretty") && !given.space;
  const options = {
    canonical: sorts,
    ...isScript && { handleUnknownTypes: builtinTypes },
    ...given,
  };
  let expected: unknown;
  try {
    const isList = (given.from || given.select) && to !== "jsonl";
    expected = model(isList ? [value] : value, options, isScript ? "script" : "coder");
  } catch (error) {
    if (!(error instanceof Refused)) throw error;
    return assertEquals(status, 1);
  }
  assertEquals(status, 0, stderr);
  const arrived = isScript
    ? stateAfter(scriptIn(`<script>window.state=${stdout}</script>`).source)
    : readJsonBack(stdout);
  checkText(stdout, arrived, expected, given);
}

for (const to of ["json", "json-pretty", "jsonl", "script"]) {
  Deno.test(`-t ${to} obeys or refuses every pair of flags`, () => {
    assert(SAMPLES.length > 40);
    for (const [[first, one], [second, other]] of pairsOf(SAMPLES)) {
      const given = { ...one, ...other };
      if (Object.keys(given).length < 2) continue;
      try {
        check(`${first} ${second}`, given, to);
      } catch (cause) {
        throw new Error(`With ${first} ${second}`, { cause });
      }
    }
  });
}
