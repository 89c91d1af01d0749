/** The promises and the sources in a streamed value, under any timing. */

import { assert, assertEquals, assertRejects } from "@std/assert";
import { Encoder } from "../../../lib/encode/encoder.ts";
import { jsonResponse } from "../../../lib/http/mod.ts";
import { settingsWith } from "../../../lib/options/coder.ts";
import { PendingValues } from "../../../lib/stream/write/pending_values.ts";
import { JsonEncodeError, streamJson, toJson } from "../../../mod.ts";
import { holds } from "../../support/arbitraries.ts";
import { fc } from "../../support/fast_check.ts";
import { pause } from "../../support/pause.ts";
import { run } from "../../support/process.ts";
import { LONG } from "../../support/scope.ts";
import { build, plans, readAtPace } from "../../support/schedules.ts";
import { counting, times } from "../../support/shapes.ts";
import { later, watched } from "../../support/sources.ts";
import { timersAroundCancel } from "../../support/timers.ts";
import { CODERS, STATE_WRITERS, textOf, type Writer } from "../../support/writers.ts";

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

/** How many reactions each promise gets while `work` runs, for the promises that it makes. */
async function reactionsTo(work: (promised: (result?: unknown) => unknown) => Promise<unknown>) {
  let reactions = 0;
  // Each reaction asks a promise for its constructor, even one from `Promise.prototype.then`.
  const constructor = { get: () => (reactions++, Promise) };
  await work((result) =>
    Object.defineProperty(
      result ? pause(0).then(result as () => unknown) : new Promise(() => {}),
      "constructor",
      constructor,
    )
  );
  await pause(2);
  return reactions;
}

const WAYS_TO_DROP = [{ skipKeys: "dropped" }, { replacer }];

Deno.test("a pending promise that many rows share gets one reaction", async () => {
  const writers: [Writer, object][] = [
    ...WAYS_TO_DROP.map((options): [Writer, object] => [CODERS.streamJson!, options]),
    [STATE_WRITERS.streamState!, { skipKeys: "dropped" }],
    [CODERS.toJson!, { allowBlessed: true }],
  ];
  for (const [write, options] of writers) {
    const reactions = await reactionsTo(async (promised) => {
      const dropped = { user: promised() }, rows = times(50, (id) => ({ id, dropped }));
      await write(write === CODERS.streamJson ? later(rows) : rows, options);
    });
    assertEquals(reactions, 1, Deno.inspect(options));
  }
});

Deno.test("promises that lead to each other's rows get one reaction each", async () => {
  for (const options of WAYS_TO_DROP) {
    const reactions = await reactionsTo((promised) => {
      const users: object[] = times(100, (id) => ({
        dropped: [promised(() => [users[(id + 1) % 100], users[id * 7 % 100]])],
      }));
      return textOf(streamJson(later(users), options));
    });
    assertEquals(reactions, 100);
  }
});

Deno.test("a reused object of any width has its new promises handled and its new sources closed", async () => {
  type Row = Record<string, unknown>;
  const wide = (width: number): Row => Object.fromEntries(times(width, (i) => [`k${i}`, i]));
  const dropping = (key: string, value: unknown) => key === "gone" ? undefined : value;
  const rowsAround: [(reused: Row) => unknown, object][] = [
    [(reused) => reused, { replacer }],
    [(reused) => ({ ...wide(40), reused }), { replacer }],
    [(reused) => ({ gone: reused }), { replacer: dropping }],
    [(reused) => reused, { allowBlessed: true }],
    [(reused) => ({ reused }), { allowBlessed: true }],
  ];
  for (const width of [0, 40, 500]) {
    for (const [index, [rowAround, options]] of rowsAround.entries()) {
      const sources: { isClosed: boolean }[] = [], isDropped = index === 2;
      const rows = function* () {
        const reused = { ...wide(width), dropped: undefined as unknown };
        for (let id = 0; id < 12; id++) {
          // An object that is written must be searched even after rows that have brought nothing.
          const isQuiet = isDropped ? id > 2 && id < 9 : id < 9;
          if (!isQuiet) sources.push(watched());
          reused.dropped = isQuiet ? 0 : new Set([Promise.reject(new Error("db")), sources.at(-1)]);
          yield rowAround(reused);
        }
      };
      await textOf(streamJson(rows(), options));
      assertEquals(sources.filter(({ isClosed }) => !isClosed).length, 0, `${width}, ${index}`);
    }
  }
});

