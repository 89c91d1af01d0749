/**
 * The `json_xs` command checks and reformats JSON, and keeps every digit of its numbers. It streams
 * JSON Lines and arrays of any size. It needs permission only to read a named file, and `--help`
 * lists its flags.
 *
 * ```sh
 * json_xs data.json                                   # print it pretty, with sorted keys
 * json_xs -t none *.json                              # only check the files
 * json_xs -f array --path /data -t jsonl < huge.json  # turn a huge array into JSON Lines
 * ```
 *
 * To get the command, run `deno install --global --allow-read -n json_xs` on this module.
 *
 * @module
 */

import { realpathSync } from "node:fs";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { systemHost } from "./host.ts";
import { run } from "./run.ts";

/** Node has no `import.meta.main` before version 22.18. */
function isProgram(): boolean {
  const script = process.argv[1];
  return import.meta.main ??
    (script !== undefined && pathToFileURL(realpathSync(script)).href === import.meta.url);
}

if (isProgram()) process.exitCode = run(process.argv.slice(2), systemHost());
