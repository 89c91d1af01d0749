/** Times JSON::XS itself, where it is installed. */

import { fileURLToPath } from "node:url";
import { decodeJson } from "../../mod.ts";
import { run } from "../../tests/support/process.ts";
import type { Contest } from "./contest.ts";

const SCRIPT = fileURLToPath(new URL("json_xs.pl", import.meta.url));

/** The installed version of JSON::XS, if there is one. */
export function perlVersion(): Promise<string | undefined> {
  return run("perl", ["-MJSON::XS", "-e", "print $JSON::XS::VERSION"]).catch(() => undefined);
}

/** Whether two values are equal, but for the digits that Perl drops: it prints only 15. */
function isNear(a: unknown, b: unknown): boolean {
  if (typeof a === "number" && typeof b === "number") return Math.abs(a - b) <= Math.abs(b) * 1e-14;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  return Object.keys(a).length === Object.keys(b).length &&
    Object.entries(a).every(([key, item]) => isNear(item, b[key as keyof object]));
}

/** The nanoseconds that JSON::XS takes, once its result has been checked against ours. */
export async function timePerl({ perl, ours }: Contest, seconds: number): Promise<number> {
  const output = await run("perl", [SCRIPT, perl!.mode, String(seconds)], { input: perl!.input });
  const lineEnd = output.indexOf("\n"), result = ours();
  const expected = result instanceof Uint8Array ? decodeJson(result) : result;
  if (!isNear(decodeJson(output.slice(lineEnd)), expected)) {
    throw new Error(`JSON::XS gives another result for ${perl!.mode}`);
  }
  return Number(output.slice(0, lineEnd));
}
