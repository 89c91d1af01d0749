/** Getting a row's contestants ready. */

import { isDeepStrictEqual } from "node:util";
import { type Contest, groupName, OURS, type Row } from "./contest.ts";
import { describeDifference } from "./difference.ts";
import { generateDocuments } from "../support/documents.ts";
import { rowNamed } from "./rows.ts";
import { use } from "../support/use.ts";

export type Contestant = [name: string, work: () => unknown];

function refuse(message: string): never {
  throw new Error(message);
}

/** The start of an error's message. json-bigint throws a plain object that has one. */
function brief(error: unknown): string {
  const { message } = error as Error;
  return String(message).split("\n")[0]!.slice(0, 100);
}

/**
 * The contestants that can do the job, peers first. If a peer's result differs from ours,
 * `onDifference` is told so, and by default it throws.
 */
export function contestants(
  contest: Contest,
  group: string,
  onDifference: (message: string) => void = refuse,
): Contestant[] {
  const { ours, peers, meaning = (result) => result } = contest;
  const expected = meaning(ours(), OURS);
  const able = Object.entries(peers).filter(([peer, work]) => {
    let result: unknown;
    try {
      result = meaning(work(), peer);
    } catch (error) {
      console.error(`In "${group}", ${peer} is left out, because it fails with "${brief(error)}".`);
      return false;
    }
    if (!isDeepStrictEqual(result, expected)) {
      onDifference(`In "${group}", ${peer} ${describeDifference(result, expected)}.`);
    }
    return true;
  });
  return [...able, [OURS, ours]];
}

/** Shows everyone every shape. Code that has met only one runs faster than it would in a program. */
export function exercise(row: Row): void {
  if (row.documents) exercise(rowNamed("Encode"));
  for (const { name, text } of row.documents?.slice(0, 2) ?? generateDocuments(0.04)) {
    const contest = row.contest(text);
    for (const [, work] of contest ? contestants(contest, groupName(row, name)) : []) {
      for (let i = 0; i < 20; i++) use(work);
    }
  }
}
