/**
 * `deno task bench [FOLDER] [--rounds N] [--chart FILE]`: runs the groups and JSON::XS, and prints
 * our time over the fastest peer's. With several rounds, each ratio is the median.
 *
 * Each document gets a process of its own. In a shared one, V8's pool of large pages fills with the
 * sizes of earlier documents, and page faults then swamp the times of all contestants.
 */

import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { run } from "../tests/support/process.ts";
import { drawChart } from "./chart.ts";
import { type Document, loadDocuments } from "./documents.ts";
import { perlVersion, timePerl } from "./perl.ts";
import { report, summarise } from "./report.ts";
import { groupName, OURS, type Row, ROWS } from "./rows.ts";

interface BenchOutput {
  cpu: string;
  benches: { group: string; name: string; results: [{ ok: { avg: number } }] }[];
}

const GROUPS = fileURLToPath(new URL("compare_bench.ts", import.meta.url));
const { positionals: [folder], values: { rounds, chart } } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: { rounds: { type: "string", default: "1" }, chart: { type: "string" } },
});
const perl = await perlVersion();
let cpu = "";

async function measure({ name, text }: Document): Promise<Map<Row, number>> {
  const args = ["bench", "--allow-all", "--json", GROUPS, "--", folder ?? "", name];
  const output: BenchOutput = JSON.parse(await run(Deno.execPath(), args));
  const ratios = new Map<Row, number>();
  cpu = output.cpu;
  // The Perl rows go first: they are the last groups, so the machine has changed least since.
  for (const row of ROWS.toReversed()) {
    const benches = output.benches.filter(({ group }) => group === groupName(row, name));
    const times = (ours: boolean): number[] =>
      benches.filter((bench) => bench.name.endsWith(OURS) === ours).map((bench) =>
        bench.results[0].ok.avg
      );
    const peers = times(false);
    const contest = peers.length === 0 && perl ? row.contest(text) : undefined;
    if (contest?.perl) peers.push(await timePerl(contest));
    if (peers.length > 0) ratios.set(row, times(true)[0]! / Math.min(...peers));
  }
  return ratios;
}

if (!perl) {
  console.error("JSON::XS (libjson-xs-perl) is not installed: the Perl rows are left out.");
}
const documents = loadDocuments(folder);
const measured: { name: string; ratios: Map<Row, number> }[] = [];
for (let round = 1; round <= Number(rounds); round++) {
  for (const document of documents) {
    console.error(`Round ${round} of ${rounds}: ${document.name}`);
    measured.push({ name: document.name, ratios: await measure(document) });
  }
}

const names = documents.map(({ name }) => name);
const results = ROWS.map((row) =>
  summarise(
    row,
    names.flatMap((name) => {
      const all = measured.filter((each) => each.name === name).flatMap(({ ratios }) =>
        ratios.get(row) ?? []
      );
      return all.length > 0 ? { name, ratio: all.sort((a, b) => a - b)[all.length >> 1]! } : [];
    }),
  )
).filter(({ documents }) => documents.length > 0);

console.log(
  `\nDeno ${Deno.version.deno}, V8 ${Deno.version.v8}, JSON::XS ${perl ?? "absent"}, ${cpu}`,
);
console.log(
  "Our time over the fastest peer's. Bold: a mean over the goal, a document over twice it.\n",
);
console.log(report(results, names));
if (chart) Deno.writeTextFileSync(chart, drawChart(results));
