/** Getting a row's contestants ready. */

import { isDeepStrictEqual } from "node:util";
import { type Contest, groupName, OURS, type Row } from "./contest.ts";
import { generateDocuments } from "../support/documents.ts";
import { ROWS } from "./rows.ts";
import { use } from "../support/use.ts";

/** The contestants that can do the job, peers first. Throws if their results differ. */
export function contestants(
  contest: Contest,
  group: string,
): [name: string, work: () => unknown][] {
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
export function exercise(row: Row): void {
  if (row.documents) exercise(ROWS.find(({ name }) => name === "Encode")!);
  for (const { name, text } of row.documents?.slice(0, 2) ?? generateDocuments(0.04)) {
    const contest = row.contest(text);
    for (const [, work] of contest ? contestants(contest, groupName(row, name)) : []) {
      for (let i = 0; i < 20; i++) use(work);
    }
  }
}
