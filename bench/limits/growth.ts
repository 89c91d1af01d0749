/**
 * For `bench:limits`: how each writer's time grows on rows that share a large object, and on trees
 * with parents. It fails if ten times the rows take over 20 times as long.
 */

import { streamJson } from "../../mod.ts";
import { type Case, CASES, times } from "../../tests/support/shapes.ts";
import { table } from "../support/table.ts";

const streamed = (options: object): Case["write"] => (rows) =>
  new Response(streamJson(rows, options)).text();

function* rowsOf(count: number, shared: (id: number) => unknown): Generator<object> {
  for (let id = 0; id < count; id++) yield { id, shared: shared(id) };
}

/** Shapes whose shared part only the search for promises and sources reads. */
const SEARCHED: Case[] = [{
  name: "a cache that rows fill, streamJson, skipKeys",
  write: streamed({ skipKeys: "shared" }),
  shape: {
    make(count) {
      const cache = new Map<number, unknown>();
      return rowsOf(count, (id) => cache.set(id - 1, { id }).set(id, Promise.resolve(id)));
    },
  },
}, {
  name: "small maps that hold one array, streamJson, allowBlessed",
  write: streamed({ allowBlessed: true }),
  shape: {
    make(count) {
      const list = times(count, (id) => ({ id }));
      return rowsOf(count, () => new Map([["list", list]]));
    },
  },
}, {
  name: "a map with number keys, streamJson, allowBlessed and convertBlessedUniversally",
  write: streamed({ allowBlessed: true, convertBlessedUniversally: true }),
  shape: {
    make(count) {
      const byId = new Map(times(count, (id) => [id, { id }]));
      return rowsOf(count, () => byId);
    },
  },
}];

const FEW = 500, MANY = 5000, MAX_GROWTH = 20;

async function milliseconds({ shape, write }: Case, rows: number): Promise<number> {
  const value = shape.make(rows, (object) => object), start = performance.now();
  await write(value);
  return performance.now() - start;
}

/** The best time for many rows over the best for few. A noisy result gets more turns. */
async function growthOf(each: Case): Promise<number> {
  let few = Infinity, many = Infinity;
  for (let turn = 0; turn < 3 || (turn < 10 && many > MAX_GROWTH * few); turn++) {
    few = Math.min(few, await milliseconds(each, FEW));
    many = Math.min(many, await milliseconds(each, MANY));
  }
  return many / few;
}

const rows = [["Shape", `Worst growth from ${FEW} to ${MANY} rows`, "Writer"]];
for (
  const [shape, cases] of Map.groupBy([...CASES, ...SEARCHED], ({ name }) => name.split(", ")[0]!)
) {
  let worst = { growth: 0, name: "" };
  for (const each of cases) {
    const growth = await growthOf(each);
    if (growth > worst.growth) worst = { growth, name: each.name };
  }
  rows.push([shape, worst.growth.toFixed(1), worst.name.slice(shape.length + 2)]);
  if (worst.growth > MAX_GROWTH) Deno.exitCode = 1;
}
console.log(table(rows));
