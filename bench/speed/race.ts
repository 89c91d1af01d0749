/** Times one row in a process of its own, for `run.ts`: `race.ts ROW MILLISECONDS [FOLDER]`. */

import { groupName } from "./contest.ts";
import { contestants, exercise } from "./contestants.ts";
import { loadDocuments } from "../support/documents.ts";
import { timePerl } from "./perl.ts";
import { rowNamed } from "./rows.ts";
import { use } from "../support/use.ts";

/** The best time in nanoseconds, by document and then by contestant. */
export type Times = Record<string, Record<string, number>>;

/** The milliseconds of a turn: long enough to include collections, short enough to miss noise. */
const TURN = 12;

/** The nanoseconds a call, over one turn. */
function turn(work: () => unknown): number {
  const start = performance.now();
  let calls = 0, elapsed = 0;
  for (let batch = 1; elapsed < TURN; batch = Math.ceil(calls / 4)) {
    for (let i = 0; i < batch; i++) use(work);
    calls += batch;
    elapsed = performance.now() - start;
  }
  return 1e6 * elapsed / calls;
}

const [name, budget, folder] = Deno.args, row = rowNamed(name!);
const times: Times = {};
exercise(row);
for (const document of row.documents ?? await loadDocuments(folder)) {
  const contest = row.contest(document.text);
  if (contest === undefined) continue;
  const all = contestants(contest, groupName(row, document.name));
  const best: Times[string] = {};
  const end = performance.now() + Number(budget);
  for (let turns = 0; turns < 2 || performance.now() < end; turns++) {
    for (const [contestant, work] of all) {
      best[contestant] = Math.min(best[contestant] ?? Infinity, turn(work));
    }
  }
  if (contest.perl) best["JSON::XS"] = await timePerl(contest, Number(budget) / 2000);
  // A document on which every peer fails gives nothing to compare with.
  if (Object.keys(best).length > 1) times[document.name] = best;
}
console.log(JSON.stringify(times));
