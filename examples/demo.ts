/** `deno task demo [FILE]`: decodes a document, and prints it pretty and as a `<script>`. */

import { resolve } from "node:path";
import { assignScriptTag } from "../dump.ts";
import { decodeJson, toJson } from "../mod.ts";

const [file] = Deno.args;
try {
  // A task runs in the project's root; INIT_CWD is where it was typed.
  const path = file === undefined
    ? new URL("sample.json", import.meta.url)
    : resolve(Deno.env.get("INIT_CWD") ?? ".", file);
  const value = decodeJson(Deno.readFileSync(path));
  console.log(toJson(value, { pretty: true }));
  console.log(assignScriptTag("window.data", value));
} catch (error) {
  console.error(`${file}: ${(error as Error).message}`);
  Deno.exitCode = 1;
}
