/** No source stays open, and no promise goes unwatched. The runner fails on an unhandled rejection. */

import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { jsonResponse } from "../../../lib/http/mod.ts";
import { streamState } from "../../../lib/state/mod.ts";
import { cursorOf, Sources } from "../../../lib/stream/write/sources.ts";
import { JsonEncodeError, streamJson } from "../../../mod.ts";
import { ROOT } from "../../support/package.ts";
import { pause } from "../../support/pause.ts";
import { needs } from "../../support/scope.ts";
import { failing, later, watched } from "../../support/sources.ts";
import { streamed } from "../../support/streams.ts";
import { textOf } from "../../support/writers.ts";

Deno.test("it reads one chunk ahead at most, and a cancellation reaches every source", async () => {
  const closed: unknown[] = [];
  let rows = 0;
  async function* endless(name: string, make: () => unknown) {
    try {
      for (;;) yield make();
    } finally {
      await pause(5);
      closed.push(name);
    }
  }
  const unread = (name: string) =>
    new ReadableStream({ cancel: (why) => void closed.push(`${name} ${why}`) });
  const file = Readable.from([1]);
  const reader = streamJson({
    a: endless("outer", () => ({ inner: endless("inner", () => (rows++, "x".repeat(997))) })),
    b: unread("b"),
    c: pause(30).then(() => [unread("c")]),
    file,
    hidden: { stream: unread("hidden"), toJSON: () => 1 },
  }).getReader();
  await reader.read();
  await pause(5);
  assert(rows <= 67, `${rows} rows`);
  await reader.cancel("gone");
  await pause(40);
  assertEquals([closed.sort(), file.destroyed], [["b gone", "c gone", "inner", "outer"], true]);

  const waiting = streamJson([unread("waiting"), new Promise(() => {})]).getReader();
  await waiting.read();
  await waiting.cancel("gone");
  assertEquals(closed.at(-1), "waiting gone");
});

Deno.test("a failure errors the stream and closes the sources, and no rejection goes unhandled", async () => {
  let cancelled: unknown, seen = "";
  const value = {
    rows: later([1, pause(20)]),
    failed: pause(5).then(() => Promise.reject(new RangeError("db"))),
    other: [{ also: Promise.reject(new Error("unseen")) }],
    rest: new ReadableStream({ cancel: (why) => void (cancelled = why) }),
  };
  const error = await assertRejects(async () => {
    for await (const chunk of streamJson(value)) seen += new TextDecoder().decode(chunk);
  }, RangeError);
  assertEquals([seen, cancelled], ['{"rows":[1,null]', error]);
});

Deno.test("an abort closes every source and errors the stream, even one that nobody reads", async () => {
  for (const when of ["before", "unread", "waiting"]) {
    const controller = new AbortController(),
      { signal } = controller,
      reason = new RangeError("gone");
    if (when === "before") controller.abort(reason);
    const sources = [watched(), watched()];
    const body = jsonResponse([sources[0], failing(), Promise.resolve(sources[1])], {
      stream: true,
      signal,
    }).body!;
    const reading = when === "waiting" ? textOf(body).catch((error) => error) : undefined;
    await pause(5);
    controller.abort(reason);
    await pause(1);
    assertEquals(sources.map(({ isClosed }) => isClosed), [true, true]);
    assertStrictEquals(await (reading ?? textOf(body).catch((error) => error)), reason);
  }
  assertEquals(await textOf(streamJson([1], { signal: new AbortController().signal })), "[1]");
});

Deno.test(
  "an emitter that fails or speaks before its turn neither ends the process nor hangs",
  needs("read"),
  async () => {
    const missing = () => createReadStream(`${ROOT}missing`);
    class Report {
      constructor(readonly rows: unknown) {}
    }
    const makers = [
      missing,
      () => createInterface({ input: missing() }),
      () => Promise.resolve(missing()),
      () => new Report(missing()),
    ];
    for (const make of makers) {
      const value = { total: pause(30), rows: make() };
      await assertRejects(
        () => textOf(streamJson(value, { convertBlessedUniversally: true })),
        Error,
        "missing",
      );
    }
    const lines = createInterface({ input: Readable.from(["a\nb\n"]) });
    assertEquals(await textOf(streamJson([pause(20), lines])), '[null,["a","b"]]');
  },
);

