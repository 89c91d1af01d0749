/**
 * Compiles the package for npm, by `deno pack`, and joins its modules into chunks. It needs `tar`.
 *
 * - `deno task pack [FILE]` makes a tarball, with the command and what bundlers need to know.
 * - `--dist`, which npm runs when it installs from git, fills the `dist/` that package.json names.
 */

// A Deno that has no `pack` command would run the task of that name, which is this file.
import "./deno_version.ts";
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

/**
 * Runs a program. `node:child_process` must not do this: before Deno 2.9.3 it turns `deno pack` into
 * `deno run pack`, which starts this task again.
 */
function run(program: string, args: string[], cwd: string): void {
  const { success, stderr } = new Deno.Command(program, { args, cwd }).outputSync();
  if (!success) throw new Error(`${program} failed:\n${new TextDecoder().decode(stderr)}`);
}

/** Unpacks the compiled package in `folder`, and returns its path. */
async function compile(folder: string): Promise<string> {
  const args = ["pack", "--allow-dirty", "--no-source-maps", "--output", join(folder, "plain.tgz")];
  run(Deno.execPath(), args, ROOT);
  run("tar", ["-xzf", "plain.tgz"], folder);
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
  run("tar", ["-czf", output, "package"], join(compiled, ".."));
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
