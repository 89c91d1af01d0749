/**
 * `deno task test:servers [PATTERN]`: runs the packed library in real servers from npm, on loopback.
 * Every status must arrive, every source close, and the process live. It needs npm and micromamba.
 */

import { checkServer } from "../servers/cases.ts";
import { inTempDir, pack, ROOT } from "../support/package.ts";
import { run } from "../support/process.ts";
import { installNode, NPM_RUNTIMES } from "../support/runtimes.ts";

const PACKAGES = [
  ...NPM_RUNTIMES,
  "esbuild@0.28.2",
  "hono@5.0.3",
  "@hono/node-server@2.1.13",
  "@sveltejs/kit@3.5.3",
  "react-router@8.5.5",
  "@react-router/node@8.5.5",
  "@react-router/express@8.5.5",
  "react@19.2.0",
  "express@5.1.0",
];

const WORKER = `using Workerd = import "/workerd/workerd.capnp";
  const config :Workerd.Config = (
    services = [(name = "main", worker = (
      compatibilityDate = "2026-12-01", modules = [(name = "worker.js", esModule = embed "worker.js")]))],
    sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")]);`;

async function check(name: string, cwd: string, [program, ...args]: string[]) {
  const server = new Deno.Command(program!, { args, cwd, stdout: "piped", stderr: "piped" })
    .spawn();
  const log = new Response(server.stderr).text();
  let failure: unknown;
  try {
    const { value } = await server.stdout.getReader().read();
    const { port } = JSON.parse(new TextDecoder().decode(value));
    await checkServer(`http://127.0.0.1:${port}/`, name);
    console.log(`${name}: every case passes.`);
  } catch (error) {
    failure = error;
  }
  await run("kill", ["-9", String(server.pid)]).catch((error) => failure ??= error);
  await server.status;
  if (failure === undefined) return;
  console.error(`${name} fails:`, failure, (await log).slice(-1500));
  Deno.exitCode = 1;
}

await inTempDir(async (cwd) => {
  Deno.writeTextFileSync(`${cwd}/package.json`, '{ "type": "module" }');
  await run("npm", ["install", "--legacy-peer-deps", await pack(cwd), ...PACKAGES], { cwd });
  for (const file of ["app.js", "serve.js"]) {
    Deno.copyFileSync(`${ROOT}tests/servers/${file}`, `${cwd}/${file}`);
  }
  const bin = (name: string) => `${cwd}/node_modules/.bin/${name}`;
  const input = 'import { handlerWith } from "./app.js"; export default { fetch: handlerWith() };';
  await run(bin("esbuild"), ["--bundle", "--format=esm", "--outfile=worker.js"], { cwd, input });
  Deno.writeTextFileSync(`${cwd}/config.capnp`, WORKER);

  const node = await installNode("22.22.3", cwd);
  const adapters = ["Hono", "SvelteKit", "React Router", "React Router on Express"];
  const commands: Record<string, string[]> = {
    "Deno.serve": [Deno.execPath(), "run", "--allow-all", "serve.js", "Deno.serve"],
    "Bun": [bin("bun"), "serve.js", "Bun"],
    "workerd": [bin("workerd"), "serve", "config.capnp", "--control-fd=1"],
    ...Object.fromEntries(adapters.map((name) => [name, [node, "serve.js", name]])),
  };
  for (const [name, command] of Object.entries(commands)) {
    if (new RegExp(Deno.args[0] ?? "").test(name)) await check(name, cwd, command);
  }
});