Deno.test("a dropped cache of promises, growing or full, is not searched for each row", async () => {
  async function work(count: number, size: number, options: object) {
    const counter = counting(), cache = Object.fromEntries(times(size, (i) => [i, pause(0)]));
    const dropped = counter.watch(cache);
    const rows = function* () {
      for (let id = 0; id < count; id++) {
        delete cache[id];
        cache[`user${id}`] = Promise.resolve();
        for (let i = 0; i < 20; i++) Object.assign(cache, { [`result ${id} ${i}`]: i });
        yield { id, dropped };
      }
    };
    await textOf(streamJson(rows(), options));
    await Promise.all(Object.values(cache));
    return counter.work;
  }
  for (const options of WAYS_TO_DROP) {
    for (const size of [0, 1000]) {
      const further = await work(600, size, options) - await work(200, size, options);
      assert(further < 400 * 20, `${further}`);
    }
  }
});

Deno.test("rows that link to each other under a skipped key cost in proportion to their number", async () => {
  async function work(count: number) {
    const counter = counting(), users = times(count, () => ({ friends: [] as object[] }));
    const watched = users.map((user) => counter.watch(user));
    users.forEach((user, i) => user.friends = [3, 7, 11].map((n) => watched[(i * n + 1) % count]!));
    await textOf(streamJson(users.values(), { skipKeys: "friends" }));
    return counter.work;
  }
  const [few, many] = [await work(500), await work(2000)];
  assert(many < 5 * few, `${few} and ${many}`);
});

Deno.test("what a map that becomes null holds is not searched for each row", async () => {
  class Cache extends Map<unknown, unknown> {}
  const ways: [object, (shared: object) => object][] = [
    [{}, (shared) => new Map([["list", shared]])],
    [{}, (shared) => new Set([[shared]])],
    [{ convertBlessedUniversally: true }, (shared) => new Map([[1, shared]])],
    [{ allowTags: true }, (shared) => new Cache([["list", shared]])],
  ];
  for (const [options, hold] of ways) {
    for (const large of [times(2000, String), { ...times(2000, (i) => i) }]) {
      const counter = counting(), shared = counter.watch(large);
      const rows = times(50, () => ({ held: hold(shared) })).values();
      const text = await textOf(streamJson(rows, { allowBlessed: true, ...options }));
      assertEquals(text, JSON.stringify(times(50, () => ({ held: null }))));
      assert(counter.work < 10 * 2000, `${counter.work}`);
    }
  }
});

Deno.test("a large shared object is passed over only if the options may keep it out of the output", () => {
  const searchedAgain = (options: object) =>
    Object.entries({
      Map: new Map(times(5000, (i) => [`${i}`, 0])),
      Set: new Set(Array(5000).keys()),
      Array: Array(5000).fill(0),
    })
      .filter(([, shared]) => {
        const pending = new PendingValues(new Encoder(settingsWith(options), "stream")),
          source = watched();
        pending.track(shared);
        if (shared instanceof Map) shared.set("0", source as never);
        else if (shared instanceof Set) shared.add(source as never);
        else shared.push(source);
        pending.track(shared);
        return !pending.sources.add(source);
      }).map(([name]) => name);
  const all = ["Map", "Set", "Array"], allowBlessed = true;
  const options = [{}, { allowBlessed }, { allowBlessed, allowTags: true }, {
    allowBlessed,
    convertBlessedUniversally: true,
  }, { replacer: () => {} }];
  assertEquals(options.map(searchedAgain), [all, ["Array"], all, all, []]);
});

Deno.test("a large map that is itself the row is searched each time, though it becomes null", async () => {
  const sources = times(3, () => watched()), row = new Map<number, unknown>(Array(5000).entries());
  const rows = sources.values().map((source) => row.set(0, source));
  assertEquals(await textOf(streamJson(rows, { allowBlessed: true })), "[null,null,null]");
  assertEquals(sources.map(({ isClosed }) => isClosed), [true, true, true]);
});

Deno.test("a pending promise that many streams meet gets one reaction", async () => {
  const writers: [Writer, object][] = [
    ...WAYS_TO_DROP.map((options): [Writer, object] => [CODERS.streamJson!, options]),
    [STATE_WRITERS.streamState!, { skipKeys: "dropped" }],
  ];
  for (const [write, options] of writers) {
    const reactions = await reactionsTo(async (promised) => {
      const dropped = { finished: promised() };
      for (let id = 0; id < 20; id++) await write({ id, dropped }, options);
    });
    assertEquals(reactions, 1, Deno.inspect(options));
  }
});

