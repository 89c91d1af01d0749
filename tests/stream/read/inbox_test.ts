import { assert, assertEquals } from "@std/assert";
import { Inbox } from "../../../lib/stream/read/inbox.ts";
import { callsOf } from "../../support/engine.ts";
import { bytesOf, cut, rawBytes } from "../../support/inputs.ts";

/** The segments for these chunks, taken after each chunk, or else only at the end. */
function segmentsOf(chunks: (string | Uint8Array)[], takesAtOnce = true) {
  const inbox = new Inbox(), segments: Record<string, unknown>[] = [];
  const takeAll = () => {
    for (let segment; (segment = inbox.take());) segments.push({ ...segment });
  };
  for (const chunk of chunks) {
    inbox.feed(chunk);
    if (takesAtOnce) takeAll();
  }
  inbox.end();
  takeAll();
  return segments;
}

Deno.test("segments come in order, with whole characters, and UTF-8 has its size", () => {
  const chunks = [
    bytesOf("[é"),
    rawBytes("\xc3"),
    "",
    rawBytes("\xa9"),
    "a\ud83d",
    "\ude00\ud83d",
    bytesOf("b"),
    "c\ud83d",
  ];
  const expected = [["[é", 3], ["é", 2], ["a"], ["😀"], ["\ud83d"], ["b", 1], ["c"], ["\ud83d"]];
  for (const takesAtOnce of [true, false]) {
    const segments = segmentsOf(chunks, takesAtOnce);
    assertEquals(segments.map(({ text, size }) => size ? [text, size] : [text]), expected);
  }
});

Deno.test("a chunk of up to 1 MiB is decoded where it lies, and a larger one is copied in parts", () => {
  for (const [length, parts] of [[2 ** 20, 1], [2 ** 20 + 1, 2], [2 ** 21, 2]] as const) {
    const chunk = new Uint8Array(length).fill(0x20);
    const decodes = callsOf(
      TextDecoder.prototype,
      "decode",
      () => segmentsOf([bytesOf("[1"), chunk]),
    ).slice(1);
    assertEquals(decodes.map(([bytes]) => bytes === chunk), Array(parts).fill(parts === 1));
  }
});

Deno.test("the queue lets go of what has been taken, in linear time", () => {
  const copied = (takesAtOnce: boolean) =>
    callsOf(Array.prototype, "slice", () => segmentsOf(Array(64).fill("a"), takesAtOnce)).flat();
  assertEquals([copied(true), copied(false)], [[], [32, 16, 8, 4, 2, 1]]);
});

Deno.test("a chunk with many bad bytes is decoded in linear time", () => {
  const decodes = callsOf(
    TextDecoder.prototype,
    "decode",
    () => segmentsOf([rawBytes("ab\xff".repeat(100))]),
  );
  assert(decodes.reduce((sum, [bytes]) => sum + (bytes as Uint8Array).length, 0) <= 600);
});

Deno.test("chunks that wait in the queue are not decoded out of step with those before them", () => {
  const inbox = new Inbox(), [first, ...others] = cut(bytesOf("[1,2,3,4,5]", "utf-16le"), 4, 3, 3);
  let text = "";
  for (const chunks of [[first!], others]) {
    chunks.forEach((chunk) => inbox.feed(chunk));
    for (let segment; (segment = inbox.take());) text += (segment as { text: string }).text;
  }
  assertEquals(text, "[1,2,3,4,5]");
});
