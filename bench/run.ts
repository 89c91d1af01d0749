/**
 * `deno task bench [FOLDER] [--rounds N] [--rows PATTERN] [--chart FILE]`: runs the groups and
 * JSON::XS, and prints our time over the fastest peer's. Other work on the machine only ever slows
 * a contestant, so each one's best mean over all turns and rounds counts.
 *
 * Each group gets a process of its own, as JSON::XS does. In a shared one, V8's pool of large pages
 * fills with the sizes of earlier documents, and page faults then swamp every contestant's time.
 */

import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { run } from "../tests/support/process.ts";
import { drawChart } from "./chart.ts";
import { loadDocuments } from "./documents.ts";
import { perlVersion, timePerl } from "./perl.ts";
import { report, summarise } from "./report.ts";
import { type Contest, groupName, OURS } from "./contest.ts";
import { ROWS } from "./rows.ts";

interface BenchOutput {
  cpu: string;
  benches: { name: string; results: [{ ok: { avg: number } }] }[];
}

const GROUPS = fileURLToPath(new URL("compare_bench.ts", import.meta.url));
const { positionals: [folder], values: { rounds, rows, chart } } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: {
    rounds: { type: "string", default: "1" },
    rows: { type: "string", default: "" },
    chart: { type: "string" },
  },
});
const perl = await perlVersion();
const documents = loadDocuments(folder);
const chosen = ROWS.filter(({ name }) => new RegExp(rows, "i").test(name));
/** The best times so far, in nanoseconds, by group. */
const best = new Map<string, { ours: number; peer: number }>();
let cpu = "";

async function measure(group: string, contest: Contest): Promise<void> {
  const args = ["bench", "--allow-all", "--no-check", "--json", GROUPS, "--", folder ?? "", group];
  const output: BenchOutput = JSON.parse(await run(Deno.execPath(), args));
  const times = best.get(group) ?? { ours: Infinity, peer: Infinity };
  for (const { name, results } of output.benches) {
    const who = name.endsWith(OURS) ? "ours" : "peer";
    times[who] = Math.min(times[who], results[0].ok.avg);
  }
  if (contest.perl) times.peer = Math.min(times.peer, await timePerl(contest));
  if (times.peer < Infinity) best.set(group, times);
  cpu = output.cpu;
}

if (!perl) {
  console.error("JSON::XS (libjson-xs-perl) is not installed: the Perl rows are left out.");
}
for (let round = 1; round <= Number(rounds); round++) {
  for (const row of chosen) {
    console.error(`Round ${round} of ${rounds}: ${row.name}`);
    for (const { name, text } of row.documents ?? documents) {
      const contest = row.contest(text);
      if (contest && (perl || !contest.perl)) await measure(groupName(row, name), contest);
    }
  }
}

const results = chosen.map((row) =>
  summarise(
    row,
    (row.documents ?? documents).flatMap(({ name }) => {
      const times = best.get(groupName(row, name));
      return times ? { name, ratio: times.ours / times.peer } : [];
    }),
  )
).filter(({ documents }) => documents.length > 0);

console.log(
  `\nDeno ${Deno.version.deno}, V8 ${Deno.version.v8}, JSON::XS ${perl ?? "absent"}, ${cpu}`,
);
console.log(
  "Our time over the fastest peer's. Bold: a mean over the goal, a document over twice it.\n",
);
for (const [own, alike] of Map.groupBy(results, ({ row }) => row.documents)) {
  console.log(report(alike, (own ?? documents).map(({ name }) => name)));
}
if (chart) Deno.writeTextFileSync(chart, drawChart(results));