Deno.test("promises behind a getter or under a skipped key are watched, and a skipped source is left open", async () => {
  const socket = watched();
  const value = [{ a: 1, hidden: { socket, late: failing() } }, { hidden: failing() }];
  assertEquals(await textOf(streamJson(value, { skipKeys: "hidden" })), '[{"a":1},{}]');
  const lazy = Object.defineProperty({}, "total", { enumerable: true, get: () => failing() });
  await assertRejects(() => textOf(streamJson([lazy])), RangeError, "db");
  await pause(5);
  assertEquals(socket.isClosed, false);
});

Deno.test("a source cannot be written twice, though a collection that makes iterators can", async () => {
  for (const once of [[1].values(), ReadableStream.from([1])]) {
    const error = await assertRejects(
      () => streamed({ a: once, b: [once] }),
      JsonEncodeError,
      "second time",
    );
    assertEquals(error.path, "/b/0");
  }
  const again = { [Symbol.asyncIterator]: () => ReadableStream.from([1]).values() };
  assertEquals(await streamed([again, again]), "[[1],[1]]");
});

Deno.test("a source that a replacer drops is closed, within an export as soon as its item ends", async () => {
  let closed = 0;
  const unread = () => new ReadableStream({ cancel: () => void closed++ });
  const replacer = (key: string, value: unknown) => key === "drop" ? undefined : value;
  async function* rows() {
    for (let i = 0; i < 3; i++) yield { drop: unread(), closed: await closed };
  }
  assertEquals(
    await streamed({ drop: unread(), rows: rows() }, { replacer }),
    '{"rows":[{"closed":0},{"closed":1},{"closed":2}]}',
  );
  assertEquals(closed, 4);
});

Deno.test("the source that is being read closes before the one that it came from", async () => {
  const closed: string[] = [];
  const source = (name: string, item?: unknown) =>
    new ReadableStream({
      start: (it) => item && it.enqueue(item),
      cancel: () => void closed.push(name),
    });
  const reader = streamJson(source("outer", [source("middle", source("inner"))])).getReader();
  await reader.read();
  await reader.cancel();
  assertEquals(closed, ["inner", "middle", "outer"]);
});

Deno.test("however a stream ends, it leaves no listener on its signal", async () => {
  const endings = [textOf, (stream: ReadableStream) => stream.cancel()];
  for (const write of [streamJson, streamState]) {
    for (const result of [1, Symbol()]) {
      for (const end of endings) {
        const listeners = new Set(),
          signal = {
            aborted: false,
            addEventListener: (_: string, listener: unknown) => listeners.add(listener),
            removeEventListener: (_: string, listener: unknown) => listeners.delete(listener),
          } as unknown as AbortSignal;
        const stream = write([pause(0).then(() => result)], { signal });
        assertEquals(listeners.size, 1);
        await end(stream).catch(() => {});
        await pause(1);
        assertEquals(listeners.size, 0);
      }
    }
  }
});

Deno.test("a source that has only one way to be closed is closed that way, once", async () => {
  const emitter = { on() {}, off() {}, emit() {} }, step = { value: "x".repeat(1000) };
  const ways: Record<string, (close: () => object) => [source: object, iterator?: object]> = {
    "its iterator's return": (close) => [{}, { return: close }],
    asyncDispose: (close) => [{ [Symbol.asyncDispose]: close }],
    destroy: (close) => [{ ...emitter, destroy: close }],
    close: (close) => [{ ...emitter, close }],
  };
  for (const [name, make] of Object.entries(ways)) {
    let closes = 0;
    const [own, iterator] = make(() => ({ done: ++closes }));
    const next = () => Promise.resolve(step);
    const reader = streamJson({ ...own, [Symbol.asyncIterator]: () => ({ next, ...iterator }) })
      .getReader();
    await reader.read();
    await reader.cancel();
    assertEquals([name, closes], [name, 1]);
  }
});

