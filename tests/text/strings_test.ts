import { assert, assertEquals } from "@std/assert";
import { jsonDump } from "../../dump.ts";
import { ByteCollector, codePointLength, TextBuilder } from "../../lib/text/strings.ts";
import { decodePrefix, fromJson, toJson } from "../../mod.ts";
import { readChunks } from "../support/inputs.ts";
import { outcome } from "../support/outcome.ts";
import { run } from "../support/process.ts";
import { LONG } from "../support/scope.ts";
import { everyString } from "../support/strings.ts";

Deno.test("with shrink, one string does not keep its document in memory", LONG, async () => {
  const program = `import { fromJson } from "${import.meta.resolve("../../mod.ts")}";
    const read = (options) => fromJson('["a string that is a slice",1.0000000000000001,"' + "x".repeat(5e7) + '"]', options).slice(0, 2);
    const held = () => (gc(), Deno.memoryUsage().heapUsed + Deno.memoryUsage().external > 4e7);
    const kept = [read({ shrink: true }), read({ shrink: true, backend: "pure", allowBignum: true })];
    const withShrink = held();
    kept.push(read({ backend: "pure" }));
    console.log(JSON.stringify([withShrink, held(), kept.length]));`;
  const output = await run(Deno.execPath(), ["eval", "--v8-flags=--expose-gc", program]);
  assertEquals(JSON.parse(output), [false, true, 3]);
});

Deno.test("a length in code points is that of the string's iterator", () => {
  for (const text of everyString(["a", "\ud83d", "\ude00"], 5)) {
    assertEquals(codePointLength(text), [...text].length);
  }
});

Deno.test("a builder gives its pieces joined, however many and however long they are", () => {
  for (const length of [1, 33, 5000, 70_000]) {
    const pieces = Array.from({ length: 200_000 / length }, (_, i) => `${i % 10}`.repeat(length));
    const builder = new TextBuilder();
    for (const piece of pieces) builder.add(piece);
    assert(builder.toString() === pieces.join(""));
  }
});

Deno.test("a collector of bytes moves them only when their length has doubled", () => {
  const collector = new ByteCollector(), buffers = new Set();
  for (let i = 0; i < 1000; i++) {
    collector.add(Uint8Array.of(i));
    buffers.add(collector.bytes.buffer);
  }
  assertEquals(collector.bytes, new Uint8Array(1000).map((_, i) => i));
  assert(buffers.size <= 11);
});

Deno.test("no call leaves its text in RegExp.input, which would keep it in memory", () => {
  const text = '["kept😀é\\n</script>",0.12345678901234567890]', value = JSON.parse(text);
  const calls = [
    () => fromJson(text, { bigDecimals: "string" }),
    () => outcome(() => fromJson(text + "x")),
    () => decodePrefix(text),
    () => readChunks([text + text + text], {}),
    () => toJson(value, { ascii: true }),
    () => toJson(value, { backend: "pure" }),
    () => jsonDump(value),
    () => jsonDump(value[0]),
  ];
  assertEquals(calls.filter((call) => (call(), RegExp.input.includes("kept"))), []);
});
