/** State's two streams and their reader. The runner fails on an unhandled rejection. */

import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import {
  parseState,
  parseStateStream,
  stateScriptStream,
  streamState,
  stringifyState,
} from "../lib/state/mod.ts";
import { JsonEncodeError } from "../mod.ts";
import { graph, sameGraph, tags } from "./support/graphs.ts";
import { bytesOf, cut } from "./support/inputs.ts";
import { pause } from "./support/pause.ts";
import { run } from "./support/process.ts";
import { textOf } from "./support/writers.ts";

type Promises = Record<string, Promise<unknown>>;

const WITHHELD = "The server could not provide this value";
const never = () => new Promise(() => {});
const bodyOf = (...chunks: (string | Uint8Array)[]) =>
  ReadableStream.from(chunks.map((chunk) => typeof chunk === "string" ? bytesOf(chunk) : chunk));
const reasonOf = (promise: unknown) =>
  (promise as Promise<unknown>).then(() => "fulfilled", (error) => error.message ?? error);
const carried = async (data: unknown, options?: object) =>
  await parseStateStream(streamState(data, options)) as Promises;

Deno.test("each line is the text of an element", async () => {
  const data = () => ({ a: Promise.resolve(["<\n", Promise.reject(1)]), b: 1n });
  const elements = await Array.fromAsync(stateScriptStream(data(), { id: "s" }));
  const texts = elements.map((element) => element.replace(/<.*?>/g, "").trimEnd() + "\n");
  assertEquals(await textOf(streamState(data())), texts.join(""));
});

Deno.test("graphs arrive through promises, shared across lines, however the body is cut", async () => {
  for (let seed = 0; seed < 150; seed++) {
    const now = graph(seed), inner = graph(seed + 1000);
    const data = { now, later: Promise.resolve({ now, inner: Promise.resolve([inner, now]) }) };
    const bytes = await new Response(streamState(data, { tags })).bytes();
    const state = await parseStateStream(bodyOf(...cut(bytes, 1 + seed % 40)), {
      tags,
    }) as typeof data;
    const later = await state.later;
    sameGraph([state.now, later.now, await later.inner], [now, now, [inner, now]]);
  }
  assertEquals(await parseStateStream(bodyOf(stringifyState(1n))), 1n);
});

Deno.test("it resolves at the first line, and lets go of a body that goes on after the last", async () => {
  const slow = Promise.withResolvers(), state = await carried({ slow: slow.promise });
  slow.resolve(5);
  assertEquals(await state.slow, 5);
  const cancelled = Promise.withResolvers();
  const endless = new ReadableStream({
    pull: (body) => body.enqueue(bytesOf("[1,1]\n")),
    cancel: cancelled.resolve,
  });
  assertEquals(await parseStateStream(endless), 1);
  await cancelled.promise;
});

Deno.test("a bad body is a SyntaxError that names the cause, and leaves no promise pending", async () => {
  const first = '[1,{"a":["~","Promise"]},"~"]\n', cutCharacter = bytesOf('[1,"é').slice(0, -1);
  const bodies: [(string | Uint8Array)[], string][] = [
    [["\n<!doctype html>\n<h1>502</h1>"], "not state: Unexpected token '<'"],
    [['{"error":1}\n'], "not state"],
    [[cutCharacter], "ends inside a character"],
    [[Uint8Array.of(0xff, 10)], "not UTF-8"],
    [['[1,["~","Date","x"],"~",1,true]\n'], "Cannot read state"],
  ];
  for (const [chunks, cause] of bodies) {
    await assertRejects(() => parseStateStream(bodyOf(...chunks)), SyntaxError, cause);
    const { a } = await parseStateStream(bodyOf(first, ...chunks)) as Promises;
    await assertRejects(() => a!, SyntaxError, cause);
  }
  for (const body of [null, bodyOf(), bodyOf("\n")]) {
    await assertRejects(() => parseStateStream(body), SyntaxError, "empty");
  }
  await assertRejects(() => parseStateStream(bodyOf('[1,{"a":')), SyntaxError, "not state");
  for (const rest of ["", '[1,5,"~",1,tr']) {
    const { a } = await parseStateStream(bodyOf(first + rest)) as Promises;
    await assertRejects(() => a!, SyntaxError, "ended before");
  }
  const broken = new ReadableStream({
    start: (body) => body.enqueue(bytesOf(first)),
    pull: (body) => body.error(new RangeError("reset")),
  }, { highWaterMark: 0 });
  assertEquals(await reasonOf((await parseStateStream(broken) as Promises).a), "reset");
});

