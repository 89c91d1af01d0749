/** The last commit in Deno: by an `imports` map to a clone or to a URL, and by `links`. */

import { deepStrictEqual, ok } from "node:assert";
import { pathToFileURL } from "node:url";
import manifest from "../../../deno.json" with { type: "json" };
import { serving } from "../../support/loopback.ts";
import { ROOT } from "../../support/package.ts";
import { run } from "../../support/process.ts";
import { installProgram } from "../../support/runtimes.ts";
import { checkCommand, checkLibrary, checkRuntime, type Command } from "./programs.ts";
import { checkSourceInDeno } from "./types.ts";

/** An empty project, and a clone of the last commit beside it. */
interface Project {
  cwd: string;
  clone: string;
  /** Starts the chosen version of Deno, with a cache of its own. */
  deno: Command;
}

async function makeProject(version: string, folder: string): Promise<Project> {
  const tools = `${folder}/tools`, cwd = `${folder}/app`, clone = `${folder}/json-xs`;
  await run("git", ["clone", pathToFileURL(ROOT).href, clone]);
  Deno.mkdirSync(cwd);
  const program = await installProgram("deno", version, tools);
  return { cwd, clone, deno: ["env", `DENO_DIR=${tools}/cache`, program] };
}

/** Maps each entry point to its file under `base`, and then runs and type-checks programs. */
async function checkMap({ cwd, deno }: Project, base: string, flags: string[]): Promise<void> {
  const imports = Object.fromEntries(
    Object.entries(manifest.exports).map(([name, file]) => [
      name.replace(".", manifest.name),
      file.replace("./", base),
    ]),
  );
  Deno.writeTextFileSync(`${cwd}/deno.json`, JSON.stringify({ imports }));
  await checkLibrary([...deno, "run", ...flags], cwd);
  await checkCommand([...deno, "run", ...flags, `${base}lib/cli/main.ts`], cwd);
  await checkSourceInDeno([...deno, "check", "--all", ...flags], cwd);
}

export async function checkImports(version: string, folder: string): Promise<void> {
  const project = await makeProject(version, folder);
  await checkMap(project, "../json-xs/", []);
  // A git host serves a raw file as plain text, as this does.
  const rawFile = (request: Request): Response =>
    new Response(Deno.readTextFileSync(project.clone + new URL(request.url).pathname));
  await serving(rawFile, (url) => checkMap(project, url, [`--allow-import=${new URL(url).host}`]));
}

/** Runs the manual's command that bundles the reader of state for a browser. */
async function checkBundle({ cwd, deno: [program, ...args] }: Project): Promise<void> {
  Deno.writeTextFileSync(`${cwd}/client.ts`, 'export { readState } from "@json-xs/core/state";');
  const bundle = /`deno (bundle .*?)`/s.exec(Deno.readTextFileSync(`${ROOT}docs/install.md`))![1]!;
  await run(program, [...args, ...bundle.split(/\s+/)], { cwd });
  const { length } = Deno.readTextFileSync(`${cwd}/client.js`);
  ok(length > 3000 && length < 11_000, `the reader's bundle has ${length} characters`);
}

/** Runs the manual's command that installs `json_xs`. */
async function checkGlobalCommand({ cwd, clone, deno }: Project): Promise<void> {
  const install = /^deno (install .*)$/m.exec(Deno.readTextFileSync(`${ROOT}docs/cli.md`))![1]!;
  const script =
    `DENO_INSTALL_ROOT="$0" "$@" ${install} 2>&1 && echo "[ 1 ]" | "$0/bin/json_xs" -t json 2>&1`;
  const output = await run("sh", ["-c", script, cwd, ...deno], { cwd: clone });
  ok(!/warning/i.test(output) && output.endsWith("\n[1]"), output);
}

export async function checkLinks(version: string, folder: string): Promise<void> {
  const project = await makeProject(version, folder), { cwd, clone, deno } = project;
  Deno.writeTextFileSync(`${cwd}/deno.json`, JSON.stringify({ links: ["../json-xs"] }));
  await checkRuntime(deno, cwd, "../json-xs/lib/cli/main.ts");
  await checkSourceInDeno([...deno, "check"], cwd);
  await checkBundle(project);
  deepStrictEqual(await run("find", [cwd, clone, "-name", "node_modules"]), "");
  await checkGlobalCommand(project);
}
