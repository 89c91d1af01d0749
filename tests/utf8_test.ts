import { assertEquals } from "@std/assert";
import { utf8Length } from "../lib/utf8.ts";
import * as any from "./support/arbitraries.ts";
import { fc } from "./support/npm.ts";
import { run } from "./support/process.ts";
import { needs } from "./support/scope.ts";

Deno.test("short and long texts have the length that TextEncoder gives them", async () => {
  await any.holds(fc.property(any.text, fc.nat(9), (text, count) => {
    const whole = text.repeat(count);
    assertEquals(utf8Length(whole), new TextEncoder().encode(whole).length);
  }));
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
    const coder = await load("../mod.ts"), { jsonDump } = await load("../dump.ts");
    const state = await load("../lib/state/mod.ts");
    await load("../lib/http/mod.ts");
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
