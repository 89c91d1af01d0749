/**
 * `deno task bench:import [TARBALL...]`: how long Node takes to import the package, from the working
 * tree's tarball and from any others. They take turns, and each import has a new process.
 */

import { basename } from "node:path";
import { inTempDir, pack } from "../../tests/support/package.ts";
import { run } from "../../tests/support/process.ts";
import { table } from "../support/table.ts";

const ROUNDS = 21;

/** The entry points that each program imports. */
const PROGRAMS = [[""], ["/dump"], ["/state"], ["/http"], ["", "/dump", "/state", "/http"]];

async function milliseconds(entries: string[], cwd: string): Promise<number> {
  const program = `const start = performance.now();
    ${entries.map((entry) => `await import("@json-xs/core${entry}");`).join("")}
    console.log(String(performance.now() - start));`;
  return Number(await run("node", ["--input-type=module", "--eval", program], { cwd }));
}

function median(times: number[]): number {
  return times.toSorted((a, b) => a - b)[times.length >> 1]!;
}

await inTempDir(async (folder) => {
  const tarballs = [await pack(folder), ...Deno.args];
  for (const [i, tarball] of tarballs.entries()) {
    await run("npm", ["install", "--prefix", `${folder}/${i}`, Deno.realPathSync(tarball)]);
  }
  const rows = [["Median ms", "Working tree", ...Deno.args.map((file) => basename(file))]];
  for (const entries of PROGRAMS) {
    const times = tarballs.map((): number[] => []);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [i, list] of times.entries()) {
        list.push(await milliseconds(entries, `${folder}/${i}`));
      }
    }
    const name = entries.map((entry) => `.${entry}`).join(" ");
    rows.push([name, ...times.map((list) => median(list).toFixed(1))]);
  }
  console.log(`Node ${await run("node", ["--version"])}\n${table(rows)}`);
});
