/** The writing of state's two streams. The runner fails on an unhandled rejection. */

import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import {
  parseStateStream,
  stateScriptStream,
  stateScriptTag,
  streamState,
  stringifyState,
} from "../../../lib/state/mod.ts";
import { JsonEncodeError } from "../../../mod.ts";
import { failure } from "../../support/backends.ts";
import { Boxed, graph, sameGraph, tags } from "../../support/graphs.ts";
import { cut } from "../../support/inputs.ts";
import { pause } from "../../support/pause.ts";
import { run } from "../../support/process.ts";
import { needs, scaled } from "../../support/scope.ts";
import { bodyOf, carriedByStream, type Promises, reasonOf } from "../../support/state.ts";
import { textOf } from "../../support/writers.ts";

const shared = { a: 1 };

const WITHHELD = "The server could not provide this value";

const never = () => new Promise(() => {});

Deno.test("a stream gives its first chunk at once, then an element for each promise as it settles", async () => {
  const slow = Promise.withResolvers(), inner = Promise.reject(new Error("secret"));
  const data = {
    shared,
    slow: slow.promise,
    again: slow.promise,
    quick: Promise.resolve([shared, inner]),
  };
  const reader = stateScriptStream(data, { id: "s" }).getReader();
  const next = async () => (await reader.read()).value;
  const part = (text: string) =>
    `<script type="application/json" data-state-of="s">${text}\n</script>`;
  assertEquals(
    await next(),
    '<script type="application/json" id="s">[1,{"shared":{"a":1},"slow":["~:qtazr6","Promise"],"again":["~:qtazr6","ref",2],"quick":["~:qtazr6","Promise"]},"~:qtazr6"]</script>',
  );
  assertEquals(
    await next(),
    part('[1,[["~:qtazr6","ref",1],["~:qtazr6","Promise"]],"~:qtazr6",3,true]'),
  );
  assertEquals(
    await next(),
    part('[1,["~","Error","Error","Error","The server could not provide this value"],"~",5,false]'),
  );
  slow.resolve(["~"]);
  assertEquals([await next(), await next()], [part('[1,["~"],"~1",2,true]'), undefined]);
  assertEquals(await Array.fromAsync(stateScriptStream(1n, { id: "s" })), [
    stateScriptTag(1n, { id: "s" }),
  ]);
});

Deno.test("onError chooses what a rejection sends", async () => {
  const sent = async (onError: (error: unknown) => unknown) =>
    (await Array.fromAsync(stateScriptStream(Promise.reject("why"), { id: "s", onError })))[1]!;
  assertStringIncludes(await sent((error) => ({ error })), '{"error":"why"}');
  assertStringIncludes(await sent(() => {}), "could not provide");
  await assertRejects(() => sent(() => JSON.parse("")), SyntaxError);
});

// The test runner fails on an unhandled rejection.
Deno.test("no rejection goes unhandled after a failure or a cancellation", async () => {
  const rejecting = () => pause(5).then(() => Promise.reject(new Error("late")));
  const nesting = () => pause(5).then(() => new Map([[1, { deeper: rejecting() }]]));
  const bad = () => [rejecting(), Symbol(), rejecting(), new Boxed(rejecting()), nesting()];
  assertEquals(failure(() => stateScriptStream(bad(), { id: "s" })), ["unknown", "/1"]);

  const seen: string[] = [];
  const failing = stateScriptStream({ a: Promise.resolve(bad()), b: nesting() }, { id: "s" });
  await pause(5);
  const error = await assertRejects(async () => {
    for await (const chunk of failing) seen.push(chunk);
  }, JsonEncodeError);
  assertEquals(error.path, "/a/1");
  assertEquals(seen.slice(1, 3).map((chunk) => /(\d),false]/.exec(chunk)![1]), ["1", "2"]);

  await stateScriptStream([rejecting(), nesting()], { id: "s" }).cancel();
  for (let i = 0; i < 4; i++) await pause(5);
});

