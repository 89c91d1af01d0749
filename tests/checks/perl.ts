/** `deno task test:perl`: exchanges generated cases with the real JSON::XS, in both directions. */

import { deepStrictEqual } from "node:assert";
import { Buffer } from "node:buffer";
import { fileURLToPath } from "node:url";
import { encodeJson, fromJson, toJson } from "../../mod.ts";
import * as any from "../support/arbitraries.ts";
import { fc } from "../support/fast_check.ts";
import { mutant } from "../support/mutation.ts";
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

/** What a Perl expression prints, with each byte as one character. */
async function perlPrints(expression: string): Promise<string> {
  const program = `use JSON::XS; use JSON::PP (); print unpack "H*", ${expression}`;
  const hex = await run("perl", ["-e", program]);
  return String.fromCharCode(...hex.match(/../g)!.map((pair) => parseInt(pair, 16)));
}

const charactersOf = (bytes: Uint8Array) => String.fromCharCode(...bytes);
const SPELLINGS = "[1.50,1e3,1E-7,1.0]";

/** Statements of docs/perl.md: a Perl expression and its result, and then ours and its result. */
const PORTS: [perl: string, theirs: string, ours: string, expected?: string][] = [
  ['encode_json(["\\xe9"])', '["\xc3\xa9"]', charactersOf(encodeJson(["é"]))],
  [
    `JSON::XS->new->ascii->encode(JSON::XS->new->decode(qq(["\\xe9\\x80"])))`,
    '["\\u00e9\\u0080"]',
    toJson(fromJson(Buffer.from('["\xe9\x80"]', "latin1").toString("latin1")), { ascii: true }),
  ],
  [
    'JSON::XS->new->latin1->encode(["\\xe9\\x{100}"])',
    '["\xe9\\u0100"]',
    charactersOf(Buffer.from(toJson(["éĀ"], { latin1: true }), "latin1")),
  ],
  [
    'JSON::XS->new->latin1->utf8->encode(["\\xe9"])',
    '["\xe9"]',
    charactersOf(toJson(["é"], { latin1: true, utf8: true })),
    '["\xc3\xa9"]',
  ],
  [
    "encode_json([1e-5, 1e15])",
    "[1e-05,1e+15]",
    toJson([1e-5, 1e15]),
    "[0.00001,1000000000000000]",
  ],
  [
    `do { my $c = JSON::PP->new->allow_bignum; $c->encode($c->decode("${SPELLINGS}")) }`,
    "[1.5,1000,0.0000001,1]",
    toJson(fromJson(SPELLINGS, { allowBignum: true })),
    SPELLINGS,
  ],
  [
    'encode_json(JSON::XS->new->boolean_values(0, 1)->decode("[true,false]"))',
    "[1,0]",
    toJson(fromJson("[true,false]", {
      reviver: (_key, value) => typeof value === "boolean" ? Number(value) : value,
    })),
  ],
];
for (const [perl, theirs, ours, expected = theirs] of PORTS) {
  deepStrictEqual([perl, await perlPrints(perl), ours], [perl, theirs, expected]);
}
console.log(`${PORTS.length} statements of the manual about Perl are true.`);
