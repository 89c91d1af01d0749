/** What comes of extreme input. `deno task bench:limits` measures what it costs. */

import { assert, assertEquals, assertThrows } from "@std/assert";
import { builtinTypes, jsonDump } from "../dump.ts";
import { encodeJson, fromJson, JsonDecodeError, JsonXS, toJson } from "../mod.ts";
import { BACKENDS, decode, dump, encode, failure, refusal } from "./support/backends.ts";
import { REFUSED } from "./support/cases.ts";
import { cut, nested, parseChunks } from "./support/inputs.ts";
import { outcome } from "./support/outcome.ts";
import { run } from "./support/process.ts";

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

Deno.test("200,000 levels are a depth error, whatever maxDepth allows", () => {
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

Deno.test("a pattern that is first used where the stack ends gives a depth error too", async () => {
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
    const program = `import { fromJson, toJson } from "${import.meta.resolve("../mod.ts")}";
      import { jsonDump } from "${import.meta.resolve("../dump.ts")}";
      import { stringifyState } from "${import.meta.resolve("../lib/state/mod.ts")}";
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
});

Deno.test("a conversion that never ends is our own error", () => {
  class Itself {
    toJSON = () => [this];
  }
  class Fresh {
    toJSON = () => new Fresh();
  }
  class Wrapping {
    toJSON = () => [new Wrapping()];
  }
  for (
    const [value, code] of [[new Itself(), "cycle"], [new Fresh(), "depth"], [
      new Wrapping(),
      "depth",
    ]]
  ) {
    assertEquals(failure(() => encode(value, { convertBlessed: true }))[0], code);
    assertEquals(failure(() => toJson(value, { convertBlessed: true, maxDepth: 1e9 }))[0], code);
    assertEquals(failure(() => dump(value))[0], code);
  }
  const itself = () => itself, fresh = () => () => fresh();
  assertEquals(failure(() => dump(itself, { playCoderefs: true })), ["cycle", ""]);
  assertEquals(failure(() => dump(fresh, { playCoderefs: true })), ["depth", ""]);
});

Deno.test("a callback's own stack overflow passes through", () => {
  const toJSON = (): unknown => [toJSON()];
  assertThrows(() => toJson({ toJSON }, { convertBlessed: true }), RangeError, "call stack");
});

Deno.test("a huge run of brackets never reaches the engine's parser", async () => {
  const program = `import { fromJson } from "${import.meta.resolve("../mod.ts")}";
    for (const unit of ["[", '{"":', '["]]",']) {
      try { fromJson(unit.repeat(5e6) + 0 + (unit[0] === "[" ? "]" : "}").repeat(5e6)); }
      catch (error) { console.log(error.code); }
    }`;
  const args = ["eval", "--v8-flags=--max-old-space-size=128", program];
  assertEquals(await run(Deno.execPath(), args), "depth\n".repeat(3));
});

Deno.test("a text with millions of shallow brackets is read, whatever its strings hold", () => {
  const value = fromJson(`["${"[".repeat(600)}\\"",${"[[]],".repeat(700_000)}{}]`) as unknown[];
  assertEquals([value.length, value[1], value.at(-1)], [700_002, [[]], {}]);
});

Deno.test("a million-digit integer, a text over maxSize and an endless value are refused", () => {
  assertEquals(refusal(`[${"9".repeat(1e6)}]`), ["number", 1]);
  assertEquals(refusal(new Uint8Array(1e6).fill(0x5b), { maxSize: 1000 }), ["size", 0]);
  for (const start of ['"', "[", "1", "[/*"]) {
    const chunks = [start, ...Array(100).fill("1".repeat(1000))];
    assertEquals(parseChunks(chunks, { maxSize: 5000, relaxed: true }).error?.code, "size");
  }
});

Deno.test("a text too long for the engine is a size error", () => {
  const text = "x".repeat(2 ** 27);
  assertEquals(failure(() => toJson(Array(5).fill(text), { backend: "pure" })), ["size", ""]);
  assertEquals(failure(() => encodeJson(Array(5).fill(text), { pretty: true })), ["size", ""]);
  const bytes = new Uint8Array(2 ** 29).fill(0x20);
  assertEquals(assertThrows(() => fromJson(bytes), JsonDecodeError).code, "size");
});

Deno.test("with shrink, one string does not keep its document in memory", async () => {
  const program = `import { fromJson } from "${import.meta.resolve("../mod.ts")}";
    const read = (options) => fromJson('["a string that is a slice",1.0000000000000001,"' + "x".repeat(5e7) + '"]', options).slice(0, 2);
    const held = () => (gc(), Deno.memoryUsage().heapUsed + Deno.memoryUsage().external > 4e7);
    const kept = [read({ shrink: true }), read({ shrink: true, backend: "pure", allowBignum: true })];
    const withShrink = held();
    kept.push(read({ backend: "pure" }));
    console.log(JSON.stringify([withShrink, held(), kept.length]));`;
  const output = await run(Deno.execPath(), ["eval", "--v8-flags=--expose-gc", program]);
  assertEquals(JSON.parse(output), [false, true, 3]);
});

Deno.test("a coder is fully usable after any error", () => {
  const cycle: unknown[] = [{ b: 1n, a: "x" }];
  cycle.push(cycle);
  const throwing = Object.defineProperty({}, "a", { enumerable: true, get: () => fromJson("") });
  const coder = new JsonXS().pretty().canonical().maxDepth();
  const attempts = [
    ...[cycle, [1n, NaN], [1n, throwing], nested(200_000)].map((value) => () =>
      coder.encode(value)
    ),
    ...REFUSED.filter((row) => !row[4]).map(([text]) => () => coder.decode(text)),
    () => coder.incrParse("[1,}"),
  ];
  for (const attempt of attempts) {
    assert(outcome(attempt).error);
    coder.incrReset();
    assertEquals(coder.encode(coder.decode('{"b":[],"a":1}')), '{\n   "a" : 1,\n   "b" : []\n}\n');
    assertEquals(coder.incrParseAll("[1][2]"), [[1], [2]]);
  }
});
