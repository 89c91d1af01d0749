/** Type-checks a program against the installed package. */

import { run } from "../../support/process.ts";
import type { Command } from "./programs.ts";

/** The oldest TypeScript that the manual names, and the types of the oldest Node. */
export const TYPE_PACKAGES = ["typescript@5.7.3", "@types/node@20.19.43"];

const TYPED_PROGRAM = `
import { JsonDecodeStream, JsonXS, parse, streamJson, stringify } from "@json-xs/core";
import type { CoderProperties, Selected } from "@json-xs/core";
import { inlineJson } from "@json-xs/core/dump";
import { jsonResponse, readJson } from "@json-xs/core/http";
import { stateScriptTag } from "@json-xs/core/state";

const values: ReadableStream<unknown> = streamJson([1]).pipeThrough(new JsonDecodeStream());
const select = new JsonDecodeStream({ format: "select", paths: [""] });
const picked: ReadableStream<Selected> = select.readable, plain: JsonDecodeStream = select;
const bytes: Uint8Array = new JsonXS({ replacer: (_key, value: number) => value }).utf8().encode(values);
const value: unknown = await readJson(jsonResponse(bytes, { status: 201 }), { max_size: 9 });
const all: Required<CoderProperties> = new JsonXS().property();
const copy = new JsonXS(all);
JSON.parse = parse;
JSON.stringify = stringify;
parse(stringify(copy, (_key, value) => value?.secret ? undefined : value), (_key, value) => value?.a);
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

/** Deno checks our source with the options of the project that imports it. */
const USERS_OPTIONS = [
  {},
  { strict: false },
  // Deno's own declarations for Node fail under this option.
  { exactOptionalPropertyTypes: true, skipLibCheck: true },
  { noPropertyAccessFromIndexSignature: true },
  { erasableSyntaxOnly: true },
];

/** The command is a `deno check`, less its file. It runs under each of `USERS_OPTIONS`. */
export async function checkSourceInDeno([program, ...args]: Command, cwd: string): Promise<void> {
  const config = JSON.parse(Deno.readTextFileSync(`${cwd}/deno.json`));
  Deno.writeTextFileSync(`${cwd}/typed.mts`, WEB_PROGRAM);
  for (const compilerOptions of USERS_OPTIONS) {
    Deno.writeTextFileSync(`${cwd}/deno.json`, JSON.stringify({ ...config, compilerOptions }));
    await run(program, [...args, "typed.mts"], { cwd });
  }
  Deno.writeTextFileSync(`${cwd}/deno.json`, JSON.stringify(config));
}
