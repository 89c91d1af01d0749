/**
 * The `json_xs` command: checks and reformats JSON, and streams JSON Lines and arrays of any size.
 * It needs permission only to read a named file. `--help` lists the flags.
 *
 * @example
 * ```sh
 * deno run --allow-read lib/cli/main.ts data.json
 * deno run lib/cli/main.ts -f array --path /data -t jsonl < huge.json
 * ```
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
