/** `deno task test:perl`: exchanges generated cases with the real JSON::XS, in both directions. */

import { deepStrictEqual } from "node:assert";
import { fileURLToPath } from "node:url";
import { fromJson, toJson } from "../../mod.ts";
import * as any from "../support/arbitraries.ts";
import { mutant } from "../support/mutation.ts";
import { fc } from "../support/npm.ts";
import { outcome } from "../support/outcome.ts";
import { run } from "../support/process.ts";

const SCRIPT = fileURLToPath(new URL("json_xs.pl", import.meta.url));

/** What JSON::XS writes after reading each text under its flags, or `null` if it refuses. */
async function throughPerl(cases: { text: string; flags: object }[]): Promise<(string | null)[]> {
  return JSON.parse(await run("perl", [SCRIPT], { input: JSON.stringify(cases) }));
}

/** Perl has no lone surrogates in JSON, 64-bit integers, and 15 digits for other numbers. */
const shared = any.trees(fc.oneof(
  any.text,
  fc.boolean(),
  fc.constant(null),
  fc.integer(),
  fc.integer().map((cents) => cents / 100),
  fc.bigInt(2n ** 53n, 2n ** 63n - 1n),
)).filter((value) => !/\\ud[89a-f]/.test(toJson(value)));

const layout = any.flags("ascii", "latin1", "indent", "space_before", "space_after");
const samples = await fc.sample(fc.tuple(shared, layout), { seed: 404, numRuns: 3000 });
const written = samples.map(([value, on]) => {
  const flags = { ...on, canonical: true };
  return { text: toJson(value, flags), flags };
});
(await throughPerl(written)).forEach((theirs, i) => {
  deepStrictEqual(theirs, written[i]!.text);
  deepStrictEqual(fromJson(theirs!), samples[i]![0]);
});
console.log(
  `${written.length} values: JSON::XS reads our text and writes the same, which we read back.`,
);

/** We accept a BOM, lone surrogates and two more kinds of comment, and refuse an overflow. */
const DELIBERATE = /^\ufeff|\\u[dD]|\/[/*]|\d[eE]\+?\d{3}|\d{300}/;
const damaged = Array.from({ length: 40_000 }, (_, seed) => mutant(seed)).flatMap((
  { input, options },
) =>
  typeof input === "string" && input.isWellFormed() && !DELIBERATE.test(input)
    ? { text: input, flags: options.relaxed ? { relaxed: true } : {} }
    : []
);
let accepted = 0;
(await throughPerl(damaged)).forEach((theirs, i) => {
  const { text, flags } = damaged[i]!;
  const { error } = outcome(() => fromJson(text, flags));
  deepStrictEqual({ text, flags, accepted: !error }, { text, flags, accepted: theirs !== null });
  if (!error) accepted++;
});
console.log(`${damaged.length} damaged texts: both accept the same ${accepted}.`);
