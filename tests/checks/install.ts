/**
 * `deno task test:install`: does the main job outside the checkout, from the packed tarball in Node,
 * Bun and workerd; and from the last commit, in Node by its git URL and in Deno under `links`.
 * It needs npm, micromamba and git.
 */

import { deepStrictEqual, ok } from "node:assert";
import { pathToFileURL } from "node:url";
import { inTempDir, pack, ROOT } from "../support/package.ts";
import { run } from "../support/process.ts";
import { installNode, NPM_RUNTIMES } from "../support/runtimes.ts";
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

/** The README's first example, whose comments at the start of a line show what it prints. */
const README_EXAMPLE = /```ts\n([^]*?)```/.exec(Deno.readTextFileSync(`${ROOT}README.md`))![1]!;
const README_OUTPUT = README_EXAMPLE.match(/(?<=^\/\/ → ).*\n/gm)!.join("");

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
// @ts-expect-error: an unknown option
stateScriptTag(inlineJson(value, { strict: true }), { id: "a", nonce: "b" });
`;

/** What npm, TypeScript and a reader of the installed package rely on. */
async function checkPackage(cwd: string, command: string) {
  const folder = `${cwd}/node_modules/@json-xs/core`;
  deepStrictEqual(
    await run("npx", ["--no", "--", "json_xs", "-t", "json"], { cwd, input: "[ 1 ]" }),
    "[1]",
  );
  const { engines, sideEffects } = JSON.parse(Deno.readTextFileSync(`${folder}/package.json`));
  deepStrictEqual([engines, sideEffects], [{ node: ">=20" }, [command]]);
  Deno.writeTextFileSync(`${cwd}/typed.mts`, TYPED_PROGRAM);
  const flags = ["--strict", "--noEmit", "--module", "nodenext", "--target", "esnext"];
  await run(`${cwd}/node_modules/.bin/tsc`, [...flags, "typed.mts"], { cwd });
  const pages = [
    "README.md",
    ...[...Deno.readDirSync(`${folder}/docs`)].map(({ name }) => `docs/${name}`),
  ];
  for (const page of pages.filter((page) => page.endsWith(".md"))) {
    const url = pathToFileURL(`${folder}/${page}`);
    for (
      const [, file, anchor] of Deno.readTextFileSync(url).matchAll(
        /\]\(([\w./-]*)(?:#([\w-]+))?\)/g,
      )
    ) {
      const headings = Deno.readTextFileSync(new URL(file!, url)).match(/(?<=^#+ ).*/gm) ?? [];
      const anchors = headings.map((text) =>
        text.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")
      );
      ok(anchor === undefined || anchors.includes(anchor), `${page} links to ${file}#${anchor}`);
    }
  }
  console.log("The package's command, types and links work.");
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
async function checkFrozen(cwd: string, node: string) {
  Deno.writeTextFileSync(`${cwd}/frozen.mjs`, FROZEN_PROGRAM);
  const items = '{"a":1},[2],{"name":"RangeError","message":"x"},[3]';
  for (const args of [["--frozen-intrinsics", "frozen.mjs"], ["frozen.mjs", "ses"]]) {
    const output = await run(node, args, { cwd });
    deepStrictEqual(output, `[${items},null]\n[${items}]\n`);
  }
  console.log("The standard classes are known under frozen intrinsics and under SES.");
}

async function check(name: string, cwd: string, [program, ...args]: string[], cli: string) {
  Deno.writeTextFileSync(`${cwd}/main.mjs`, PROGRAM);
  deepStrictEqual(await run(program!, [...args, "main.mjs"], { cwd }), OUTPUT);
  deepStrictEqual(
    await run(program!, [...args, cli, "-t", "json"], { cwd, input: "[ 1 ]" }),
    "[1]",
  );
  Deno.writeTextFileSync(`${cwd}/readme.mjs`, README_EXAMPLE);
  deepStrictEqual(await run(program!, [...args, "readme.mjs"], { cwd }), README_OUTPUT);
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
    ...NPM_RUNTIMES,
    "typescript@5.7.3",
    "ses@2.3.0",
  ], { cwd });
  const cli = "node_modules/@json-xs/core/lib/cli/main.js";
  const node = await installNode("20.20.2", cwd);
  await check("Node", cwd, [node], cli);
  await check("Bun", cwd, [`${cwd}/node_modules/.bin/bun`], cli);
  await checkFrozen(cwd, node);
  await checkWorker(cwd);
  await checkPackage(cwd, "./lib/cli/main.js");
});

await inTempDir(async (cwd) => {
  Deno.writeTextFileSync(`${cwd}/package.json`, "{}");
  await run("npm", ["install", `git+${pathToFileURL(ROOT.slice(0, -1))}`, "typescript@5.7.3"], {
    cwd,
  });
  Deno.writeTextFileSync(`${cwd}/main.mjs`, PROGRAM);
  deepStrictEqual(await run("node", ["main.mjs"], { cwd }), OUTPUT);
  await checkPackage(cwd, "./dist/lib/cli/main.js");
  console.log("It installs from a git URL.");
});

await inTempDir(async (folder) => {
  await run("git", ["clone", pathToFileURL(ROOT).href, "json-xs"], { cwd: folder });
  const cwd = `${folder}/app`;
  Deno.mkdirSync(cwd);
  Deno.writeTextFileSync(`${cwd}/deno.json`, JSON.stringify({ links: ["../json-xs"] }));
  await check("Deno", cwd, [Deno.execPath()], "../json-xs/lib/cli/main.ts");
  Deno.writeTextFileSync(`${cwd}/client.ts`, 'export { readState } from "@json-xs/core/state";');
  const bundle = /`deno (bundle .*?)`/s.exec(Deno.readTextFileSync(`${ROOT}README.md`))![1]!;
  await run(Deno.execPath(), bundle.split(/\s+/), { cwd });
  const { length } = Deno.readTextFileSync(`${cwd}/client.js`);
  ok(length > 3000 && length < 8000, `the reader's bundle has ${length} characters`);
  deepStrictEqual(await run("find", [folder, "-name", "node_modules"]), "");
  const install = /^deno (install .*)$/m.exec(Deno.readTextFileSync(`${ROOT}docs/cli.md`))![1]!;
  const script =
    `DENO_INSTALL_ROOT="$1" "$0" ${install} 2>&1 && echo "[ 1 ]" | "$1/bin/json_xs" -t json 2>&1`;
  const output = await run("sh", ["-c", script, Deno.execPath(), cwd], {
    cwd: `${folder}/json-xs`,
  });
  ok(!/warning/i.test(output) && output.endsWith("\n[1]"), output);
});
