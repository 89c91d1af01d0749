/**
 * The `Deno.bench` groups: one for each row and document, with a peer as the baseline.
 *
 *     deno bench -A [--filter TEXT] [-- FOLDER [DOCUMENT]]
 */

import { isDeepStrictEqual } from "node:util";
import { loadDocuments } from "./documents.ts";
import { groupName, OURS, ROWS } from "./rows.ts";

/** Reads a character of a string, so that the engine must join its parts. */
function use(result: unknown): void {
  if (typeof result === "string") result.charCodeAt(result.length >> 1);
}

const [folder, only] = Deno.args;
for (const { name, text } of loadDocuments(folder || undefined)) {
  if (only !== undefined && name !== only) continue;
  for (const row of ROWS) {
    const contest = row.contest(text);
    if (contest === undefined) continue;
    const { ours, meaning = (result) => result } = contest;
    const group = groupName(row, name), expected = meaning(ours());
    let baseline = true;
    for (const [peer, work] of Object.entries(contest.peers)) {
      let result: unknown;
      try {
        result = work();
      } catch {
        console.error(`${group}: ${peer} fails on this document, and is left out`);
        continue;
      }
      if (!isDeepStrictEqual(meaning(result), expected)) {
        throw new Error(`${group}: ${peer} gives another result`);
      }
      Deno.bench(`${group}: ${peer}`, { group, baseline }, () => use(work()));
      baseline = false;
    }
    Deno.bench(`${group}: ${OURS}`, { group }, () => use(ours()));
  }
}
