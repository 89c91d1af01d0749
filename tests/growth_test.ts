/** Every writer's work and output grow in step with the rows, whatever the rows share. */

import { assert, assertEquals } from "@std/assert";
import { streamState } from "../lib/state/mod.ts";
import { LONG } from "./support/scope.ts";
import { type Case, CASES, counting, SHAPES } from "./support/shapes.ts";
import { pause } from "./support/pause.ts";
import { CODERS, DUMPERS } from "./support/writers.ts";

const unwatched = <T>(object: T) => object;

async function cost({ shape, write }: Case, rows: number) {
  const counter = counting(), value = shape.make(rows, counter.watch), before = counter.work;
  const { length } = await write(value);
  return { work: counter.work - before, length };
}

Deno.test("four times the rows take about four times the work and the text", LONG, async () => {
  assert(CASES.length > 150);
  // State compares what models share until its budget ends, which `refills_test.ts` checks.
  for (const each of CASES.filter(({ name }) => !/models.*whole/.test(name))) {
    const [few, many] = [await cost(each, 100), await cost(each, 400)];
    assert(few.length > 1000 && few.work >= 100, each.name);
    assert(many.work < 5 * few.work, `${each.name}: work of ${few.work} and ${many.work}`);
    assert(many.length < 5 * few.length, `${each.name}: ${few.length} and ${many.length} long`);
  }
});

Deno.test("each way to drop the shared part gives JSON.stringify's text", async () => {
  const dropping = (key: string, value: unknown) => key === "shared" ? undefined : value;
  for (const { name, shape, write } of CASES) {
    if (/state|lines|JsonEncodeStream|ScriptTag|Attribute/i.test(name)) continue;
    const data = shape.make(5, unwatched);
    const gathered = shape.holds ? await Array.fromAsync(data as unknown[]) : data;
    assertEquals(await write(shape.make(5, unwatched)), JSON.stringify(gathered, dropping), name);
  }
});

Deno.test("a shared part that is written whole costs in proportion to the text", async () => {
  for (const shape of [SHAPES.rows!, SHAPES.models!]) {
    for (const [writers, options] of [[CODERS, { convertBlessed: true }], [DUMPERS, {}]] as const) {
      for (const [name, writer] of Object.entries(writers)) {
        const write = (value: unknown) => writer(value, options);
        const { work, length } = await cost({ name, shape, write }, 40);
        assert(length > 40 * 40 * 20 && work < 3 * length, `${name}: ${work} for ${length}`);
      }
    }
  }
});

Deno.test("results that arrive after a cancellation are searched once for what they share", async () => {
  async function work(rows: number) {
    const counter = counting(), gate = pause(0);
    const items = SHAPES.rows!.make(rows, counter.watch) as unknown[];
    await streamState(items.map((item) => gate.then(() => item))).cancel();
    await pause(1);
    return counter.work;
  }
  const [few, many] = [await work(100), await work(400)];
  assert(few > 1000 && many < 5 * few, `${few} and ${many}`);
});
