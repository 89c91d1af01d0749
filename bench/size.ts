// deno-lint-ignore-file no-import-prefix
/**
 * `deno task size`: what each import adds to a browser bundle, made by esbuild from the tarball of
 * a plain `deno pack`, minified and gzipped. It fails if one has outgrown its limit.
 */

import { gzipSync } from "node:zlib";
import * as esbuild from "npm:esbuild@0.28.2";
import { inTempDir, ROOT } from "../tests/support/package.ts";
import { run } from "../tests/support/process.ts";
import { table } from "./report.ts";

/** Each has a goal. One that has not reached it has a higher limit, which keeps it from growing. */
const IMPORTS: [name: string, file: string, goal: number, limit?: number][] = [
  ["fromJson", "mod.js", 11_000, 12_800],
  ["toJson", "mod.js", 11_000, 13_700],
  ["JsonDecodeError", "mod.js", 600],
  ["JsonEncodeError", "mod.js", 600],
  ["inlineJson", "dump.js", 9500, 12_200],
  ["parseState", "lib/state/mod.js", 1830],
  ["readState", "lib/state/mod.js", 2500],
];

await inTempDir(async (folder) => {
  await run(Deno.execPath(), ["pack", "--allow-dirty", "--output", `${folder}/plain.tgz`], {
    cwd: ROOT,
  });
  await run("tar", ["-xzf", "plain.tgz"], { cwd: folder });
  const rows = [["Import", "Bytes", "Goal", "Limit"]];
  for (const [name, file, goal, limit = goal] of IMPORTS) {
    const { outputFiles } = await esbuild.build({
      stdin: { contents: `export { ${name} } from "./package/${file}";`, resolveDir: folder },
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    });
    const { length } = gzipSync(outputFiles[0]!.contents);
    rows.push([`\`${name}\``, String(length), String(goal), String(limit)]);
    if (length > limit) Deno.exitCode = 1;
  }
  console.log(table(rows));
});
await esbuild.stop();
