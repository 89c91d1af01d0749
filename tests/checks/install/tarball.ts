/** The tarball of the working tree, installed with no scripts, in Node, Bun and workerd. */

import { deepStrictEqual, ok } from "node:assert";
import { readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import manifest from "../../../deno.json" with { type: "json" };
import { pack, ROOT } from "../../support/package.ts";
import { run } from "../../support/process.ts";
import { installNode, NPM_RUNTIMES, OLDEST_NODE } from "../../support/runtimes.ts";
import { checkPackage, INSTALLED } from "./npm_package.ts";
import { checkRuntime } from "./programs.ts";
import { TYPE_PACKAGES } from "./types.ts";

/** Each file adds to the time that Node takes to import the package. */
const MAX_MODULES = 16;

function modulesIn(cwd: string): string[] {
  const files = readdirSync(`${cwd}/${INSTALLED}`, { recursive: true, encoding: "utf8" });
  return files.filter((file) => file.endsWith(".js"));
}

/** The name of each export, and the name that a function or a class gives itself. */
async function namesIn(file: string): Promise<unknown[]> {
  const exports = Object.entries(await import(pathToFileURL(file).href));
  return exports.map(([name, value]) => [name, typeof value === "function" && value.name]);
}

/** Joining the modules must lose no export, and rename none. */
async function checkChunks(cwd: string): Promise<void> {
  const { length } = modulesIn(cwd);
  ok(length <= MAX_MODULES, `the tarball has ${length} modules`);
  for (const source of Object.values(manifest.exports)) {
    const compiled = `${cwd}/${INSTALLED}/${source.replace(/\.ts$/, ".js")}`;
    deepStrictEqual(await namesIn(compiled), await namesIn(ROOT + source));
  }
}

/** Runs the program of each release, which uses all of its exports, against the chunks. */
async function checkReleasedPrograms(cwd: string): Promise<void> {
  const imports = Object.fromEntries(
    Object.entries(manifest.exports).map(([name, source]) => [
      name.replace(".", manifest.name),
      `./${INSTALLED}/${source.replace(/\.ts$/, ".js")}`,
    ]),
  );
  imports["@std/assert"] = pathToFileURL(`${ROOT}tests/offline/assert.ts`).href;
  Deno.writeTextFileSync(`${cwd}/map.json`, JSON.stringify({ imports }));
  const flags = ["--allow-all", "--no-config", "--no-check", "--import-map", "map.json"];
  await run(Deno.execPath(), ["test", ...flags, `${ROOT}tests/releases`], { cwd });
}

const FROZEN_PROGRAM = `
if (process.argv[2]) await import("ses").then(() => lockdown());
const { toJson } = await import("@json-xs/core");
const { parseState, stringifyState } = await import("@json-xs/core/state");
const values = [new Map([["a", 1]]), new Set([2]), new RangeError("x"), Int8Array.of(3)];
for (const each of [[...values, new Map().keys()], parseState(stringifyState(values))]) {
  console.log(toJson(each, { convertBlessedUniversally: true, allowBlessed: true }));
}
`;

/** There, a prototype's `constructor` is an accessor. */
async function checkFrozen(cwd: string, node: string): Promise<void> {
  Deno.writeTextFileSync(`${cwd}/frozen.mjs`, FROZEN_PROGRAM);
  const items = '{"a":1},[2],{"name":"RangeError","message":"x"},[3]';
  for (const args of [["--frozen-intrinsics", "frozen.mjs"], ["frozen.mjs", "ses"]]) {
    const output = await run(node, args, { cwd });
    deepStrictEqual(output, `[${items},null]\n[${items}]\n`);
  }
}

const EXPRESS_PROGRAM = `
import { parse, stringify } from "@json-xs/core";
import express from "express";

JSON.parse = parse;
JSON.stringify = stringify;
const app = express().use(express.json()).post("/", (req, res) => res.json(req.body));
const server = app.listen(0, "127.0.0.1", async () => {
  for (const body of ['{"id":9007199254740993}', "{"]) {
    const init = { method: "POST", body, headers: { "content-type": "application/json" } };
    const response = await fetch("http://127.0.0.1:" + server.address().port, init);
    console.log(response.ok ? await response.text() : response.status);
  }
  console.log(parse("19.90", (_key, _value, { source }) => source));
  process.exit();
});
`;

/** Node 20 has no `JSON.rawJSON`, and gives a reviver no third argument. */
async function checkReplacedBuiltIns(cwd: string, runtime: string): Promise<void> {
  Deno.writeTextFileSync(`${cwd}/express.mjs`, EXPRESS_PROGRAM);
  const output = await run(runtime, ["express.mjs"], { cwd });
  deepStrictEqual(output, '{"id":9007199254740993}\n400\n19.90\n');
}

/** Before the second date, a `TransformStream` there does not hold its writer back. */
async function checkWorker(cwd: string): Promise<void> {
  Deno.copyFileSync(`${ROOT}tests/support/worker.js`, `${cwd}/worker.js`);
  const modules = modulesIn(cwd).map((file) =>
    `(name = "package/${file}", esModule = embed "${INSTALLED}/${file}")`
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
  }
}

export async function checkTarball(cwd: string): Promise<void> {
  Deno.writeTextFileSync(`${cwd}/package.json`, "{}");
  await run("npm", ["install", ...NPM_RUNTIMES, ...TYPE_PACKAGES, "ses@2.3.0", "express@5.3.0"], {
    cwd,
  });
  await run("npm", ["install", "--ignore-scripts", await pack(cwd)], { cwd });
  const cli = `${INSTALLED}/lib/cli/main.js`;
  const node = await installNode("20.20.2", cwd);
  const runtimes = [await installNode(OLDEST_NODE, cwd), node, `${cwd}/node_modules/.bin/bun`];
  for (const runtime of runtimes) {
    await checkRuntime([runtime], cwd, cli);
    await checkReplacedBuiltIns(cwd, runtime);
  }
  await checkChunks(cwd);
  await checkReleasedPrograms(cwd);
  await checkFrozen(cwd, node);
  await checkWorker(cwd);
  await checkPackage(cwd, ["./lib/cli/main.js"]);
}
