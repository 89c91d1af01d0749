/** Programs that replace the built-ins, and engines that lack a part of them. Each has a process. */

import { assertEquals } from "@std/assert";
import { ROOT } from "../support/package.ts";
import { run } from "../support/process.ts";
import { needs } from "../support/scope.ts";

const FLAGS = ["--import-map", "tests/offline/import_map.json"];

const outputOf = (program: string) =>
  run(Deno.execPath(), ["eval", "--v8-flags=--expose-gc", ...FLAGS, program], { cwd: ROOT });

const THROUGH_EVERYTHING = String.raw`
  import * as core from "@json-xs/core";
  import { inlineJson } from "@json-xs/core/dump";
  import { readJson } from "@json-xs/core/http";
  import { parseState, parseStateStream, readState } from "@json-xs/core/state";
  import jsonBigint from "npm:json-bigint@1.0.0";
  import { cli } from "./tests/support/cli.ts";
  import { readChunks } from "./tests/support/inputs.ts";
  import { CODERS, DUMPERS, STATE_WRITERS } from "./tests/support/writers.ts";

  const { rawJSON } = JSON;
  const rows = '{"x":[1700000000000000,0.1234567890123456789],"a\\\\":"\\n","constructor":1}';
  const texts = [rows, '{"id":9007199254740993}', "[1,]", '["~","\\u00e9"]'];
  const formats = ["concatenated", "lines", "array", "partial"].map((format) => ({ format }));
  const readers = [
    core.parse,
    core.fromJson,
    core.decodePrefix,
    (text) => core.parse(text, (_key, value) => value),
    (text) => core.parse(text, (_key, value, { source }) => source ?? value),
    (text) => new core.JsonXS().incrParseAll(text.repeat(3)),
    (text) => readJson(new Response(text)),
    (text) => parseState("[1," + text + "]"),
    (text) => parseState("[1," + text + ',"~"]'),
    (text) => readState({ textContent: "[1," + text + "]" }),
    (text) => parseStateStream(new Response("[1," + text + "]").body),
    (text) => inlineJson(/x/, { handleUnknownTypes: () => text }),
    (text) => cli("--select /* -t jsonl", text).stdout,
    ...[...formats, { format: "select", paths: ["/*"] }].map((options) => (text) =>
      readChunks(["[" + text + "]"], options)
    ),
  ];
  const values = [
    { id: 2n ** 63n, text: 'a"\u0080\u200c\ud800', n: 1e21 },
    new Set([{ toJSON: () => "\u0080" }, "\u0080"]),
    [rawJSON("1.0"), rawJSON('"\\u0041"'), new core.BigFloat("1.10")],
  ];
  const writers = [
    core.stringify,
    (value) => core.stringify(value, ["id", "text"], 1),
    ...Object.values({ ...CODERS, ...DUMPERS, ...STATE_WRITERS }),
  ];

  async function results() {
    const all = [];
    for (const [calls, inputs] of [[readers, texts], [writers, values]]) {
      for (const call of calls) {
        for (const input of inputs) all.push(await Promise.try(call, input).catch(String));
      }
    }
    return all.map((each) => Deno.inspect(each, { depth: 9 }));
  }

  const before = await results();
  for (const { parse, stringify } of [core, jsonBigint({ useNativeBigInt: true })]) {
    Object.assign(JSON, { parse, stringify, rawJSON: String, isRawJSON: () => false });
    const changed = (await results()).filter((each, i) => each !== before[i]);
    console.log(changed, JSON.stringify(JSON.parse(texts[1])));
  }
`;

Deno.test("no reader or writer changes when the program replaces JSON", needs("run"), async () => {
  assertEquals(await outputOf(THROUGH_EVERYTHING), '[] {"id":9007199254740993}\n'.repeat(2));
});

Deno.test("parse and stringify need no source text, rawJSON or crypto", needs("run"), async () => {
  const program = `
    const original = JSON.parse;
    JSON.parse = (text, reviver) =>
      original(text, reviver && function (key, value) { return reviver.call(this, key, value); });
    delete JSON.rawJSON;
    delete JSON.isRawJSON;
    delete globalThis.crypto;
    const { parse, stringify } = await import("@json-xs/core");
    console.log(stringify([parse('{"p":19.90}', (_k, v, { source }) => source ?? v), 1n]));

    // As with the engine, a short string that is kept must not keep its whole text in memory.
    const textOf = (i) => stringify({ id: "user-000000000000" + i, pad: "x".repeat(2e6) });
    const ids = Array.from({ length: 20 }, (_, i) => parse(textOf(i), (...args) => args[1]).id);
    gc();
    console.log(ids.length, Deno.memoryUsage().heapUsed < 2e7);
  `;
  assertEquals(await outputOf(program), '[{"p":"19.90"},1]\n20 true\n');
});
