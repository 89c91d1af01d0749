/** Programs that use the installed package as its users do, in any runtime. */

import { deepStrictEqual } from "node:assert";
import { ROOT } from "../../support/package.ts";
import { run } from "../../support/process.ts";
import { checkDescriptors } from "../descriptors.ts";

/** A program and its first arguments. */
export type Command = [program: string, ...args: string[]];

const PROGRAM = `
import { decodeJson, encodeJson, JsonDecodeStream, JsonEncodeError, toJson } from "@json-xs/core";
import { assignScriptTag, jsonDump } from "@json-xs/core/dump";
import { jsonResponse, readJson } from "@json-xs/core/http";
import { parseState, stringifyState } from "@json-xs/core/state";

const text = '{"id":9223372036854775809,"bio":"</script>é"}';
const value = decodeJson(encodeJson(decodeJson(text), { pretty: true }));
console.log(jsonDump(value));
console.log(assignScriptTag("window.state", value));
const lines = new Response(text).body.pipeThrough(new JsonDecodeStream({ format: "lines" }));
for await (const line of lines) console.log(toJson(line, { canonical: true, ascii: true }));

console.log(toJson(await readJson(jsonResponse([value.id]))));
console.log(parseState(stringifyState(new Set([value.id]))).has(value.id));
try {
  stringifyState(new WeakMap());
} catch (error) {
  console.log(error instanceof JsonEncodeError, error.name);
}
`;
const OUTPUT = String.raw`
{"bio":"</scrip"+"t>é","id":9223372036854775809n}
<script>window.state={"id":9223372036854775809n,"bio":"\u003c/script\u003eé"};</script>
{"bio":"</script>\u00e9","id":9223372036854775809}
[9223372036854775809]
true
true JsonEncodeError
`.trimStart();

/** In Deno 2.2, `pipeline` takes no web stream, so this is a program of its own. */
const PIPELINE_PROGRAM = `
import { JsonDecodeStream, toJson } from "@json-xs/core";
import { Buffer } from "node:buffer";
import { Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";

const sink = new Writable({ objectMode: true, write: (value, _, done) => done(console.log(toJson(value))) });
await pipeline(Readable.from([Buffer.from("[1]["), Buffer.from("2]")]), new JsonDecodeStream(), sink);
`;

/** The README's first example, whose comments at the start of a line show what it prints. */
const README_EXAMPLE = /```ts\n([^]*?)```/.exec(Deno.readTextFileSync(`${ROOT}README.md`))![1]!;
const README_OUTPUT = README_EXAMPLE.match(/(?<=^\/\/ → ).*\n/gm)!.join("");

/** Runs a program that uses every entry point, and the README's first example. */
export async function checkLibrary([program, ...args]: Command, cwd: string): Promise<void> {
  Deno.writeTextFileSync(`${cwd}/main.mjs`, PROGRAM);
  deepStrictEqual(await run(program, [...args, "main.mjs"], { cwd }), OUTPUT);
  Deno.writeTextFileSync(`${cwd}/readme.mjs`, README_EXAMPLE);
  deepStrictEqual(await run(program, [...args, "readme.mjs"], { cwd }), README_OUTPUT);
}

/** Runs `json_xs`, which `command` starts. */
export async function checkCommand([program, ...args]: Command, cwd: string): Promise<void> {
  deepStrictEqual(await run(program, [...args, "-t", "json"], { cwd, input: "[ 1 ]" }), "[1]");
}

/** Runs the library, in Node's streams too, and the command line, whose file is `cli`. */
export async function checkRuntime(runtime: Command, cwd: string, cli: string): Promise<void> {
  await checkLibrary(runtime, cwd);
  Deno.writeTextFileSync(`${cwd}/pipeline.mjs`, PIPELINE_PROGRAM);
  const [program, ...args] = runtime;
  deepStrictEqual(await run(program, [...args, "pipeline.mjs"], { cwd }), "[1]\n[2]\n");
  await checkCommand([...runtime, cli], cwd);
  await checkDescriptors([...runtime, cli], cwd);
}
