// deno-lint-ignore-file no-import-prefix
/**
 * `deno task size`: what each import adds to a browser bundle, made by esbuild, minified and
 * gzipped. It bundles from the separate modules of a plain `deno pack`, which are what JSR has, and
 * from the chunks of our tarball. It fails if a size is over its alarm.
 */

import { gzipSync } from "node:zlib";
import * as esbuild from "npm:esbuild@0.28.2";
import { rollup } from "npm:rollup@5.0.4";
import { inTempDir, ROOT, withUnpacked } from "../../tests/support/package.ts";
import { run } from "../../tests/support/process.ts";
import { table } from "../support/table.ts";

// An alarm asks you to look for code that an import does not need. If there is none, move the
// alarm. Never shorten a message or obscure code to stay under one.
const IMPORTS: [name: string, file: string, alarm: number][] = [
  ["fromJson", "mod.js", 17_500],
  ["toJson", "mod.js", 17_500],
  ["parse", "mod.js", 17_500],
  ["stringify", "mod.js", 2000],
  ["JsonDecodeError", "mod.js", 600],
  ["JsonEncodeError", "mod.js", 600],
  ["JsonBodyError", "lib/http/mod.js", 17_500],
  ["inlineJson", "dump.js", 17_500],
  ["jsonAttribute", "dump.js", 17_500],
  ["parseState", "lib/state/mod.js", 3900],
  ["readState", "lib/state/mod.js", 4800],
  ["parseStateStream", "lib/state/mod.js", 4400],
];

async function sizeOf(name: string, file: string, folder: string): Promise<number> {
  const { outputFiles } = await esbuild.build({
    stdin: { contents: `export { ${name} } from "./${file}";`, resolveDir: folder },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return gzipSync(outputFiles[0]!.contents).length;
}

/** Throws if a reader of state keeps a pattern that Safari 15.4 could not compile. */
async function checkForOldSafari(folder: string): Promise<void> {
  const { outputFiles } = await esbuild.build({
    stdin: {
      contents: 'export { parseState, parseStateStream, readState } from "./lib/state/mod.js";',
      resolveDir: folder,
    },
    bundle: true,
    format: "esm",
    target: "safari15.4",
    write: false,
  });
  const [lookbehind] = /.*\(\?<[=!].*/.exec(outputFiles[0]!.text) ?? [];
  if (lookbehind) throw new Error(`Safari 15.4 has no lookbehind: ${lookbehind}`);
}

/** What a page loads first if it reads state at once, and imports the rest of the package later. */
async function firstLoad(folder: string): Promise<number> {
  const modules = 'export * from "./mod.js"; export * from "./lib/state/mod.js";';
  const page = 'export { readState } from "./lib/state/mod.js"; ' +
    'export const later = () => import("./later.js");';
  Deno.writeTextFileSync(`${folder}/later.js`, modules);
  Deno.writeTextFileSync(`${folder}/page.js`, page);
  const build = await rollup({ input: `${folder}/page.js` });
  const chunks = (await build.generate({})).output.filter((each) => each.type === "chunk");
  const entry = chunks.find(({ isEntry }) => isEntry)!;
  const loaded = chunks.filter((chunk) =>
    chunk === entry || entry.imports.includes(chunk.fileName)
  );
  let size = 0;
  for (const { code } of loaded) {
    size += gzipSync((await esbuild.transform(code, { minify: true, format: "esm" })).code).length;
  }
  return size;
}

/** The chunks may add this share to that first load, for the modules that they keep together. */
const MAX_CHUNK_COST = 0.25;

async function report(modules: string, chunks: string): Promise<void> {
  for (const folder of [modules, chunks]) await checkForOldSafari(folder);
  const rows = [["Import", "From modules", "From the tarball", "Alarm"]];
  for (const [name, file, alarm] of IMPORTS) {
    const sizes = [await sizeOf(name, file, modules), await sizeOf(name, file, chunks)];
    rows.push([`\`${name}\``, ...sizes.map(String), String(alarm)]);
    if (Math.max(...sizes) > alarm) Deno.exitCode = 1;
  }
  const apart = await firstLoad(modules), joined = await firstLoad(chunks);
  const alarm = Math.round(apart * (1 + MAX_CHUNK_COST));
  rows.push(["A split page, by Rollup", ...[apart, joined, alarm].map(String)]);
  if (joined > alarm) Deno.exitCode = 1;
  console.log(table(rows));
}

await inTempDir(async (folder) => {
  await run(Deno.execPath(), ["pack", "--allow-dirty", "--output", `${folder}/plain.tgz`], {
    cwd: ROOT,
  });
  await run("tar", ["-xzf", "plain.tgz"], { cwd: folder });
  await withUnpacked((chunks) => report(`${folder}/package`, chunks));
});
await esbuild.stop();
