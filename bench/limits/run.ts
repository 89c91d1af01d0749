/** `deno task bench:limits`: what extreme input costs, with the heap capped at 512 MB. */

import { inlineJson, jsonDump } from "../../dump.ts";
import { decodePrefix, fromJson, JsonXS, type JsonXSOptions, toJson } from "../../mod.ts";
import { bytesOf, cut, nested } from "../../tests/support/inputs.ts";
import { run } from "../../tests/support/process.ts";
import { isolated, serveJob } from "../support/isolated.ts";
import { table } from "../support/table.ts";

const HEAP = 512;

/** Makes an input of about `size` bytes, and returns the job to do on it. */
type Scenario = (size: number) => () => unknown;

/** `unit` repeated between `head` and `tail`, as one piece of memory. */
function filled(size: number, head: string, unit: string, tail = ""): string {
  const text = head + unit.repeat(size / unit.length) + tail;
  text.charCodeAt(0);
  return text;
}

function on<Input>(input: Input, job: (input: Input) => unknown): () => unknown {
  return () => job(input);
}

function feed(chunks: Iterable<string | Uint8Array>, options?: JsonXSOptions): void {
  const coder = new JsonXS(options);
  for (const chunk of chunks) for (coder.incrFeed(chunk); coder.incrParse() !== undefined;);
  coder.incrEnd();
}

function* endless(head: string, unit: string): Generator<Uint8Array> {
  const chunk = bytesOf(unit.repeat(65536 / unit.length));
  yield bytesOf(head);
  for (;;) yield chunk;
}

function distinct(size: number): unknown[] {
  return Array.from({ length: size / 50 }, (_, i) => ({ [`z${i}`]: 0, [`a${i}`]: 1 }));
}

function cycle(size: number): unknown {
  const value: unknown[] = Array.from({ length: size / 20 }, (_, b) => ({ b, a: "x" }));
  value.push(value);
  return value;
}

const STREAM = { maxSize: 256 * 2 ** 20 };

const REFUSALS: Record<string, Scenario> = {
  "100 MB of `[`": () => on(filled(1e8, "", "["), fromJson),
  "100 MB of `[`, as bytes": () => on(new Uint8Array(1e8).fill(0x5b), fromJson),
  '100 MB of `{"a":`': () => on(filled(1e8, "", '{"a":'), fromJson),
  "3 MB of `[`, which still goes to `JSON.parse`": () => on(filled(3 * 2 ** 20, "", "["), fromJson),
  "A million-digit integer": () => on(filled(1e6, "[", "9", "]"), fromJson),
  "100 MB over a `maxSize` of 1 MB": () =>
    on(filled(1e8, '"', "a", '"'), (text) => fromJson(text, { maxSize: 1e6 })),
  "A stream's string that never ends": () => () => feed(endless('"', "a"), STREAM),
  "A stream's array that never ends": () => () => feed(endless("[", '{"a":1},'), STREAM),
  "The same, of nothing but brackets": () => () => feed(endless("[", "[[]],   "), STREAM),
  "A 200,000-level value": () => on(nested(2e5), (value) => toJson(value, { maxDepth: 1e6 })),
  "A cycle after a million objects": () => on(cycle(2e7), jsonDump),
};

const GROWTH: Record<string, Scenario> = {
  "One string in 512-byte chunks": (size) =>
    on(cut(bytesOf(filled(size, '"', "a", '"')), 512), feed),
  "Many values in one chunk": (size) => on([filled(size, "", '{"a":[1]} ')], feed),
  "Many values by `decodePrefix`": (size) =>
    on(bytesOf(filled(size, "", `{"a":"${"b".repeat(90)}"} `)), (rest) => {
      while (rest.length > 1) rest = rest.subarray(decodePrefix(rest)[1]);
    }),
  "A long comment": (size) =>
    on(filled(size, "[/*", "* /", "*/]"), (text) => fromJson(text, { relaxed: true })),
  "A long comment in chunks": (size) =>
    on(cut(filled(size, "[/*", "* /", "*/]"), 512), (chunks) => feed(chunks, { relaxed: true })),
  "Decoding escapes, pure": (size) =>
    on(filled(size, '"', '\\\\\\"\\u00e9', '"'), (text) => fromJson(text, { backend: "pure" })),
  "Encoding escapes, `ascii`": (size) =>
    on(filled(size / 2, "", "é\n"), (text) => toJson(text, { ascii: true })),
  "`jsonDump` of tags": (size) => on(filled(size, "", "</script><!--"), jsonDump),
  "`inlineJson` of tags": (size) => on(filled(size, "", "</script><!--"), inlineJson),
  "Decoding distinct keys": (size) => on(JSON.stringify(distinct(size)), fromJson),
  "Sorting distinct keys": (size) => on(distinct(size), jsonDump),
};

await serveJob(([name, size]) => ({ ...REFUSALS, ...GROWTH })[name!]!(Number(size)));

const refusals = [["Input", "Error", "Seconds", "Peak MB"]];
for (const name of Object.keys(REFUSALS)) {
  const { outcome, seconds, peak } = await isolated([name], HEAP);
  refusals.push([name, `\`${outcome}\``, seconds.toFixed(2), peak.toFixed(0)]);
}
console.log(table(refusals));

const growth = [["Work, on 2 MB and then 20 MB", "Seconds", "Peak MB", "MB held after"]];
for (const name of Object.keys(GROWTH)) {
  const costs = [await isolated([name, "2e6"], HEAP), await isolated([name, "2e7"], HEAP)];
  if (costs.some(({ outcome }) => outcome !== "result")) throw new Error(`${name} is refused`);
  growth.push([
    name,
    costs.map(({ seconds }) => seconds.toFixed(3)).join(", "),
    costs.map(({ peak }) => peak.toFixed(0)).join(", "),
    Math.max(0, costs[1]!.held).toFixed(1),
  ]);
}
console.log(table(growth));

for (const part of ["./growth.ts", "./schemas.ts"]) {
  console.log(await run(Deno.execPath(), ["run", "--allow-all", import.meta.resolve(part)]));
}
