/** `deno task bench:streams`: the formats `"partial"` and `"select"` beside their peers, through real streams. */

import { deepStrictEqual } from "node:assert";
import { JsonDecodeStream } from "../../mod.ts";
import { bytesOf, cut } from "../../tests/support/inputs.ts";
import { Random } from "../../tests/support/random.ts";
import { generateDocuments, record, times } from "../support/documents.ts";
import { JSONParser, jsonriver } from "../support/peers.ts";
import { table } from "../support/table.ts";

type Job = () => unknown;

function streamOf<Chunk>(chunks: Chunk[]): ReadableStream<Chunk> {
  let next = 0;
  return new ReadableStream({
    pull: (source) => next < chunks.length ? source.enqueue(chunks[next++]!) : source.close(),
  });
}

async function lastOf(values: AsyncIterable<unknown>): Promise<unknown> {
  let last: unknown;
  for await (const value of values) last = value;
  return last;
}

/** How a stream gets its chunks decides much of everyone's time. */
const SOURCES: (<Chunk>(chunks: Chunk[]) => ReadableStream<Chunk>)[] = [
  streamOf,
  (chunks) => ReadableStream.from(chunks),
];

/** The first job's best time over the second's. They take turns, for a second and seven turns at least. */
async function ratio(...jobs: [Job, Job]): Promise<string> {
  const best = [Infinity, Infinity], end = performance.now() + 1000;
  for (let turn = 0; turn < 7 || performance.now() < end; turn++) {
    for (const [i, job] of jobs.entries()) {
      const start = performance.now();
      await job();
      best[i] = Math.min(best[i]!, performance.now() - start);
    }
  }
  return (best[0]! / best[1]!).toFixed(2);
}

function partial(text: string, source = SOURCES[0]!): Job {
  const chunks = cut(text, 6);
  return () => lastOf(source(chunks).pipeThrough(new JsonDecodeStream({ format: "partial" })));
}

/** No parser that is a `TransformStream` can take less time than this. */
function passing(text: string, source = SOURCES[0]!): Job {
  const chunks = cut(text, 6);
  const transformer: Transformer = { transform: (chunk, output) => output.enqueue(chunk) };
  return () => lastOf(source(chunks).pipeThrough(new TransformStream(transformer)));
}

const random = new Random(1);
const answer = JSON.stringify({
  title: "A plan",
  steps: times(
    200,
    (step) => ({ step, done: false, text: times(5, (id) => record(random, id).note).join("\n") }),
  ),
});
const arriving = [[
  "Over jsonriver's time, in chunks of six",
  "From a `pull`",
  "From `ReadableStream.from`",
]];
const documents = [{ name: "answer", text: answer }, ...generateDocuments(0.1).slice(1)];
for (const { name, text } of [{ name: "no parsing", text: answer }, ...documents]) {
  const chunks = cut(text, 6), row = [name];
  for (const source of SOURCES) {
    const peer = (): Promise<unknown> =>
      lastOf(jsonriver.parse(source(chunks) as AsyncIterable<string>));
    deepStrictEqual(await partial(text, source)(), await peer());
    row.push(await ratio((name === "no parsing" ? passing : partial)(text, source), peer));
  }
  arriving.push(row);
}
console.log(table(arriving));

const SHAPES: Record<string, (count: number) => unknown> = {
  "One long string": (count) => "a word\n".repeat(count),
  "One wide array": (count) => times(count, (i) => i),
  "One wide object": (count) => Object.fromEntries(times(count, (i) => [`k${i}`, i])),
};
const growth = [['`"partial"`, 100,000 members', "Over the time of 10,000"]];
for (const [name, make] of Object.entries(SHAPES)) {
  growth.push([
    name,
    await ratio(partial(JSON.stringify(make(1e5))), partial(JSON.stringify(make(1e4)))),
  ]);
}
console.log(table(growth));

const rows = times(19_000, (id) => record(random, id));
const chunks = cut(bytesOf(JSON.stringify({ rows, next: "b" })), 65_536);
const picking = [['`"select"`, on 4 MB of records', "Over @streamparser/json's time"]];
for (const path of ["/next", "/rows/*/id", "/rows/*"]) {
  const ours = () =>
    Array.fromAsync(
      streamOf(chunks).pipeThrough(new JsonDecodeStream({ format: "select", paths: [path] })),
      ({ value }) => value,
    );
  // The peer is spared the cost of a stream.
  const peer = (): unknown[] => {
    const parser = new JSONParser({ paths: ["$" + path.replaceAll("/", ".")], keepStack: false });
    const values: unknown[] = [];
    parser.onValue = ({ value }) => values.push(value);
    for (const chunk of chunks) parser.write(chunk);
    return values;
  };
  deepStrictEqual(await ours(), peer());
  picking.push([`\`${path}\``, await ratio(ours, peer)]);
}
console.log(table(picking));
