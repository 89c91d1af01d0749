// deno-lint-ignore-file no-import-prefix
/**
 * `deno task size`: what each import adds to a browser bundle, made by esbuild from the tarball of
 * a plain `deno pack`, minified and gzipped. It fails if one has outgrown its limit.
 */

import { gzipSync } from "node:zlib";
import * as esbuild from "npm:esbuild@0.28.2";
import { inTempDir, ROOT } from "../../tests/support/package.ts";
import { run } from "../../tests/support/process.ts";
import { table } from "../support/table.ts";

const IMPORTS: [name: string, file: string, limit: number][] = [
  ["fromJson", "mod.js", 13_300],
  ["toJson", "mod.js", 14_000],
  ["JsonDecodeError", "mod.js", 600],
  ["JsonEncodeError", "mod.js", 600],
  ["inlineJson", "dump.js", 12_500],
  ["parseState", "lib/state/mod.js", 1900],
  ["readState", "lib/state/mod.js", 2500],
  ["parseStateStream", "lib/state/mod.js", 2500],
];

await inTempDir(async (folder) => {
  await run(Deno.execPath(), ["pack", "--allow-dirty", "--output", `${folder}/plain.tgz`], {
    cwd: ROOT,
  });
  await run("tar", ["-xzf", "plain.tgz"], { cwd: folder });
  const rows = [["Import", "Bytes", "Limit"]];
  for (const [name, file, limit] of IMPORTS) {
    const { outputFiles } = await esbuild.build({
      stdin: { contents: `export { ${name} } from "./package/${file}";`, resolveDir: folder },
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    });
    const { length } = gzipSync(outputFiles[0]!.contents);
    rows.push([`\`${name}\``, String(length), String(limit)]);
    if (length > limit) Deno.exitCode = 1;
  }
  console.log(table(rows));
});
await esbuild.stop();
