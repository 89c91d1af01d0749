/**
 * The `Deno.bench` groups: one for each row and document, with a peer as the baseline.
 *
 *     deno bench -A [--filter TEXT] [-- FOLDER [GROUP]]
 */

import { isDeepStrictEqual } from "node:util";
import { generateDocuments, loadDocuments } from "./documents.ts";
import { type Contest, groupName, OURS, type Row } from "./contest.ts";
import { ROWS } from "./rows.ts";
import { use } from "./use.ts";

/** The contestants that can do the job, peers first. Throws if their results differ. */
function contestants(contest: Contest, group: string): [name: string, work: () => unknown][] {
  const { ours, peers, meaning = (result) => result } = contest;
  const expected = meaning(ours());
  const able = Object.entries(peers).filter(([peer, work]) => {
    let result: unknown;
    try {
      result = work();
    } catch {
      console.error(`${group}: ${peer} fails on this document, and is left out`);
      return false;
    }
    if (isDeepStrictEqual(meaning(result), expected)) return true;
    throw new Error(`${group}: ${peer} gives another result`);
  });
  return [...able, [OURS, ours]];
}

/** Shows everyone every shape. Code that has met only one runs faster than it would in a program. */
function exercise(row: Row): void {
  if (row.documents) exercise(ROWS.find(({ name }) => name === "Encode")!);
  for (const { name, text } of row.documents?.slice(0, 2) ?? generateDocuments(0.04)) {
    const contest = row.contest(text);
    for (const [, work] of contest ? contestants(contest, groupName(row, name)) : []) {
      for (let i = 0; i < 40; i++) use(work);
    }
  }
}

/** Whoever runs first pays for the heap's growth, so everyone runs twice, in turn. */
const TURNS = 2;

const [folder, only] = Deno.args;
const documents = loadDocuments(folder || undefined);
for (const row of ROWS) {
  const chosen = (row.documents ?? documents).filter(({ name }) =>
    only === undefined || groupName(row, name) === only
  );
  if (chosen.length > 0) exercise(row);
  for (const { name, text } of chosen) {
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
