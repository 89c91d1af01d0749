/** A shortcut that always declines gives right results, so only these tests would notice it. */

import { assert, assertEquals } from "@std/assert";
import { engineJson } from "../lib/text/engine_json.ts";
import { inlineJson, jsonDump } from "../dump.ts";
import { stringifyState } from "../lib/state/mod.ts";
import {
  decodePrefix,
  fromJson,
  type JsonDecodeStreamOptions,
  streamJson,
  toJson,
} from "../mod.ts";
import { engineResults } from "./support/engine.ts";
import { bytesOf, cut, readChunks } from "./support/inputs.ts";

const rows = Array.from({ length: 2000 }, (_, id) => ({
  id,
  name: ["", "plain", "a ]}", "é😀"][id % 4],
  tags: [[id], {}, null, -1.5e-7],
}));

function callsOfEngine(work: () => void): number {
  return engineResults("parse", work).length;
}

Deno.test("a stream of rows goes to the engine many at a time", () => {
  const lines = rows.map((row) => JSON.stringify(row));
  const picks = rows.map(({ id }) => ({ path: `/rows/${id}/id`, value: id }));
  const cases: [JsonDecodeStreamOptions, string, unknown[]][] = [
    [{ format: "concatenated" }, lines.join(""), rows],
    [{ format: "concatenated" }, lines.join(" \n"), rows],
  ];
  for (const space of [0, 2]) {
    const text = JSON.stringify({ rows, next: 1 }, null, space);
    cases.push(
      [{ format: "select", paths: ["/rows/*/id"] }, text, picks],
      [{ format: "select", paths: ["/next"] }, text, [{ path: "/next", value: 1 }]],
    );
  }
  for (const [options, text, values] of cases) {
    for (const chunks of [[text], cut(bytesOf(text), 65536)]) {
      const calls = callsOfEngine(() => assertEquals(readChunks(chunks, options).values, values));
      assert(calls > 0 && calls < rows.length / 10, `${JSON.stringify(options)}: ${calls} calls`);
    }
  }
});

Deno.test("each line, and each item of an array, goes to the engine", () => {
  const lines = rows.map((row) => JSON.stringify(row));
  const texts = [["lines", lines.join("\n")], ["lines", lines.join("\r\n")], [
    "array",
    `[${lines}]`,
  ]] as const;
  for (const [format, text] of texts) {
    assertEquals(engineResults("parse", () => readChunks([text], { format })).flat(), rows);
  }
});

Deno.test("a prefix goes to the engine whole, whatever its strings hold", () => {
  for (const value of [rows[0], rows, [...rows, 'a "quote", a ]} and a \\\n']]) {
    const text = JSON.stringify(value),
      results = engineResults("parse", () => decodePrefix(`${text} [`));
    assertEquals(results, [value]);
  }
});

/** The values that `work` gives to `JSON.stringify`. */
async function givenToEngine(work: () => unknown): Promise<unknown[]> {
  const { stringify } = engineJson, given: unknown[] = [];
  engineJson.stringify = (value, ...rest: []) => (given.push(value), stringify(value, ...rest));
  try {
    await work();
  } finally {
    engineJson.stringify = stringify;
  }
  return given;
}

Deno.test("each writer gives the engine ordinary rows as they are, with no copy", async () => {
  const few = rows.slice(0, 300).map(({ id, name }) => ({ id, name, tags: [id] }));
  const writers = {
    toJson,
    stringifyState,
    inlineJson,
    jsonDump: (value: unknown) => jsonDump(value, { sortKeys: false }),
    array: (value: unknown) => new Response(streamJson(value)).text(),
    source: () => new Response(streamJson(few.values())).text(),
    lines: () => new Response(streamJson(few, { format: "lines" })).text(),
    promises: () => new Response(streamJson(few.map((row) => Promise.resolve(row)))).text(),
  };
  for (const [name, write] of Object.entries(writers)) {
    const given = new Set((await givenToEngine(() => write(few))).flat(2));
    assertEquals([name, few.filter((row) => !given.has(row)).length], [name, 0]);
  }
});

Deno.test("under the pure backend, no format calls the engine", () => {
  const text = JSON.stringify(rows), paths = ["/*/id"];
  for (const format of ["concatenated", "lines", "array", "partial", "select"] as const) {
    const options = { format, backend: "pure", ...format === "select" && { paths } } as const;
    assertEquals([format, callsOfEngine(() => readChunks([text], options))], [format, 0]);
  }
});

Deno.test("a BOM or a space before a value does not keep it from the engine", () => {
  assertEquals(engineResults("parse", () => fromJson("\ufeff[1]")), [[1]]);
  assertEquals(engineResults("parse", () => decodePrefix("\ufeff \n{} [")), [{}]);
});
