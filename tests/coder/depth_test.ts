/** The limit on depth, in both directions. `deno task bench:limits` measures the cost. */

import { assertEquals, assertThrows } from "@std/assert";
import { builtinTypes, jsonDump } from "../../dump.ts";
import { fromJson, JsonDecodeError, toJson } from "../../mod.ts";
import { BACKENDS, decode, encode, failure, refusal } from "../support/backends.ts";
import { nested, parseChunks } from "../support/inputs.ts";
import { run } from "../support/process.ts";
import { LONG } from "../support/scope.ts";

/** `inner` inside `levels` of `wrap`. */
function wrapped(levels: number, wrap: (inner: unknown) => unknown): unknown {
  return Array.from({ length: levels }).reduce((inner) => wrap(inner), 0);
}

Deno.test("512 levels work by default, and 513 do not", () => {
  const text = encode(nested(512));
  assertEquals(encode(decode(text)), text);
  assertEquals(failure(() => encode(nested(513)))[0], "depth");
  assertEquals(refusal("[".repeat(513) + "]".repeat(513)), ["depth", 512]);
});

/**
 * Runs a program in which `wrapped` and the package's functions are known. It gets a new process
 * with no optimiser, so that the size of a frame does not depend on what has run before.
 */
function inNewProcess(program: string): Promise<string> {
  const head = `import { fromJson, JsonXS, toJson } from "${import.meta.resolve("../../mod.ts")}";
    import { jsonDump } from "${import.meta.resolve("../../dump.ts")}";
    import { parseState, stringifyState } from "${import.meta.resolve("../../lib/state/mod.ts")}";
    ${wrapped}`;
  return run(Deno.execPath(), ["eval", "--v8-flags=--no-opt,--no-maglev", head + program]);
}

Deno.test("the stack holds each depth that the manual states", LONG, async () => {
  const printed = await inNewProcess(`
    const wraps = [(a) => [a], (a) => ({ a }), (a) => new Set([a])];
    wraps.push(...wraps.slice(0, 2).map((wrap) => (a) => ({ toJSON: () => wrap(a) })));
    const levelsIn = (text) => text.split(/[[{]/).length - 1;
    for (const wrap of wraps) {
      for (const backend of ["pure", "auto"]) {
        const options = { maxDepth: 2000, allowTags: true, backend }, coder = new JsonXS(options);
        const text = toJson(wrapped(2000, wrap), options);
        const streamed = text.match(/.{1,99}/g).flatMap((chunk) => coder.incrParseAll(chunk));
        const again = [fromJson(text, options), ...streamed].map((value) => toJson(value, options));
        console.log(levelsIn(text), again.join() === text + "," + text);
      }
      const state = stringifyState(wrapped(512, wrap));
      console.log(levelsIn(state) - 1, stringifyState(parseState(state)) === state);
    }
    console.log(levelsIn(jsonDump(wrapped(2000, wraps[0]), { maxDepth: 2000 })));`);
  assertEquals(printed, "2000 true\n2000 true\n512 true\n".repeat(5) + "2000\n");
});

Deno.test("200,000 levels are a depth error, whatever maxDepth allows", LONG, () => {
  const value = nested(200_000), sets = wrapped(200_000, (inner) => new Set([inner]));
  const text = "[".repeat(200_000) + "]".repeat(200_000);
  for (const backend of BACKENDS) {
    for (const options of [{ backend }, { backend, maxDepth: 1e6 }]) {
      assertEquals(failure(() => toJson(value, options))[0], "depth");
      assertEquals(failure(() => toJson(sets, { ...options, allowTags: true }))[0], "depth");
      assertEquals(
        failure(() => jsonDump(sets, { ...options, handleUnknownTypes: builtinTypes }))[0],
        "depth",
      );
      assertEquals(assertThrows(() => fromJson(text, options), JsonDecodeError).code, "depth");
      assertEquals(parseChunks([text], options).error?.code, "depth");
    }
  }
});

Deno.test(
  "a pattern that is first used where the stack ends gives a depth error too",
  LONG,
  async () => {
    const calls = [
      "toJson(nest(levels, leaf), { maxDepth })",
      'toJson(nest(levels, leaf), { maxDepth, backend: "pure", skipKeysQr: /^(secret)+/ })',
      "toJson(nest(levels, leaf), { maxDepth, spaceAfter: true })",
      "jsonDump(nest(levels, leaf), { maxDepth })",
      "stringifyState(nest(levels, leaf), { maxDepth })",
      'fromJson("[".repeat(levels) + leaf + "]".repeat(levels), { maxDepth, json5: true })',
    ];
    for (const call of calls) {
      // Each needs a new process, in which no pattern is compiled yet.
      const program = `
      const maxDepth = 1e6, codes = new Set();
      const nest = (levels, leaf) =>
        Array.from({ length: levels }).reduce((inner) => [inner], leaf && { leaf });
      const fits = (levels, leaf) => {
        try { return ${call}, true; } catch (error) { codes.add(error.code ?? error.message); }
      };
      let levels = 2000;
      while (fits(levels, 0)) levels += 200;
      while (!fits(levels, "{é:'</script>'}")) levels -= 20;
      console.log(...codes);`;
      assertEquals(await inNewProcess(program), "depth\n", call);
    }
  },
);
