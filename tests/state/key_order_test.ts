/** State whose keys a minifier or a store has put in another order. */

import { assert, assertEquals, assertThrows } from "@std/assert";
import { parseState, parseStateStream, streamState, stringifyState } from "../../lib/state/mod.ts";
import { graph, sameGraph, tags } from "../support/graphs.ts";
import { scaled } from "../support/scope.ts";
import { bodyOf, type Promises, reasonOf } from "../support/state.ts";
import { textOf } from "../support/writers.ts";

type Order = (keys: string[]) => string[];

const SORTED: Order = (keys) => keys.sort();
const ORDERS: Order[] = [
  SORTED,
  (keys) => keys.reverse(),
  // PostgreSQL's jsonb puts the shorter keys first.
  (keys) => keys.sort().sort((a, b) => a.length - b.length),
];

function reordered(text: string, order: Order): string {
  return JSON.stringify(JSON.parse(text, (_, value) => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    return Object.fromEntries(order(Object.keys(value)).map((key) => [key, value[key]]));
  }));
}

const CHANGED = "the order of the keys has changed";
const owner = { name: "Ann" }, guest = { name: "Bob" };

Deno.test("sorted keys are an error that says how to prevent it", () => {
  const text = stringifyState({ owner, guest, viewer: guest });
  const { message } = assertThrows(() => parseState(reordered(text, SORTED)), SyntaxError, CHANGED);
  assert(/minifier.*store state as text/.test(message), message);
});

Deno.test("a text whose order cannot matter has no hash, and opens in any order", () => {
  const withoutReference = { owner, guest, at: new Date(0) },
    inArrays = { z: 1, a: [owner, owner] };
  for (const value of [withoutReference, inArrays]) {
    const text = stringifyState(value);
    assert(text.endsWith(',"~"]'), text);
    assertEquals(parseState(reordered(text, SORTED)), value);
  }
});

Deno.test("the hash never takes a marker that begins an array of the data", () => {
  const [, , marker] = JSON.parse(stringifyState({ owner, guest, viewer: guest }));
  const value = { owner, guest, viewer: [marker, "ref", guest] };
  const [, , next] = JSON.parse(stringifyState(value));
  assertEquals(next, marker.replace("~", "~1"));
  assertEquals(parseState(stringifyState(value)), value);
});

/** Whether the same keys lead to equal values, and to the same object wherever they did before. */
function isAlike(actual: unknown, expected: unknown, twins = new Map<unknown, unknown>()): boolean {
  if (typeof expected !== "object" || expected === null) return Object.is(actual, expected);
  if (twins.has(expected)) return twins.get(expected) === actual;
  twins.set(expected, actual);
  const partsOf = (value: object) =>
    value instanceof Map || value instanceof Set
      ? [...value.entries()].flat()
      : Object.entries(value).sort(([a], [b]) => a < b ? -1 : 1).flat();
  const [found, wanted] = [partsOf(Object(actual)), partsOf(expected)];
  return found.length === wanted.length &&
    wanted.every((part, i) => isAlike(found[i], part, twins));
}

Deno.test("any graph in any order arrives right or fails with that error", () => {
  const outcomes = new Set<string>();
  for (let seed = 0; seed < scaled(3000); seed++) {
    const text = stringifyState(graph(seed), { tags }), expected = parseState(text, { tags });
    sameGraph(parseState(reordered(text, (keys) => keys), { tags }), expected);
    for (const order of ORDERS) {
      let actual: unknown;
      try {
        actual = parseState(reordered(text, order), { tags });
      } catch (error) {
        assert(
          error instanceof SyntaxError && error.message.includes(CHANGED),
          `${seed}: ${error}`,
        );
        outcomes.add("refused");
        continue;
      }
      assert(isAlike(actual, expected), `seed ${seed}`);
      outcomes.add("arrived");
    }
  }
  assertEquals(outcomes.size, 2);
});

async function sortedStream(data: unknown): Promise<Promises> {
  const lines = (await textOf(streamState(data))).trimEnd().split("\n");
  const body = bodyOf(...lines.map((line) => reordered(line, SORTED) + "\n"));
  return await parseStateStream(body) as Promises;
}

Deno.test("promises do not swap their results", async () => {
  const data = { z: Promise.resolve("z"), a: Promise.resolve("a") };
  assert((await reasonOf(sortedStream(data))).includes(CHANGED));
});

Deno.test("a part does not refer to the wrong object of an earlier part", async () => {
  const first = Promise.resolve({ owner, guest });
  const { a, b } = await sortedStream({ a: first, b: first.then(() => [guest]) });
  assertEquals(await a, { owner, guest });
  assert((await reasonOf(b)).includes(CHANGED));
});

Deno.test("an array's own property named at does not disturb the check", () => {
  const shared = {}, rows = Object.assign([shared], { at: new Date(0) });
  assertEquals(parseState(stringifyState({ rows, shared })), { rows: [{}], shared: {} });
});
