/** The promises and the sources in a streamed value, under any timing. */

import { assertEquals, assertRejects } from "@std/assert";
import { jsonResponse } from "../../../lib/http/mod.ts";
import { JsonEncodeError, streamJson, toJson } from "../../../mod.ts";
import { holds } from "../../support/arbitraries.ts";
import { fc } from "../../support/npm.ts";
import { pause } from "../../support/pause.ts";
import { build, plans, readAtPace } from "../../support/schedules.ts";
import { timersAroundCancel } from "../../support/timers.ts";
import { textOf } from "../../support/writers.ts";

const replacer = (key: string, value: unknown) => key === "dropped" ? undefined : value;

Deno.test("any order of settling and any pace of reading give the gathered value's bytes", async () => {
  const lists = ["array", "object", "generator", "stream"];
  const cases = fc.oneof(
    fc.tuple(plans(["promise", "model"], lists), fc.constant({})),
    fc.tuple(plans(["promise", "model", "dropped"], lists), fc.constant({ replacer })),
  );
  await holds(
    fc.asyncProperty(cases, fc.scheduler(), async ([plan, more], scheduler) => {
      const options = { convertBlessed: true, ...more }, { value, open } = build(plan, scheduler);
      const chunks = await scheduler.waitFor(readAtPace(streamJson(value, options), scheduler));
      assertEquals(await new Blob(chunks).text(), toJson(build(plan).value, options));
      assertEquals(open.size, 0);
    }),
    1500,
  );
});

Deno.test("a cursor that is opened while another is being written is written too", async () => {
  const price = { toJSON: () => "1.50" }, second = Promise.withResolvers();
  async function* cursor(count: number): AsyncGenerator<object> {
    for (let id = 0; id < count; id++) {
      // The second cursor arrives in the middle of a row of the first.
      const late = id === 2 ? pause(1).then(openSecond) : 0;
      yield { id, price, late };
    }
  }
  function openSecond(): Promise<number> {
    second.resolve(cursor(2));
    return pause(0).then(() => 0);
  }
  const rows = (count: number) =>
    Array.from({ length: count }, (_, id) => ({ id, price: "1.50", late: 0 }));
  const value = { orders: Promise.resolve(cursor(4)), refunds: second.promise };
  assertEquals(await jsonResponse(value, { stream: true }).json(), {
    orders: rows(4),
    refunds: rows(2),
  });
});

Deno.test("a row's dropped source is closed even if it arrives after the row", async () => {
  const closed: number[] = [], late = Promise.withResolvers();
  const source = (id: number) => new ReadableStream({ cancel: () => void closed.push(id) });
  async function* rows() {
    // A replacer sees a promise's result, so only a promise inside a dropped value is left pending.
    yield { dropped: [late.promise, source(1)] };
    late.resolve(source(2));
    await pause(0);
    yield [...closed];
  }
  assertEquals(await textOf(streamJson(rows(), { replacer })), "[{},[1,2]]");
});

Deno.test("a source that a row drops stays open if the rest of the value has it too", async () => {
  const context = { log: ReadableStream.from([1, 2]) };
  const rows = [{ dropped: context }, { dropped: context }].values();
  assertEquals(
    await textOf(streamJson({ rows, context }, { replacer })),
    '{"rows":[{},{}],"context":{"log":[1,2]}}',
  );
});

Deno.test("a source may give one object again and again, with new promises in it", async () => {
  function* rows() {
    const row: Record<string, unknown> = { a: Promise.resolve(1) };
    yield row;
    yield Object.assign(row, { a: pause(5), b: Promise.reject(new RangeError("db")) });
  }
  await assertRejects(() => textOf(streamJson(rows())), RangeError, "db");
});

Deno.test("a source may reuse a nested object, and its new promises and sources are found", async () => {
  const closed: number[] = [];
  function* rows() {
    const inner: Record<string, unknown> = {};
    for (let i = 0; i < 3; i++) {
      inner.promise = Promise.resolve(i);
      inner.dropped = new ReadableStream({ cancel: () => void closed.push(i) });
      yield { i, inner };
    }
  }
  const expected = [0, 1, 2].map((i) => ({ i, inner: { promise: i } }));
  assertEquals(JSON.parse(await textOf(streamJson(rows(), { replacer }))), expected);
  assertEquals(closed, [0, 1, 2]);

  function* failingRows() {
    const inner: Record<string, unknown> = { a: Promise.resolve(1) };
    yield { inner };
    Object.assign(inner, { a: pause(5), b: Promise.reject(new RangeError("db")) });
    yield { inner };
  }
  await assertRejects(() => textOf(streamJson(failingRows())), RangeError, "db");
});

Deno.test("a cycle through a cursor has its code and its path", async () => {
  const value = { self: undefined as unknown };
  value.self = (function* () {
    yield value;
  })();
  const error = await assertRejects(() => textOf(streamJson(value)), JsonEncodeError);
  assertEquals([error.code, error.path], ["cycle", "/self/0"]);
});

Deno.test("a failing body leaves no timer once it is cancelled", async () => {
  const { body } = jsonResponse([1, Symbol()], { stream: true });
  assertEquals(await timersAroundCancel(body!), [1, 0]);
});
