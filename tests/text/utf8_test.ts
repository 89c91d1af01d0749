import { assertEquals } from "@std/assert";
import { codePointLength } from "../../lib/text/strings.ts";
import { exceedsSize, toUtf8, utf8Length } from "../../lib/text/utf8.ts";
import { encodeJson } from "../../mod.ts";
import { callsOf, withProperty } from "../support/engine.ts";
import { run } from "../support/process.ts";
import { needs } from "../support/scope.ts";

Deno.test("short and long texts have the length that TextEncoder gives them", () => {
  const edges = [
    0,
    0x7f,
    0x80,
    0x7ff,
    0x800,
    0xd7ff,
    0xd800,
    0xdfff,
    0xe000,
    0xffff,
    0x10000,
    0x10ffff,
  ];
  for (const a of edges) {
    for (const b of edges) {
      for (const count of a === b ? [1, 16, 17, 40_000] : [1]) {
        const text = String.fromCodePoint(a, b).repeat(count),
          bytes = new TextEncoder().encode(text);
        assertEquals([utf8Length(text), toUtf8(text).length], [bytes.length, bytes.length]);
        assertEquals([bytes.length, bytes.length - 1].map((limit) => exceedsSize(text, limit)), [
          false,
          true,
        ]);
        assertEquals(codePointLength(text), [...text].length);
        for (const backend of ["auto", "pure"] as const) {
          const json = new TextEncoder().encode(JSON.stringify([text.slice(0, 99)]));
          assertEquals(encodeJson([text.slice(0, 99)], { backend }), json);
        }
      }
    }
  }
});

Deno.test(
  "with no TextEncoder, only a call that needs bytes throws",
  needs("run", "read"),
  async () => {
    const program = `
    for (const name of ["TextEncoder", "TextDecoder", "TransformStream", "ReadableStream"]) {
      delete globalThis[name];
    }
    const load = (path) => import(new URL(path, ${JSON.stringify(import.meta.url)}));
    const coder = await load("../../mod.ts"), { jsonDump } = await load("../../dump.ts");
    const state = await load("../../lib/state/mod.ts");
    await load("../../lib/http/mod.ts");
    const value = { text: "é😀".repeat(40), id: 2n ** 64n };
    console.log(JSON.stringify([
      () => coder.fromJson(coder.toJson(value, { pretty: true }), { maxSize: 400 }).text,
      () => eval("(" + jsonDump(value, { pretty: true, singleQuote: true }) + ")").text,
      () => state.parseState(state.stringifyState(value)).text,
      () => coder.fromJson(coder.toJson(value), { maxSize: 200 }),
      () => coder.encodeJson(value),
    ].map((call) => {
      try {
        return call() === value.text;
      } catch (error) {
        return error.code ?? error.message;
      }
    })));`;
    assertEquals(JSON.parse(await run(Deno.execPath(), ["eval", program])), [
      true,
      true,
      true,
      "size",
      "TextEncoder is not defined",
    ]);
  },
);

/** How many calls of `TextEncoder` and `TextDecoder` are made. */
function callsOfCoders(work: () => void): number {
  const { prototype } = TextDecoder;
  let decodes = 0;
  const encodes = callsOf(TextEncoder.prototype, "encodeInto", () => {
    decodes = callsOf(prototype, "decode", work).length;
  });
  return encodes.length + decodes;
}

Deno.test("text is read and measured on a host that lacks either coder", async () => {
  // This is a second copy of the module, which has not seen the coders yet.
  const bare = await import("../../lib/text/utf8.ts?bare");
  const text = "é日\n😀".repeat(20), bytes = new TextEncoder().encode(text);
  for (const name of ["TextEncoder", "TextDecoder"]) {
    const calls = callsOfCoders(() =>
      withProperty(globalThis, name, { value: undefined }, () => {
        assertEquals([bare.fromValidUtf8(bytes), bare.utf8Length(text)], [text, bytes.length]);
      })
    );
    assertEquals(calls, 0);
  }
});
