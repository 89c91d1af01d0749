/** State's two streams, under any order of settling and any pace of reading. */

import { assertEquals } from "@std/assert";
import {
  parseState,
  parseStateStream,
  stateScriptStream,
  streamState,
  stringifyState,
} from "../../../lib/state/mod.ts";
import { holds } from "../../support/arbitraries.ts";
import { fc } from "../../support/fast_check.ts";
import { sameGraph } from "../../support/graphs.ts";
import { bytesOf } from "../../support/inputs.ts";
import { build, plans, readAtPace } from "../../support/schedules.ts";
import { timersAroundCancel } from "../../support/timers.ts";

/** Puts each promise's result in its place. */
async function gathered(pending: unknown): Promise<unknown> {
  const value = await pending as Record<string, unknown>;
  if (typeof value !== "object" || value === null) return value;
  for (const key of Object.keys(value)) value[key] = await gathered(value[key]);
  return value;
}

const asLine = (element: string) => bytesOf(element.replace(/<.*?>/g, "").trimEnd() + "\n");

Deno.test("both streams give the gathered value's graph", async () => {
  const values = plans(["promise", "model"], ["array", "object"]);
  await holds(
    fc.asyncProperty(values, fc.scheduler(), async (plan, scheduler) => {
      const expected = parseState(stringifyState(build(plan).value));
      const make = () => build(plan, scheduler).value;
      const [lines, elements] = await scheduler.waitFor(Promise.all([
        readAtPace(streamState(make()), scheduler),
        readAtPace(stateScriptStream(make(), { id: "s" }), scheduler),
      ]));
      for (const chunks of [lines, elements.map(asLine)]) {
        sameGraph(await gathered(parseStateStream(ReadableStream.from(chunks))), expected);
      }
    }),
    600,
  );
});

Deno.test("a failed stream leaves no timer once it is cancelled", async () => {
  assertEquals(await timersAroundCancel(streamState([Promise.resolve(Symbol())])), [1, 0]);
});
