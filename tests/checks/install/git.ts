/** The last commit, installed by its git URL with each package manager. */

import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { serving } from "../../support/loopback.ts";
import { ROOT } from "../../support/package.ts";
import { run } from "../../support/process.ts";
import { installNode, installProgram } from "../../support/runtimes.ts";
import { checkPackage, INSTALLED } from "./npm_package.ts";
import { checkCommand, checkLibrary } from "./programs.ts";
import { checkSourceInBun, TYPE_PACKAGES } from "./types.ts";

const GIT_URL = `git+${pathToFileURL(ROOT.slice(0, -1))}`;

/** Installs with that version of npm on that version of Node. */
export async function checkNpm(version: string, nodeVersion: string, cwd: string): Promise<void> {
  Deno.writeTextFileSync(`${cwd}/package.json`, "{}");
  const node = await installNode(nodeVersion, cwd);
  const npm = await installProgram("npm", version, cwd);
  const path = `PATH=${dirname(npm)}:${dirname(node)}:${Deno.env.get("PATH")}`;
  // From version 12, npm refuses a git URL without this flag.
  const flags = parseInt(version) >= 12 ? ["--allow-git=root"] : [];
  await run("env", [path, "npm", "install", ...flags, GIT_URL, ...TYPE_PACKAGES], { cwd });
  await checkLibrary([node], cwd);
  await checkPackage(cwd, ["./dist/lib/cli/main.js", "./lib/cli/main.ts"]);
  // Bun takes the source here too, so npm must have installed that beside `dist/`.
  await checkLibrary([await installProgram("bun", "1.5.0", cwd)], cwd);
}

/** Bun 1.2 takes no `file:` URL, so this serves a bare clone as static files, which git can read. */
async function servingRepository(
  folder: string,
  work: (url: string) => Promise<unknown>,
): Promise<void> {
  const clone = `${folder}/json-xs.git`;
  await run("git", ["clone", "--bare", pathToFileURL(ROOT).href, clone]);
  await run("git", ["update-server-info"], { cwd: clone });
  const file = (request: Request): Promise<Response> =>
    Deno.readFile(folder + new URL(request.url).pathname).then(
      (bytes) => new Response(bytes),
      () => new Response(null, { status: 404 }),
    );
  await serving(file, (url) => work(`git+${url}json-xs.git`));
}

/** Bun runs no `prepare` script, so the condition "bun" in package.json leads it to the source. */
export async function checkBun(version: string, cwd: string): Promise<void> {
  Deno.writeTextFileSync(`${cwd}/package.json`, "{}");
  const bun = await installProgram("bun", version, cwd);
  await run(bun, ["add", ...TYPE_PACKAGES, "@types/bun@1.4.5"], { cwd });
  await servingRepository(cwd, (url) => run(bun, ["add", url], { cwd }));
  await checkLibrary([bun], cwd);
  await checkCommand([bun, `${INSTALLED}/lib/cli/main.ts`], cwd);
  await checkSourceInBun(cwd);
}

/** pnpm refuses a package from git unless it has leave to run the `prepare` script. */
export async function checkPnpm(version: string, cwd: string): Promise<void> {
  Deno.writeTextFileSync(`${cwd}/package.json`, "{}");
  const pnpm = await installProgram("pnpm", version, cwd);
  const leave = `--allow-build=@json-xs/core@${GIT_URL}`;
  await run(pnpm, ["add", "--store-dir", `${cwd}/store`, leave, GIT_URL], { cwd });
  await checkLibrary(["node"], cwd);
  await checkCommand([`${cwd}/node_modules/.bin/json_xs`], cwd);
}
