/**
 * `deno task test:install`: does the main job outside the checkout, from the packed tarball in Node
 * and in Bun, and in Deno from a clone of the last commit under `links`. It needs npm and git.
 */

import { deepStrictEqual } from "node:assert";
import { pathToFileURL } from "node:url";
import { inTempDir, pack, ROOT } from "../support/package.ts";
import { run } from "../support/process.ts";

const PROGRAM = `
import { decodeJson, encodeJson, JsonDecodeStream, toJson } from "@json-xs/core";
import { assignScriptTag, jsonDump } from "@json-xs/core/dump";

const text = '{"id":9223372036854775809,"bio":"</script>é"}';
const value = decodeJson(encodeJson(decodeJson(text), { pretty: true }));
console.log(jsonDump(value));
console.log(assignScriptTag("window.state", value));
const lines = new Response(text).body.pipeThrough(new JsonDecodeStream({ format: "lines" }));
for await (const line of lines) console.log(toJson(line, { canonical: true, ascii: true }));
`;
const OUTPUT = String.raw`{"bio":"</scrip"+"t>é","id":9223372036854775809n}
<script>window.state={"id":9223372036854775809n,"bio":"\u003c/script\u003eé"};</script>
{"bio":"</script>\u00e9","id":9223372036854775809}
`;

async function check(name: string, cwd: string, [program, ...args]: string[], cli: string) {
  Deno.writeTextFileSync(`${cwd}/main.mjs`, PROGRAM);
  deepStrictEqual(await run(program!, [...args, "main.mjs"], { cwd }), OUTPUT);
  deepStrictEqual(
    await run(program!, [...args, cli, "-t", "json"], { cwd, input: "[ 1 ]" }),
    "[1]",
  );
  const version = (await run(program!, ["--version"], { cwd })).match(/\d+\.\d+\.\d+/);
  console.log(`${name} ${version}: the library and the command line work.`);
}

await inTempDir(async (cwd) => {
  Deno.writeTextFileSync(`${cwd}/package.json`, "{}");
  await run("npm", ["install", await pack(cwd), "node@20.20.2", "bun@1.5.0"], { cwd });
  const cli = "node_modules/@json-xs/core/lib/cli/main.js";
  await check("Node", cwd, [`${cwd}/node_modules/.bin/node`], cli);
  await check("Bun", cwd, [`${cwd}/node_modules/.bin/bun`], cli);
});

await inTempDir(async (folder) => {
  await run("git", ["clone", pathToFileURL(ROOT).href, "json-xs"], { cwd: folder });
  const cwd = `${folder}/app`;
  Deno.mkdirSync(cwd);
  Deno.writeTextFileSync(`${cwd}/deno.json`, JSON.stringify({ links: ["../json-xs"] }));
  await check("Deno", cwd, [Deno.execPath()], "../json-xs/lib/cli/main.ts");
});
