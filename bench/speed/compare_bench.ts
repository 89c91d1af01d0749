/**
 * A short comparison with the built-ins and other libraries. `deno task bench` is the full one.
 *
 *     deno bench                        # on our documents
 *     deno bench --allow-read -- FILE   # on your own JSON file
 */

import { basename } from "node:path";
import { use } from "../support/use.ts";
import { OURS } from "./contest.ts";
import { contestants } from "./contestants.ts";
import { type Group, groupsOnDocument, standardGroups } from "./groups.ts";

/** The milliseconds for which each contestant runs before anyone is timed. */
const WARM_UP = 100;

function groupsOnFile(file: string): Group[] {
  // The decoder drops a byte order mark, which `JSON.parse` would refuse.
  const text = new TextDecoder().decode(Deno.readFileSync(file));
  return groupsOnDocument({ name: basename(file), text }, console.error);
}

const [file] = Deno.args;
const groups = file === undefined ? standardGroups() : groupsOnFile(file);
// A user's file may have what a peer gets wrong, such as an integer that `JSON.parse` rounds.
const onDifference = file === undefined ? undefined : console.error;

const entries = groups.flatMap(([group, call, contest]) =>
  contestants(contest, group, onDifference).map(([name, work]) => {
    const isOurs = name === OURS;
    return { group, name: isOurs ? `${call} (${OURS})` : name, isOurs, work };
  })
);

// Otherwise the first to be timed would pay for the heap's growth, and code that had met only one
// shape of data would run faster than it does in a program.
for (const { work } of entries) {
  const end = performance.now() + WARM_UP;
  while (performance.now() < end) use(work);
}

for (const { group, name, isOurs, work } of entries) {
  Deno.bench(name, { group, baseline: isOurs }, () => use(work));
}
