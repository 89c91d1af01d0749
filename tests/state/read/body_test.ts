import { assertEquals, assertRejects } from "@std/assert";
import { parseStateStream } from "../../../lib/state/mod.ts";
import { bytesOf } from "../../support/inputs.ts";
import { pause } from "../../support/pause.ts";
import { bodyOf, carriedByStream, type Promises, reasonOf } from "../../support/state.ts";

Deno.test("it resolves at the first line, and lets go of a body that goes on after the last", async () => {
  const slow = Promise.withResolvers(), state = await carriedByStream({ slow: slow.promise });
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

Deno.test("blank lines after the last part are not read for ever", async () => {
  const cancelled = Promise.withResolvers();
  let chunks = 0;
  const body = new ReadableStream({
    pull: (body) =>
      ++chunks > 9 ? cancelled.reject() : body.enqueue(bytesOf(chunks === 1 ? "[1,1]\n" : "\n")),
    cancel: cancelled.resolve,
  });
  assertEquals(await parseStateStream(body), 1);
  await cancelled.promise;
});

Deno.test("a mock of a body needs no working cancel", async () => {
  for (const more of [{}, { cancel() {} }]) {
    const chunks = [bytesOf("[1,2]\n")], read = () => Promise.resolve({ value: chunks.shift() });
    assertEquals(await parseStateStream({ getReader: () => ({ read, ...more }) } as never), 2);
    await pause(0);
  }
});
