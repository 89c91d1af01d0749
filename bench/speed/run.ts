/**
 * `deno task bench`: prints our time beside the fastest peer's, for every row and document.
 * Contestants take short turns. Other work on the machine only ever slows one, so each one's best
 * turn of all rounds counts. `--help` lists the options.
 */

import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { run } from "../../tests/support/process.ts";
import { exitWithError, readArguments } from "./arguments.ts";
import { drawChart } from "./chart.ts";
import type { Row } from "./contest.ts";
import { perlVersion } from "./perl.ts";
import type { Times } from "./race.ts";
import { reportRow, reportSummary, summarise } from "./report.ts";
import { ROWS } from "./rows.ts";

const RACE = fileURLToPath(new URL("race.ts", import.meta.url));

const { folder, quick, rounds, rows, list, chart } = readArguments();

async function race(row: Row): Promise<Times> {
  const millisecondsForEachDocument = quick ? 50 : 500;
  const args = ["run", "--allow-all", RACE, row.name, String(millisecondsForEachDocument)];
  if (folder !== undefined) args.push(folder);
  return JSON.parse(await run(Deno.execPath(), args));
}

/** Adds a round's times to `best`, wherever they are better. */
function keepBest(best: Times, round: Times): void {
  for (const [document, times] of Object.entries(round)) {
    const known = best[document] ??= {};
    for (const [contestant, time] of Object.entries(times)) {
      known[contestant] = Math.min(known[contestant] ?? Infinity, time);
    }
  }
}

const perl = await perlVersion();
if (!perl) {
  console.error("JSON::XS (libjson-xs-perl) is not installed: the Perl rows are left out.");
}
const chosen = ROWS.filter(({ name }) => rows.test(name) && (perl || !name.startsWith("Perl")));
if (chosen.length === 0) exitWithError(`No job's name matches ${rows}.`);
if (list) {
  for (const { name } of chosen) console.log(name);
  Deno.exit();
}

const best = new Map(chosen.map((row): [Row, Times] => [row, {}]));
for (let round = 1; round <= rounds; round++) {
  for (const [row, known] of best) {
    console.error(`Round ${round} of ${rounds}: ${row.name}`);
    keepBest(known, await race(row));
  }
}

const results = [...best].map(([row, times]) => summarise(row, times));
console.log(`
Deno ${Deno.version.deno}, V8 ${Deno.version.v8}, JSON::XS ${perl ?? "absent"}
${cpus()[0]?.model ?? "An unknown processor"}
A ratio is our time over the fastest peer's, so less is better. A mean is geometric.
`);
for (const result of results) console.log(reportRow(result));
console.log(reportSummary(results));
if (chart) Deno.writeTextFileSync(chart, drawChart(results));
