/**
 * The `Deno.bench` groups: one for each row and document, with a peer as the baseline.
 *
 *     deno bench -A --filter TEXT [-- FOLDER]
 */

import { groupName } from "./contest.ts";
import { contestants, exercise } from "./contestants.ts";
import { loadDocuments } from "../support/documents.ts";
import { ROWS } from "./rows.ts";
import { use } from "../support/use.ts";

/** Whoever runs first pays for the heap's growth, so everyone runs twice, in turn. */
const TURNS = 2;

const documents = await loadDocuments(Deno.args[0]);
for (const row of ROWS) {
  exercise(row);
  for (const { name, text } of row.documents ?? documents) {
    const contest = row.contest(text), group = groupName(row, name);
    const all = contest ? contestants(contest, group) : [];
    for (let turn = 1; turn <= TURNS; turn++) {
      all.forEach(([contestant, work], index) => {
        const baseline = turn === TURNS && index === 0;
        Deno.bench(`${group}, turn ${turn}: ${contestant}`, { group, baseline }, () => use(work));
      });
    }
  }
}
