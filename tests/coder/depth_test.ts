/** The limit on depth, in both directions. `deno task bench:limits` measures the cost. */

import { assertEquals, assertThrows } from "@std/assert";
import { builtinTypes, jsonDump } from "../../dump.ts";
import { fromJson, JsonDecodeError, toJson } from "../../mod.ts";
import { BACKENDS, decode, dump, encode, failure, refusal } from "../support/backends.ts";
import { cut, nested, parseChunks } from "../support/inputs.ts";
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

Deno.test("2,000 levels work when allowed, through tags and toJSON too", () => {
  const options = { maxDepth: 2000, allowTags: true, convertBlessed: true };
  const sets = wrapped(2000, (inner) => new Set([inner]));
  const converted = [(a: unknown) => [a], (a: unknown) => ({ a })].map((wrap) =>
    wrapped(2000, (inner) => ({ toJSON: () => wrap(inner) }))
  );
  for (const value of [nested(2000), sets, ...converted]) {
    for (const backend of BACKENDS) {
      const text = toJson(value, { ...options, backend });
      assertEquals(text.split(/[[{]/).length, 2001);
      assertEquals(toJson(fromJson(text, { ...options, backend }), options), text);
      assertEquals(toJson(parseChunks(cut(text, 99), options).values[0], options), text);
    }
  }
  assertEquals(dump(nested(2000), { maxDepth: 2000 }), encode(nested(2000), options));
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
      // Each needs a new process, in which no pattern is compiled and frames keep their size.
      const program = `import { fromJson, toJson } from "${import.meta.resolve("../../mod.ts")}";
      import { jsonDump } from "${import.meta.resolve("../../dump.ts")}";
      import { stringifyState } from "${import.meta.resolve("../../lib/state/mod.ts")}";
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
      const args = ["eval", "--v8-flags=--no-opt,--no-maglev", program];
      assertEquals(await run(Deno.execPath(), args), "depth\n", call);
    }
  },
);
