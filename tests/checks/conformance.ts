/** `deno task conformance DIR`: runs nst/JSONTestSuite's parsing cases on both backends. */

import { isDeepStrictEqual } from "node:util";
import { decodeJson, toJson } from "../../mod.ts";
import { outcome } from "../support/outcome.ts";

function* filesIn(folder: string): Generator<[name: string, bytes: Uint8Array]> {
  for (const { name, isDirectory } of Deno.readDirSync(folder)) {
    if (isDirectory) yield* filesIn(`${folder}/${name}`);
    else if (/^[yni]_.*\.json$/.test(name)) yield [name, Deno.readFileSync(`${folder}/${name}`)];
  }
}

const [folder] = Deno.args;
if (folder === undefined) {
  console.error("Usage: deno task conformance DIR, where DIR is a copy of JSONTestSuite");
  Deno.exit(2);
}

const tallies = new Map<string, { passed: number; total: number }>();

function count(claim: string, name: string, passed: boolean): void {
  const tally = tallies.get(claim) ?? { passed: 0, total: 0 };
  tallies.set(claim, { passed: tally.passed + Number(passed), total: tally.total + 1 });
  if (passed) return;
  console.error(`${name} is not among the ${claim}`);
  Deno.exitCode = 1;
}

for (const [name, bytes] of filesIn(folder)) {
  const auto = outcome(() => decodeJson(bytes));
  const pure = outcome(() => decodeJson(bytes, { backend: "pure" }));
  const agree = isDeepStrictEqual(auto, pure) && toJson(auto.value) === toJson(pure.value);
  count("files on which the backends agree", name, agree);
  if (name.startsWith("n_")) count("n_ files refused", name, auto.error !== undefined);
  if (name.startsWith("y_")) {
    const expected = { value: JSON.parse(new TextDecoder().decode(bytes)) };
    count("y_ files accepted, with JSON.parse's value", name, isDeepStrictEqual(auto, expected));
  }
}

for (const [claim, { passed, total }] of tallies) console.log(`${passed} of ${total} ${claim}`);
if (tallies.size === 0) {
  console.error(`${folder} has no y_, n_ or i_ files`);
  Deno.exitCode = 1;
}
