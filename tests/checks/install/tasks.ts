/** The commands that the README and the installation page give, in a fresh clone. */

import { ok } from "node:assert";
import { pathToFileURL } from "node:url";
import { ROOT } from "../../support/package.ts";
import { run } from "../../support/process.ts";
import { installProgram } from "../../support/runtimes.ts";

/** The tasks that an older Deno may refuse, and the words with which it must do so. */
const NEEDING_NEW_DENO = /^task (serve|test|pack)$/, REFUSAL = "needs Deno 2.9 or later";

/** `timeout` ends a command's whole process group, so a task that runs away is stopped. */
const LIMIT = ["--signal=KILL", "300"];

/** The arguments of each `deno task` and `deno bench` that those two pages name. */
function documentedCommands(): string[] {
  const pages = ["README.md", "docs/install.md"].map((page) => Deno.readTextFileSync(ROOT + page));
  return [...new Set(pages.join().match(/(?<=deno )(task \w+|bench)/g))];
}

async function clone(folder: string, ...settings: string[]): Promise<string> {
  await run("git", [...settings, "clone", pathToFileURL(ROOT).href, `${folder}/json-xs`]);
  return `${folder}/json-xs`;
}

/** Starts the example server, and fetches its page and a module that the page loads. */
async function checkServer(deno: string, cwd: string): Promise<void> {
  const args = [...LIMIT, deno, "task", "serve", "0"];
  const server = new Deno.Command("timeout", { args, cwd, stderr: "piped" }).spawn();
  let log = "";
  for await (const text of server.stderr.pipeThrough(new TextDecoderStream())) {
    const [url] = /(?<=Listening on )\S+(?=\s)/.exec(log += text) ?? [];
    if (url === undefined) continue;
    try {
      ok((await (await fetch(url)).text()).includes("Page state"));
      ok((await (await fetch(`${url}lib/state/mod.ts`)).text()).includes("readState"));
    } finally {
      server.kill();
      await server.status;
    }
    return;
  }
  throw new Error(`The server has ended:\n${log}`);
}

export async function checkTasks(version: string, folder: string): Promise<void> {
  const cwd = await clone(folder), deno = await installProgram("deno", version, folder);
  // An older Deno does not trust the system's certificates by default, which a proxy may need.
  Deno.env.set("DENO_TLS_CA_STORE", "mozilla,system");
  const commands = documentedCommands(), isOld = /^2\.[0-8]\./.test(version);
  ok(commands.length >= 5, commands.join());
  for (const command of commands) {
    const work = command === "task serve"
      ? checkServer(deno, cwd)
      : run("timeout", [...LIMIT, deno, ...command.split(" ")], { cwd });
    const failure = await work.then(() => undefined, (error: Error) => error.message);
    const mustRefuse = isOld && NEEDING_NEW_DENO.test(command);
    ok(mustRefuse ? failure?.includes(REFUSAL) : !failure, `deno ${command}: ${failure}`);
  }
}

export async function checkCrlfClone(folder: string): Promise<void> {
  const cwd = await clone(folder, "-c", "core.autocrlf=true");
  await run(Deno.execPath(), ["task", "test"], { cwd });
}
