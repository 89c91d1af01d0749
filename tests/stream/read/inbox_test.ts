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

Deno.test("an ordinary chunk is decoded where it lies, and a huge one in parts", () => {
  const decoded = (chunk: Uint8Array) =>
    callsOf(TextDecoder.prototype, "decode", () => segmentsOf([bytesOf("[1"), chunk])).slice(1);
  const ordinary = new Uint8Array(65_536).fill(0x20);
  assertEquals(decoded(ordinary).map(([bytes]) => bytes === ordinary), [true]);
  assertEquals(decoded(new Uint8Array(8e6).fill(0x20)).length > 1, true);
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