Deno.test("a body that fails sends an empty chunk first, only if it has sent no other", async () => {
  for (const [rows, emptyChunks] of [[[], 1], [["x".repeat(70_000)], 0]] as const) {
    const items = function* () {
      yield* rows;
      throw new Error("db");
    };
    const { body } = jsonResponse(items(), { stream: true, format: "lines" }), sizes: number[] = [];
    const sink = new WritableStream({ write: (chunk) => void sizes.push(chunk.length) });
    await assertRejects(() => body!.pipeTo(sink), Error, "db");
    assertEquals(sizes.filter((size) => size === 0).length, emptyChunks);
  }
});

Deno.test("what throws while the value is first searched fails the stream, not the call", async () => {
  const fail = (): never => {
    throw new Error("mine");
  };
  const tags = { Odd: { is: fail, freeze: fail } };
  const emitter = { on: fail, emit() {}, [Symbol.asyncIterator]: fail };
  for (const body of [streamJson([new Map()], { allowTags: true, tags }), streamJson([emitter])]) {
    await assertRejects(() => body.pipeTo(new WritableStream()), Error, "mine");
  }
});

/** An emitter that can be iterated, and records what is called on it. */
function emitter(methods: string[], iterate = () => ({ next: () => ({ done: true }) })) {
  const calls: string[] = [], listeners: ((error: unknown) => void)[] = [];
  const source = Object.fromEntries(
    methods.map((name) => [name, (_?: string, listener?: () => void) => {
      calls.push(name);
      if (listener) listeners.push(listener);
    }]),
  );
  return { source: { ...source, [Symbol.asyncIterator]: iterate }, calls, listeners };
}

Deno.test("only a source that has both on and emit is listened to and destroyed", async () => {
  for (const methods of [["on"], ["emit"], ["on", "emit"]]) {
    const { source, calls } = emitter([...methods, "destroy"]), sources = new Sources();
    sources.add(source);
    await sources.closeAll();
    await sources.close([source]);
    assertEquals(calls, methods.length === 2 ? ["on", "destroy"] : []);
  }
  assertEquals(cursorOf([]).close(undefined), undefined);
});

Deno.test("the first error of an emitter whose turn has not come is thrown at its turn", () => {
  const sources = new Sources(), { source, listeners } = emitter(["on", "emit"]);
  const broken = emitter(["on", "emit"], () => JSON.parse("")).source;
  sources.add(source);
  sources.add(broken);
  for (const message of ["first", "second"]) listeners[0]!(new RangeError(message));
  assertThrows(() => sources.begin(source), RangeError, "first");
  assertThrows(() => sources.begin(broken), SyntaxError);
});

Deno.test("two sources that share an iterator cannot both be written", async () => {
  const iterator = (async function* () {
      yield 1;
    })(),
    wrapper = () => ({ [Symbol.asyncIterator]: () => iterator });
  await assertRejects(() => streamed([wrapper(), wrapper()]), TypeError, "wanted a second time");
});

Deno.test("a cancellation waits for its sources to close, unless one of them is being awaited", async () => {
  for (const isAwaited of [false, true]) {
    const closing = Promise.withResolvers<void>(),
      source = new ReadableStream({ cancel: () => closing.promise });
    const reader = streamJson(source).getReader();
    if (isAwaited) await reader.read();
    const first = await Promise.race([
      reader.cancel().then(() => "cancelled"),
      pause(0).then(() => "waiting"),
    ]);
    closing.resolve();
    assertEquals(first, isAwaited ? "cancelled" : "waiting");
  }
});
