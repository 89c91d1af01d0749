/**
 * `deno task bench:memory`: peak memory on a 100 MB document beside the built-ins', and of the
 * command line on 2 GB files. It needs that much room in the temporary folder.
 */

import { jsonDump } from "../../dump.ts";
import { systemHost } from "../../lib/cli/host.ts";
import { run } from "../../lib/cli/run.ts";
import { streamState } from "../../lib/state/mod.ts";
import { decodeJson, encodeJson, fromJson, streamJson, toJson } from "../../mod.ts";
import { inTempDir } from "../../tests/support/package.ts";
import { Random } from "../../tests/support/random.ts";
import { record } from "../support/documents.ts";
import { isolated, serveJob } from "../support/isolated.ts";
import { table } from "../support/table.ts";

/** Writes records that all differ, since repeated strings would share their memory. */
function writeRecords(file: string, size: number, format: string): void {
  const random = new Random(1), separator = format === "array" ? "," : "\n";
  Deno.writeTextFileSync(file, format === "array" ? "[" : "");
  for (let written = 0, id = 0; written < size;) {
    const rows = Array.from(
      { length: 5000 },
      () => ({ key: id.toString(36), ...record(random, id++) }),
    );
    const block = (written > 0 ? separator : "") +
      rows.map((row) => JSON.stringify(row)).join(separator);
    Deno.writeTextFileSync(file, block, { append: true });
    written += block.length;
  }
  Deno.writeTextFileSync(file, format === "array" ? "]" : "\n", { append: true });
}

/** How the input is read, our job, and the built-ins' job. */
type Pair = [
  read: (file: string) => never,
  ours: (input: never) => unknown,
  builtin: (input: never) => unknown,
];

const text = (file: string): never => Deno.readTextFileSync(file) as never;
const bytes = (file: string): never => Deno.readFileSync(file) as never;
const value = (file: string): never => JSON.parse(text(file)) as never;
const stringifyBytes = (input: unknown): Uint8Array =>
  new TextEncoder().encode(JSON.stringify(input));

const PAIRS: Record<string, Pair> = {
  "Decode a string": [text, fromJson, JSON.parse],
  "Decode bytes": [bytes, decodeJson, (input) => JSON.parse(new TextDecoder().decode(input))],
  "Encode": [value, toJson, JSON.stringify],
  "Encode as bytes": [value, encodeJson, stringifyBytes],
  "Encode canonical": [value, (input) => toJson(input, { canonical: true }), JSON.stringify],
  "Encode pretty": [
    value,
    (input) => toJson(input, { pretty: true }),
    (input) => JSON.stringify(input, null, 3),
  ],
  "jsonDump": [value, jsonDump, JSON.stringify],
};

/** The command line, with its output counted and dropped. */
function convert(args: string[]): void {
  let written = 0;
  const status = run(args, { ...systemHost(), writeOutput: ({ length }) => written += length });
  if (status !== 0 || (written < 1e9 && !args.includes("none"))) {
    throw new Error("The command has not finished its work");
  }
}

const PENDING = new Promise(() => {});

/** Streams rows that share a skipped promise, which is still pending when the memory is measured. */
async function streamRows(count: number): Promise<void> {
  const ctx = { user: PENDING };
  function* rows(): Generator<object> {
    for (let id = 0; id < count; id++) yield { id, ctx };
  }
  await streamJson(rows(), { skipKeys: "ctx" }).pipeTo(new WritableStream());
}

/** Sends many responses, each of which meets that same promise under a skipped key. */
async function streamResponses(count: number): Promise<void> {
  const app = { finished: PENDING };
  for (let id = 0; id < count; id++) {
    const write = id % 2 === 0 ? streamJson : streamState;
    await write({ id, app }, { skipKeys: "app" }).pipeTo(new WritableStream());
  }
}

await serveJob(([name, ...rest]) => {
  if (name === "rows") return () => streamRows(Number(rest[0]));
  if (name === "responses") return () => streamResponses(Number(rest[0]));
  if (name === "write") return () => writeRecords(rest[0]!, Number(rest[1]), rest[2]!);
  if (name === "cli") return () => convert(rest);
  const [read, ours, builtin] = PAIRS[name!]!, input = read(rest[0]!);
  return () => (rest[1] === "ours" ? ours : builtin)(input);
});

const sharing = [["Sharing a pending promise", "Peak MB", "Held MB"]];
for (const [name, count] of [["rows", 100_000], ["responses", 10_000]] as const) {
  const few = await isolated([name, `${count}`]), many = await isolated([name, `${10 * count}`]);
  sharing.push([`${count} ${name}`, few.peak.toFixed(0), few.held.toFixed(1)]);
  sharing.push([`${10 * count} ${name}`, many.peak.toFixed(0), many.held.toFixed(1)]);
  // One byte for each further row would show here, and ten for each further response.
  if (many.held > few.held + 0.9) throw new Error(`The ${name} have left memory behind`);
}
console.log(table(sharing));

await inTempDir(async (folder) => {
  const file = `${folder}/records`;
  // A child's peak starts from its parent's, so this process must stay small.
  await isolated(["write", file, "1e8", "array"]);
  const peaks = [["Work on 100 MB", "Peak MB", "Built-in's", "Ratio"]];
  for (const name of Object.keys(PAIRS)) {
    const ours = (await isolated([name, file, "ours"])).peak,
      builtin = (await isolated([name, file])).peak;
    peaks.push([name, ours.toFixed(0), builtin.toFixed(0), (ours / builtin).toFixed(2)]);
  }
  console.log(table(peaks));

  const streams = [["Command line on 2 GB", "Peak MB", "Seconds"]];
  for (
    const flags of [
      "json -t none",
      "array -t jsonl",
      "jsonl -t json-pretty",
      "jsonl --select /* -t jsonl",
    ]
  ) {
    const args = ["-f", ...flags.split(" ")];
    await isolated(["write", file, String(2 ** 31), args[1] === "jsonl" ? "jsonl" : "array"]);
    const { peak, seconds } = await isolated(["cli", ...args, file]);
    streams.push([`\`${args.join(" ")}\``, peak.toFixed(0), seconds.toFixed(0)]);
  }
  console.log(table(streams));
});
