/** The command line on descriptors that are slow, closed or full. It needs Linux and Perl. */

import { deepStrictEqual, match, ok } from "node:assert";
import { fileURLToPath } from "node:url";
import { toJson } from "../../mod.ts";
import { run } from "../support/process.ts";

const SLOW_READER = fileURLToPath(new URL("slow_reader.pl", import.meta.url));

export async function checkDescriptors(command: string[], cwd: string): Promise<void> {
  const value = Array.from({ length: 9000 }, (_, i) => [i, "x".repeat(i % 50 ? 5 : i % 7 * 400)]);
  const input = toJson(value);
  const expected = { json: input, "json-pretty": toJson(value, { pretty: true }) };
  await Promise.all(
    ["pipe", "socket"].flatMap((kind) =>
      Object.entries(expected).map(async ([to, text]) => {
        const output = await run("perl", [SLOW_READER, kind, ...command, "-t", to], { input, cwd });
        ok(
          output === text,
          `-t ${to} on a non-blocking ${kind}: ${output.length} of ${text.length}`,
        );
      })
    ),
  );
  const shell = (tail: string) =>
    run("sh", ["-c", `"$@" ${tail}; echo " $?"`, "sh", ...command], { input: "[1]", cwd });
  deepStrictEqual(await shell("-v -t json 2>&-"), "[1] 0\n");
  deepStrictEqual(await shell("-v -t json 2>/dev/full"), "[1] 0\n");
  match(await shell("2>&1 >/dev/full"), /^json_xs: cannot write the output: .*space.*\n 1\n$/i);
}