Deno.test("kinds refuses any other mark by name, and errors name what is wrong", async () => {
  const text = stringifyState([new Date(0), new Set([/x/])]);
  assertEquals(parseState(text, { kinds: ["Date", "Set", "RegExp"] }), parseState(text));
  assertThrows(
    () => parseState(text, { kinds: ["Date", "Set"] }),
    SyntaxError,
    '"RegExp": not in kinds',
  );
  await assertRejects(() => parseStateStream(bodyOf(text), { kinds: [] }), SyntaxError, '"Date"');
  assertThrows(() => parseState(text, { kinds: "Date" as never }), TypeError, '"kinds"');
  assertThrows(() => parseState(text, { tags: { D: {} } }), TypeError, "{ is, freeze, thaw }");
  assertThrows(() => parseState('{"a":1}'), SyntaxError, "the text is not state");
  for (const mark of ['"Date","x"', '"RegExp","(",""', '"Map",["~","undefined"]', '"Function"']) {
    assertThrows(
      () => parseState(`[1,["~",${mark}],"~"]`),
      SyntaxError,
      `mark ${mark.split(",")[0]}`,
    );
  }
});

Deno.test("a zoned time keeps its instant where the reader's time zone data differs", () => {
  const read = (text: string) =>
    parseState(`[1,["~","ZonedDateTime","${text}"],"~"]`) as Temporal.ZonedDateTime;
  const zoned = read("2027-01-15T06:00:00-09:00[America/Winnipeg]");
  assertEquals([String(zoned.toInstant()), zoned.timeZoneId], [
    "2027-01-15T15:00:00Z",
    "America/Winnipeg",
  ]);
  const old = Temporal.ZonedDateTime.from("1800-01-01T00:00[Europe/Paris]");
  assertEquals(read(String(old)).epochNanoseconds, old.epochNanoseconds);
});

Deno.test("an async onError is awaited, and one that fails or rejects again runs once", async () => {
  const rejected = () => ({ a: Promise.reject("why") });
  assertEquals(
    await reasonOf((await carried(rejected(), { onError: () => pause(2) })).a),
    WITHHELD,
  );
  assertEquals(
    await reasonOf(
      (await carried(rejected(), { on_error: (why: string) => pause(2).then(() => why) })).a,
    ),
    "why",
  );
  let calls = 0;
  const throwing = () => (calls++, Promise.reject(new RangeError("log")));
  const error = await assertRejects(
    () => textOf(stateScriptStream(rejected(), { id: "s", onError: throwing })),
    RangeError,
  );
  assertStringIncludes((error as unknown as { sent: string }).sent, WITHHELD);
  assertStringIncludes(
    await textOf(streamState(rejected(), { onError: () => (calls++, rejected()) })),
    WITHHELD,
  );
  assertEquals(calls, 2);
});

Deno.test("an abort rejects what is pending by way of onError, and ends the stream normally", async () => {
  const onError = (error: unknown) => (error as Error).name;
  const data = () => ({
    quick: Promise.resolve(1),
    slow: never(),
    late: pause(30).then(() => [Promise.reject(1)]),
  });
  const text = await textOf(streamState(data(), { signal: AbortSignal.timeout(10), onError }));
  const state = await parseStateStream(bodyOf(text)) as Promises;
  assertEquals(await Promise.all(Object.values(state).map(reasonOf)), [
    "fulfilled",
    "TimeoutError",
    "TimeoutError",
  ]);
  const elements = await Array.fromAsync(
    stateScriptStream(data(), { id: "s", signal: AbortSignal.abort() }),
  );
  assertEquals([elements.length, elements.at(-1)!.includes(WITHHELD)], [4, true]);
  await pause(40);
});

Deno.test("a failure's rejections get through a pipe before its error does", async () => {
  const stream = stateScriptStream({ bad: Promise.resolve(Symbol()), other: never() }, { id: "s" });
  const error = await assertRejects(
    () => textOf(stream.pipeThrough(new TextEncoderStream())),
    JsonEncodeError,
  );
  assertEquals((error as unknown as { sent: string }).sent.split(WITHHELD).length, 3);
});

Deno.test("a promise under a skipped key, or behind a bad option, does not reject unhandled", async () => {
  const late = () => pause(2).then(() => Promise.reject(new Error("late")));
  const data = [{ _a: late(), _b: [late()] }, new Map([["_c", late()]]), {
    toJSON: () => ({ _d: late() }),
  }];
  assertEquals(
    await textOf(streamState(data, { skipKeysQr: /^_/ })),
    '[1,[{},["~","Map"],{}],"~"]\n',
  );
  assertThrows(() => streamState([late()], { id: "s" } as never), TypeError, '"id"');
  await pause(10);
});

Deno.test("cancelled streams let go of their data, though their promise never settles", async () => {
  const program = `import { streamState } from "${import.meta.resolve("../lib/state/mod.ts")}";
    const shared = new Promise(() => {}), refs = [];
    for (let i = 0; i < 200; i++) {
      const data = { shared, rows: [{ i }] };
      refs.push(new WeakRef(data));
      await streamState(data, { onError: () => data }).cancel();
    }
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    console.log(refs.filter((ref) => ref.deref()).length, shared);`;
  const output = await run(Deno.execPath(), ["eval", "--v8-flags=--expose-gc", program]);
  assert(parseInt(output) <= 1, output);
});
