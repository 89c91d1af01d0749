/** `JsonDecodeStream` beside a plain `TransformStream` that decodes the same values. */

import { assert, assertEquals, assertRejects } from "@std/assert";
import { JsonDecodeError, JsonDecodeStream, JsonXS } from "../../../mod.ts";
import { pause } from "../../support/pause.ts";
import { LONG } from "../../support/scope.ts";
import { decoded } from "../../support/streams.ts";

/** It adds every value that it queues to `queued`. */
function plain(queued: unknown[]) {
  const coder = new JsonXS();
  const give = (value: unknown, output: TransformStreamDefaultController) => {
    output.enqueue(value);
    queued.push(value);
  };
  return new TransformStream<string, unknown>({
    transform(chunk, output) {
      coder.incrFeed(chunk);
      for (let value; (value = coder.incrParse()) !== undefined;) give(value, output);
    },
    flush: (output) => coder.incrEnd().forEach((value) => give(value, output)),
  });
}

const STEPS = ["read", "[1]", "[1][2]", "3", "[", "x", "close", "abort", "cancel"];

/** How each step has settled when all are done, and then how both sides have. */
async function play(stream: TransformStream<string, unknown>, steps: string[]) {
  const reader = stream.readable.getReader(), writer = stream.writable.getWriter();
  const states: unknown[] = [];
  const watch = (promise: Promise<unknown>) => {
    const index = states.push("pending") - 1;
    promise.then(
      (value) => states[index] = { value },
      (error) => states[index] = error.name ?? error,
    );
  };
  watch(reader.closed);
  watch(writer.closed);
  for (const step of steps) {
    if (step === "read") watch(reader.read());
    else if (step === "close") watch(writer.close());
    else if (step === "abort") watch(writer.abort("aborted"));
    else if (step === "cancel") watch(reader.cancel("cancelled"));
    else watch(writer.write(step));
    await pause(0);
  }
  return states;
}

function* scripts(length: number): Generator<string[]> {
  if (length === 0) return yield [];
  for (const start of scripts(length - 1)) for (const step of STEPS) yield [...start, step];
}

/** Every series of this many steps must settle alike, but for values kept through a fault. */
async function checkSeries(length: number) {
  let kept = 0;
  await Promise.all([...scripts(length)].map(async (steps) => {
    const queued: unknown[] = [];
    const [ours, theirs] = await Promise.all([
      play(new JsonDecodeStream(), steps),
      play(plain(queued), steps),
    ]);
    const read = theirs.filter((state) =>
      (state as { value?: { done: boolean } }).value?.done === false
    );
    const failed = typeof theirs[0] === "string" && theirs[0] !== "pending";
    if (!failed || read.length === queued.length) {
      return assertEquals(ours, theirs, steps.join(" "));
    }
    // The plain stream has discarded a value, so only the writing side can be alike.
    const writing = (states: unknown[]) =>
      states.filter((_, i) => i > 0 && !["read", "cancel"].includes(steps[i - 2]!));
    assertEquals(writing(ours), writing(theirs), steps.join(" "));
    kept++;
  }));
  assert(kept > 0);
}

Deno.test("every series of three steps settles as on a plain stream", () => checkSeries(3));

Deno.test("every series of four steps settles as on a plain stream", LONG, () => checkSeries(4));

Deno.test("a value that is unread at an abort is still delivered, and then the reason", async () => {
  const states = await play(new JsonDecodeStream(), ["read", "[1][2]", "abort", "read", "read"]);
  assertEquals(states.slice(-2), [{ value: { done: false, value: [2] } }, "aborted"]);
});

Deno.test("a pipe rejects for a cut-off input, and its abort signal cancels its source", async () => {
  const cutOff = new JsonDecodeStream(), seen: unknown[] = [];
  const reading = cutOff.readable.pipeTo(new WritableStream({ write: (v) => void seen.push(v) }));
  await assertRejects(
    () => ReadableStream.from(["[1] [2"]).pipeTo(cutOff.writable),
    JsonDecodeError,
  );
  await assertRejects(() => reading, JsonDecodeError);
  assertEquals(seen, [[1]]);

  const { promise, resolve } = Promise.withResolvers(), control = new AbortController();
  const source = new ReadableStream({ start: (body) => body.enqueue("[1]"), cancel: resolve });
  await source.pipeThrough(new JsonDecodeStream(), control).getReader().read();
  control.abort("enough");
  assertEquals(await promise, "enough");
});

Deno.test("a huge chunk is decoded as it is read, up to its end, its fault or a cancellation", async () => {
  const count = 3 * 16_384;
  for (const tail of ["", "1", "x", "["]) {
    const seen: unknown[] = [], stream = new JsonDecodeStream();
    const [written, read] = await Promise.allSettled([
      ReadableStream.from(["0 ".repeat(count) + tail]).pipeTo(stream.writable),
      stream.readable.pipeTo(new WritableStream({ write: (value) => void seen.push(value) })),
    ]);
    const status = /[x[]/.test(tail) ? "rejected" : "fulfilled";
    assertEquals([written.status, read.status, seen.length], [
      status,
      status,
      count + +(tail === "1"),
    ]);
  }
  let decoded = 0;
  const stream = new JsonDecodeStream({ filterJsonObject: () => ++decoded });
  const states = await play(stream, ["read", "{}".repeat(count), "close", "cancel"]);
  assertEquals([decoded, states.includes("pending")], [16_384, false]);
});

Deno.test("a fault after a full batch of values stops the writer too", async () => {
  const { readable, writable } = new JsonDecodeStream(),
    writer = writable.getWriter(),
    values: unknown[] = [];
  writer.write("0 ".repeat(16_384) + "@");
  await assertRejects(async () => {
    for await (const value of readable) values.push(value);
  }, JsonDecodeError);
  assertEquals(values.length, 16_384);
  await assertRejects(() => writer.closed, JsonDecodeError);
});

Deno.test("a stream goes on after a chunk that has exactly one batch of values", async () => {
  const values = await Array.fromAsync(decoded(["0 ".repeat(16_384), "1 ", "2"]));
  assertEquals([values.length, values.slice(-2)], [16_386, [1, 2]]);
});

Deno.test("the stream's two sides are listed, as they are by any other pair", () => {
  assertEquals(Object.keys({ ...new JsonDecodeStream() }), ["readable", "writable"]);
});

Deno.test("onError need not return anything", async () => {
  const values = decoded(["x\n1\n"], { format: "lines", onError() {} });
  assertEquals(await Array.fromAsync(values), [1]);
});
