/**
 * `deno task test:install`: does the main job outside the checkout, from the packed tarball in Node,
 * Bun and workerd, and in Deno from a clone of the last commit under `links`. It needs npm and git.
 */

import { deepStrictEqual } from "node:assert";
import { pathToFileURL } from "node:url";
import { inTempDir, pack, ROOT } from "../support/package.ts";
import { run } from "../support/process.ts";
import { checkDescriptors } from "./descriptors.ts";

const PROGRAM = `
import { decodeJson, encodeJson, JsonDecodeStream, toJson } from "@json-xs/core";
import { assignScriptTag, jsonDump } from "@json-xs/core/dump";

import { Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";

const sink = new Writable({ objectMode: true, write: (value, _, done) => done(console.log(toJson(value))) });
await pipeline(Readable.from([Buffer.from("[1]["), Buffer.from("2]")]), new JsonDecodeStream(), sink);

const text = '{"id":9223372036854775809,"bio":"</script>é"}';
const value = decodeJson(encodeJson(decodeJson(text), { pretty: true }));
console.log(jsonDump(value));
console.log(assignScriptTag("window.state", value));
const lines = new Response(text).body.pipeThrough(new JsonDecodeStream({ format: "lines" }));
for await (const line of lines) console.log(toJson(line, { canonical: true, ascii: true }));
`;
const OUTPUT = String.raw`[1]
[2]
{"bio":"</scrip"+"t>é","id":9223372036854775809n}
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
  await checkDescriptors([program!, ...args, cli], cwd);
  const version = (await run(program!, ["--version"], { cwd })).match(/\d+\.\d+\.\d+/);
  console.log(`${name} ${version}: the library and the command line work.`);
}

/** Before the second date, a `TransformStream` there does not hold its writer back. */
async function checkWorker(cwd: string) {
  Deno.copyFileSync(new URL("../support/worker.js", import.meta.url), `${cwd}/worker.js`);
  const folder = "node_modules/@json-xs/core";
  const files = (await run("find", [".", "-name", "*.js"], { cwd: `${cwd}/${folder}` })).trim()
    .split("\n");
  const modules = files.map((file) =>
    `(name = "package${file.slice(1)}", esModule = embed "${folder}/${file}")`
  );
  for (const [date, backpressure] of [["2024-01-01", false], ["2024-12-16", true]]) {
    Deno.writeTextFileSync(
      `${cwd}/config.capnp`,
      `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (services = [(name = "main", worker = (
        compatibilityDate = "${date}", bindings = [(name = "BACKPRESSURE", json = "${backpressure}")],
        modules = [(name = "worker.js", esModule = embed "worker.js"), ${modules}]))]);`,
    );
    await run(`${cwd}/node_modules/.bin/workerd`, ["test", "config.capnp"], { cwd });
    console.log(`workerd, as of ${date}: the library works.`);
  }
}

await inTempDir(async (cwd) => {
  Deno.writeTextFileSync(`${cwd}/package.json`, "{}");
  await run("npm", [
    "install",
    await pack(cwd),
    "node@20.20.2",
    "bun@1.5.0",
    "workerd@1.20261211.1",
  ], { cwd });
  const cli = "node_modules/@json-xs/core/lib/cli/main.js";
  await check("Node", cwd, [`${cwd}/node_modules/.bin/node`], cli);
  await check("Bun", cwd, [`${cwd}/node_modules/.bin/bun`], cli);
  await checkWorker(cwd);
});

await inTempDir(async (folder) => {
  await run("git", ["clone", pathToFileURL(ROOT).href, "json-xs"], { cwd: folder });
  const cwd = `${folder}/app`;
  Deno.mkdirSync(cwd);
  Deno.writeTextFileSync(`${cwd}/deno.json`, JSON.stringify({ links: ["../json-xs"] }));
  await check("Deno", cwd, [Deno.execPath()], "../json-xs/lib/cli/main.ts");
});