Deno.test("the result of a promise that many streams have met is still seen to", async () => {
  const { promise, resolve } = Promise.withResolvers(), source = watched(), again = watched();
  const value = { dropped: [promise] };
  for (const options of [...WAYS_TO_DROP, ...WAYS_TO_DROP].reverse()) {
    await textOf(streamJson(value, options));
  }
  const result = [source, Promise.reject(new Error("db"))];
  resolve(result);
  await pause(5);
  assertEquals([source.isClosed, again.isClosed], [true, false]);
  result.push(again);
  await textOf(streamJson(value, { replacer }));
  assertEquals(again.isClosed, true);
});

Deno.test("a source in an instance is closed only if the instance's fields are written", async () => {
  for (const convertBlessedUniversally of [false, true]) {
    const source = watched();
    await streamJson([
      new class {
        rows = source;
      }(),
    ], { convertBlessedUniversally }).cancel();
    assertEquals(source.isClosed, convertBlessedUniversally);
  }
});

Deno.test("a source that is found only while writing is closed when the stream stops", async () => {
  const waiting = Promise.withResolvers(), never = new Promise(() => {});
  const makers: [(source: unknown) => unknown, object][] = [
    [(source) => ({
      get rows() {
        return { first: never, source };
      },
    }), {}],
    [(source) => ({ [Symbol.iterator]() {}, toJSON: () => [[never], source] }), {
      format: "lines",
    }],
    // A library's promise is not watched from the start, so its result is found after the stop.
    [
      (source) => [{
        then: (resolve: (result: unknown) => void) => waiting.promise.then(() => resolve([source])),
      }],
      {},
    ],
  ];
  const sources = makers.map(() => watched());
  for (const [i, [make, options]] of makers.entries()) {
    const reader = streamJson(make(sources[i]), options).getReader();
    await reader.read();
    await reader.cancel();
  }
  waiting.resolve(0);
  await pause(0);
  assertEquals(sources.map(({ isClosed }) => isClosed), [true, true, true]);
});

Deno.test("each stream that is still at work searches a shared promise's result in its own way", async () => {
  const shared = Promise.withResolvers(), gate = Promise.withResolvers(), source = watched();
  const waiting = streamJson([gate.promise, shared.promise]);
  const skipping = [1, 2].map(() => textOf(streamJson(shared.promise, { skipKeys: "source" })));
  shared.resolve({ source });
  assertEquals([await Promise.all(skipping), source.isClosed], [["{}", "{}"], false]);
  await waiting.cancel();
  assertEquals(source.isClosed, true);
});

Deno.test("a later stream searches a shared promise's result, whether or not the first has ended", async () => {
  for (const hasEnded of [false, true]) {
    const shared = Promise.withResolvers(), gate = Promise.withResolvers(), source = watched();
    const value = [gate.promise, shared.promise];
    const first = streamJson(value, { skipKeys: "source" });
    if (hasEnded) await first.cancel();
    const second = streamJson(value);
    shared.resolve({ source });
    await pause(0);
    await Promise.all([first.cancel(), second.cancel()]);
    assertEquals(source.isClosed, true, `${hasEnded}`);
  }
});

Deno.test("a pending promise lets go of streams that have ended, even if they ran at once", async () => {
  const { promise, resolve } = Promise.withResolvers(), counter = counting();
  const streams = times(50, () => streamJson({ dropped: [promise] }, { replacer }));
  await Promise.all(streams.map((stream, i) => i % 2 ? textOf(stream) : stream.cancel()));
  resolve([counter.watch({ a: 1 })]);
  await pause(0);
  assert(counter.work > 0 && counter.work < 50, `${counter.work}`);
});

Deno.test("two streams of one feed keep nothing of a promise that has settled", LONG, async () => {
  const program = `import { streamJson } from "${import.meta.resolve("../../../mod.ts")}";
    const feeds = [new TransformStream(), new TransformStream()];
    const options = { replacer: (key, value) => key === "dropped" ? undefined : value };
    for (const { readable } of feeds) streamJson(readable, options).pipeTo(new WritableStream());
    const writers = feeds.map(({ writable }) => writable.getWriter());
    const send = (row) => Promise.all(writers.map((writer) => writer.write(row)));
    async function heldAfter(rows) {
      for (let id = 0; id < rows; id++) {
        const { promise, resolve, reject } = Promise.withResolvers();
        await send({ dropped: [promise] });
        // Both streams have met the promise by the time that they take the next row.
        await send(id);
        (id % 2 ? resolve : reject)(id);
      }
      return gc(), Deno.memoryUsage().heapUsed;
    }
    const before = await heldAfter(5000);
    console.log((await heldAfter(30_000) - before) / 30_000);`;
  const bytesForEachRow = await run(Deno.execPath(), ["eval", "--v8-flags=--expose-gc", program]);
  assert(parseFloat(bytesForEachRow) < 50, bytesForEachRow);
});