Deno.test("each line is the text of an element", async () => {
  const data = () => ({ a: Promise.resolve(["<\n", Promise.reject(1)]), b: 1n });
  const elements = await Array.fromAsync(stateScriptStream(data(), { id: "s" }));
  const texts = elements.map((element) => element.replace(/<.*?>/g, "").trimEnd() + "\n");
  assertEquals(await textOf(streamState(data())), texts.join(""));
});

Deno.test("graphs arrive through promises, shared across lines, however the body is cut", async () => {
  for (let seed = 0; seed < scaled(150); seed++) {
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

Deno.test("an async onError is awaited, and one that fails or rejects again runs once", async () => {
  const rejected = () => ({ a: Promise.reject("why") });
  assertEquals(
    await reasonOf((await carriedByStream(rejected(), { onError: () => pause(2) })).a),
    WITHHELD,
  );
  assertEquals(
    await reasonOf(
      (await carriedByStream(rejected(), { on_error: (why: string) => pause(2).then(() => why) }))
        .a,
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

Deno.test(
  "cancelled streams let go of their data, though their promise never settles",
  needs("run"),
  async () => {
    const program = `import { streamState } from "${
      import.meta.resolve("../../../lib/state/mod.ts")
    }";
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
  },
);

Deno.test("onError is called once for a promise, whatever else happens while it is at work", async () => {
  for (const settle of ["resolve", "reject"] as const) {
    const late = Promise.withResolvers(),
      answer = Promise.withResolvers(),
      abort = new AbortController();
    const reasons: unknown[] = [],
      onError = (reason: unknown) => (reasons.push(reason), answer.promise);
    const early = Promise.reject("early"),
      stream = streamState([early, late.promise], { onError, signal: abort.signal });
    await pause(0);
    abort.abort("abort");
    late[settle]("late");
    await pause(0);
    answer.resolve("sent");
    const [, ...parts] = (await textOf(stream)).trim().split("\n");
    assertEquals([reasons, parts], [
      ["early", "abort"],
      [1, 2].map((n) => `[1,"sent","~",${n},false]`),
    ]);
  }
});

Deno.test("what onError gives after a cancellation is not written, and what it throws is dropped", async () => {
  for (const settle of ["resolve", "reject"] as const) {
    let conversions = 0;
    const answer = Promise.withResolvers(), onError = () => answer.promise;
    const stream = streamState(Promise.reject(), { onError });
    await pause(0);
    await stream.cancel();
    answer[settle]({ toJSON: () => conversions++ });
    await pause(0);
    assertEquals(conversions, 0);
  }
});

Deno.test("a promise inside a result goes to onError as one in the state does", async () => {
  const stream = streamState(Promise.resolve([Promise.reject("reason")]), {
    onError: (reason) => reason,
  });
  assertStringIncludes(await textOf(stream), '[1,"reason","~",2,false]');
});

Deno.test("a stream that has failed keeps its chunks until a slow reader has had them", async () => {
  const reader = streamState([Promise.resolve(() => {})]).getReader();
  for (const expected of ["Promise", "could not provide"]) {
    await pause(15);
    assertStringIncludes(new TextDecoder().decode((await reader.read()).value), expected);
  }
  await assertRejects(() => reader.read(), TypeError, "a function cannot travel");
});

Deno.test("a promise under a skipped key of an error does not reject unhandled", async () => {
  const error = new Error("a", { cause: Promise.reject(new Error("unhandled")) });
  const text = await textOf(streamState(error, { skipKeys: "cause" }));
  await pause(0);
  assertEquals(text, '[1,["~","Error","Error","Error","a"],"~"]\n');
});

Deno.test("a stream that fails while it writes its last part still ends in the error", async () => {
  const abort = new AbortController(), last = Promise.resolve({ toJSON: () => abort.abort() });
  const onError = () => {
    throw new RangeError("from onError");
  };
  const stream = streamState(last, { signal: abort.signal, onError });
  await assertRejects(() => textOf(stream), RangeError, "from onError");
});
