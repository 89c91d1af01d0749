/**
 * Compiles the package for npm, by `deno pack`, and joins its modules into chunks. It needs `tar`.
 *
 * - `deno task pack [FILE]` makes a tarball, with the command and what bundlers need to know.
 * - `--dist`, which npm runs when it installs from git, fills the `dist/` that package.json names.
 */

import { execFileSync } from "node:child_process";
import { cpSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import manifest from "../package.json" with { type: "json" };
import { joinModules } from "./chunks.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const withoutDist = (path: string): string => path.replace("dist/", "");

function edit(file: string, change: (text: string) => string): void {
  Deno.writeTextFileSync(file, change(Deno.readTextFileSync(file)));
}

/** Unpacks the compiled package in `folder`, and returns its path. */
async function compile(folder: string): Promise<string> {
  const args = ["pack", "--allow-dirty", "--no-source-maps", "--output", join(folder, "plain.tgz")];
  execFileSync(Deno.execPath(), args, { cwd: ROOT, stdio: "pipe" });
  execFileSync("tar", ["-xzf", "plain.tgz"], { cwd: folder });
  const compiled = join(folder, "package");
  const entries = Object.values(manifest.exports).map((target) => withoutDist(target.default));
  await joinModules(compiled, entries);
  edit(join(compiled, withoutDist(manifest.bin.json_xs)), (text) => "#!/usr/bin/env node\n" + text);
  return compiled;
}

function fillDist(compiled: string): void {
  const dist = join(ROOT, "dist");
  rmSync(dist, { recursive: true, force: true });
  for (const { name } of Deno.readDirSync(compiled)) {
    if (/^lib$|\.(js|ts)$/.test(name)) {
      cpSync(join(compiled, name), join(dist, name), { recursive: true });
    }
  }
}

function makeTarball(compiled: string, output: string): void {
  const { description, engines, bin } = manifest;
  const command = withoutDist(bin.json_xs);
  const added = { description, engines, bin: { json_xs: command }, sideEffects: [`./${command}`] };
  edit(
    join(compiled, "package.json"),
    (text) => JSON.stringify({ ...JSON.parse(text), ...added }, null, 2) + "\n",
  );
  execFileSync("tar", ["-czf", output, "package"], { cwd: join(compiled, "..") });
  console.log(output);
}

const [argument = "json-xs-core.tgz"] = Deno.args, folder = Deno.makeTempDirSync();
try {
  const compiled = await compile(folder);
  if (argument === "--dist") fillDist(compiled);
  else makeTarball(compiled, resolve(Deno.env.get("INIT_CWD") ?? ".", argument));
} finally {
  Deno.removeSync(folder, { recursive: true });
}
