/** Type-checks a program against the installed package. */

import { run } from "../../support/process.ts";
import type { Command } from "./programs.ts";

/** The oldest TypeScript that the manual names, and the types of the oldest Node. */
export const TYPE_PACKAGES = ["typescript@5.7.3", "@types/node@20.19.43"];

const TYPED_PROGRAM = `
import { JsonDecodeStream, JsonXS, type Selected, streamJson } from "@json-xs/core";
import { inlineJson } from "@json-xs/core/dump";
import { jsonResponse, readJson } from "@json-xs/core/http";
import { stateScriptTag } from "@json-xs/core/state";

const values: ReadableStream<unknown> = streamJson([1]).pipeThrough(new JsonDecodeStream());
const select = new JsonDecodeStream({ format: "select", paths: [""] });
const picked: ReadableStream<Selected> = select.readable, plain: JsonDecodeStream = select;
const bytes: Uint8Array = new JsonXS({ replacer: (_key, value: number) => value }).utf8().encode(values);
const value: unknown = await readJson(jsonResponse(bytes, { status: 201 }), { max_size: 9 });
for (const headers of [new Headers(), { a: "b" }]) jsonResponse(1, { headers });
jsonResponse(1, { headers: [["a", "b"]] });
// @ts-expect-error: a number is no set of headers
jsonResponse(1, { headers: 1 });
// @ts-expect-error: an unknown option
stateScriptTag(inlineJson(value, { strict: true }), { id: "a", nonce: "b" });
`;

/** Only Deno and the DOM library have the name `HeadersInit`. */
const WEB_PROGRAM = `${TYPED_PROGRAM}
export const respond = (headers: HeadersInit): Response => jsonResponse(1, { headers });
`;

async function compile(cwd: string, program: string, options: object): Promise<void> {
  const common = { strict: true, noEmit: true, module: "nodenext", target: "esnext" };
  const config = { compilerOptions: { ...common, ...options }, files: ["typed.mts"] };
  Deno.writeTextFileSync(`${cwd}/typed.mts`, program);
  Deno.writeTextFileSync(`${cwd}/typed.json`, JSON.stringify(config));
  await run(`${cwd}/node_modules/.bin/tsc`, ["--project", "typed.json"], { cwd });
}

/** Checks the declarations themselves too, with only the DOM's types and with only Node's. */
export async function checkDeclarations(cwd: string): Promise<void> {
  await compile(cwd, WEB_PROGRAM, { skipLibCheck: false, lib: ["esnext", "dom"], types: [] });
  await compile(cwd, TYPED_PROGRAM, { skipLibCheck: false, lib: ["es2022"], types: ["node"] });
}

/** Where no script has made the declarations, TypeScript reads the source, which needs the DOM. */
export function checkSourceInBun(cwd: string): Promise<void> {
  return compile(cwd, WEB_PROGRAM, {
    module: "preserve",
    allowImportingTsExtensions: true,
    skipLibCheck: true,
    lib: ["esnext", "dom"],
    types: ["bun"],
  });
}

/** `check` is a `deno check` command, less its file. */
export async function checkSourceInDeno([program, ...args]: Command, cwd: string): Promise<void> {
  Deno.writeTextFileSync(`${cwd}/typed.mts`, WEB_PROGRAM);
  await run(program, [...args, "typed.mts"], { cwd });
}
