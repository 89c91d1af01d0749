/**
 * `deno task pack [FILE]`: makes the npm tarball. To what `deno pack` gives, it adds the `json_xs`
 * command, and what npm and bundlers need to know. It needs `tar`.
 */

import { resolve } from "node:path";
import { inTempDir, ROOT } from "../tests/support/package.ts";
import { run } from "../tests/support/process.ts";

const COMMAND = "lib/cli/main.js";

const output = resolve(Deno.env.get("INIT_CWD") ?? ".", Deno.args[0] ?? "json-xs-core.tgz");
await inTempDir(async (folder) => {
  const args = ["pack", "--allow-dirty", "--no-source-maps", "--output", `${folder}/plain.tgz`];
  await run(Deno.execPath(), args, { cwd: ROOT });
  await run("tar", ["-xzf", "plain.tgz"], { cwd: folder });
  const edit = (file: string, change: (text: string) => string): void =>
    Deno.writeTextFileSync(
      `${folder}/package/${file}`,
      change(Deno.readTextFileSync(`${folder}/package/${file}`)),
    );
  edit(COMMAND, (text) => "#!/usr/bin/env node\n" + text);
  edit("package.json", (text) =>
    JSON.stringify(
      {
        ...JSON.parse(text),
        description: "Exact, strict and fast JSON: bodies, page state, streams and a command line",
        bin: { json_xs: COMMAND },
        engines: { node: ">=20" },
        sideEffects: ["./" + COMMAND],
      },
      null,
      2,
    ) + "\n");
  await run("tar", ["-czf", output, "package"], { cwd: folder });
});
console.log(output);
