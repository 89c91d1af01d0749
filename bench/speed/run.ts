/**
 * `deno task bench [FOLDER] [--quick] [--rounds N] [--rows PATTERN] [--chart FILE]`: prints our time
 * over the fastest peer's. Contestants take short turns. Other work on the machine only ever slows
 * one, so each one's best turn of all rounds counts.
 */

import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { run } from "../../tests/support/process.ts";
import { drawChart } from "./chart.ts";
import { perlVersion } from "./perl.ts";
import type { Times } from "./race.ts";
import { report, summarise } from "./report.ts";
import { ROWS } from "./rows.ts";

const RACE = fileURLToPath(new URL("race.ts", import.meta.url));
const { positionals: folder, values: { quick, rounds, rows, chart } } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: {
    quick: { type: "boolean" },
    rounds: { type: "string", default: "1" },
    rows: { type: "string", default: "" },
    chart: { type: "string" },
  },
});
/** The milliseconds for each row and document. */
const budget = quick ? 50 : 500;
const perl = await perlVersion();
if (!perl) {
  console.error("JSON::XS (libjson-xs-perl) is not installed: the Perl rows are left out.");
}
const best = new Map(
  ROWS.filter(({ name }) => new RegExp(rows, "i").test(name) && (perl || !name.startsWith("Perl")))
    .map((row) => [row, {} as Times]),
);

for (let round = 1; round <= Number(rounds); round++) {
  for (const [row, known] of best) {
    console.error(`Round ${round} of ${rounds}: ${row.name}`);
    const args = ["run", "--allow-all", RACE, row.name, String(budget), ...folder];
    for (
      const [name, times] of Object.entries<Times[string]>(
        JSON.parse(await run(Deno.execPath(), args)),
      )
    ) {
      const { ours, peer } = known[name] ?? times;
      known[name] = { ours: Math.min(ours, times.ours), peer: Math.min(peer, times.peer) };
    }
  }
}

const results = [...best].map(([row, times]) =>
  summarise(
    row,
    Object.entries(times).map(([name, { ours, peer }]) => ({ name, ratio: ours / peer })),
  )
);
console.log(
  `\nDeno ${Deno.version.deno}, V8 ${Deno.version.v8}, JSON::XS ${perl ?? "absent"}, ${
    cpus()[0]?.model
  }`,
);
console.log(
  "Our time over the fastest peer's. Bold: a mean over the goal, a document over twice it.\n",
);
for (const alike of Map.groupBy(results, ({ row }) => row.documents).values()) {
  console.log(
    report(alike, [
      ...new Set(alike.flatMap(({ documents }) => documents.map(({ name }) => name))),
    ]),
  );
}
if (chart) Deno.writeTextFileSync(chart, drawChart(results));
