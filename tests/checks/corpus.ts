/**
 * `deno task corpus DIR`: round-trips every `.json` and `.ndjson` file, and compares the command
 * line's default output with that of Perl's `json_xs`.
 */

import { deepStrictEqual, ok } from "node:assert";
import { fileURLToPath } from "node:url";
import { decodeJson, encodeJson, toJson } from "../../mod.ts";
import { echoLines } from "../support/loopback.ts";
import { run } from "../support/process.ts";

const CLI = fileURLToPath(new URL("../../lib/cli/main.ts", import.meta.url));
const TOKEN = /"(?:[^"\\]|\\.)*"|[^\s"]/g;

/** The text without whitespace and with one spelling of each string. Numbers keep their digits. */
function normalised(text: string): string {
  return text.match(TOKEN)!.map((token) =>
    token.length > 1 ? JSON.stringify(JSON.parse(token)) : token
  ).join("");
}

/** Perl keeps 15 digits of a fraction, and writes an exponent or a zero fraction in its own way. */
function perlRespellsNumbers(text: string): boolean {
  const numbers = text.replace(/"(?:[^"\\]|\\.)*"/g, "").match(/[\d.]*\d[.eE][\d+-]+/g) ?? [];
  return numbers.some((token) => token.length > 16 || /e|0$/i.test(token));
}

async function checkDocument(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const text = new TextDecoder().decode(bytes), value = decodeJson(bytes);
  for (const backend of ["auto", "pure"] as const) {
    deepStrictEqual(decodeJson(encodeJson(value, { backend }), { backend }), value);
    deepStrictEqual(decodeJson(bytes, { backend, bigIntegers: "number" }), JSON.parse(text));
    const exact = toJson(decodeJson(bytes, { backend, allowBignum: true }), { backend });
    ok(exact === normalised(text), "a token has changed");
  }
  if (perlRespellsNumbers(text)) return "round-trips; json_xs would respell its numbers";
  const ours = await run(Deno.execPath(), ["run", CLI], { input: bytes });
  ok(ours === await run("json_xs", [], { input: bytes }), "the output differs from json_xs's");
  return "round-trips, and equals json_xs's output";
}

async function checkLines(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const lines = new TextDecoder().decode(bytes).trim().split("\n");
  deepStrictEqual((await echoLines(bytes)).split("\n"), [...lines.map(normalised), ""]);
  return `${lines.length} lines round-trip through a server`;
}

const [folder] = Deno.args;
ok(folder, "Usage: deno task corpus DIR");
const names = [...Deno.readDirSync(folder)].map(({ name }) => name).filter((name) =>
  /\.(nd)?json$/.test(name)
);
ok(names.length > 0, `${folder} has no documents`);
for (const name of names.sort()) {
  const check = name.endsWith(".json") ? checkDocument : checkLines;
  console.log(`${name}: ${await check(Deno.readFileSync(`${folder}/${name}`))}`);
}
