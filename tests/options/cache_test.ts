import { assertEquals } from "@std/assert";
import { inlineJson, jsonDump, jsonScriptTag } from "../../dump.ts";
import { jsonResponse, readJson } from "../../lib/http/mod.ts";
import { cacheByOptions } from "../../lib/options/cache.ts";
import { stringifyState } from "../../lib/state/mod.ts";
import { fromJson, type Reviver, streamJson, toJson } from "../../mod.ts";
import { textOf, type Writer } from "../support/writers.ts";

Deno.test("an options object is read afresh at every call, inherited options included", () => {
  const skipKeys = ["a"];
  const options = { skipKeys, sortKeys: false };
  assertEquals(jsonDump({ c: 1, b: 1, a: 1 }, options), '{"c":1,"b":1}');
  skipKeys.push("b");
  assertEquals(jsonDump({ c: 1, b: 1, a: 1 }, Object.create(options)), '{"c":1}');
  const limits = { indent: true, indentLength: 0, maxDepth: 0 };
  for (let i = 1; i < 300; i++) {
    Object.assign(limits, { indentLength: i % 16, maxDepth: i });
    assertEquals(toJson([1], limits), `[\n${" ".repeat(i % 16)}1\n]\n`);
  }
});

Deno.test("options that hold a list, a pattern or a function count as they are at each call", () => {
  const skipKeys = new Set(["a"]), value = { a: 1, b: 2, c: /x/ };
  assertEquals(inlineJson(value, { skipKeys }), '{"b":2}');
  assertEquals(inlineJson(value, { skipKeys: skipKeys.add("b") }), "{}");
  assertEquals([/a/, /A/, /A/i].map((skipKeysQr) => inlineJson({ a: 1 }, { skipKeysQr })), [
    "{}",
    '{"a":1}',
    "{}",
  ]);
  for (const text of ["1", "2"]) {
    assertEquals(inlineJson([/x/], { handleUnknownTypes: () => text }), `[${text}]`);
  }
  assertEquals(jsonScriptTag(0, { id: "a" }) === jsonScriptTag(0, { id: "b" }), false);
});

Deno.test("an option counts even if it is a getter of a class, or is not enumerable", () => {
  class Options {
    get skipKeys() {
      return ["a"];
    }
  }
  for (const options of [new Options(), Object.defineProperty({}, "skipKeys", { value: "a" })]) {
    for (const write of [toJson, jsonDump, inlineJson, stringifyState]) {
      write({}, {});
      assertEquals(write({ a: 1 }, options), write({}));
    }
  }
});

Deno.test("options behind a proxy that does not list them count, and for that call alone", async () => {
  const behindProxy = (hidden: object, listed = {}) =>
    new Proxy(listed, {
      has: (_, name) => name in listed || name in hidden,
      get: (_, name) => Reflect.get(name in listed ? listed : hidden, name),
    });
  const writers: Writer[] = [
    toJson,
    jsonDump,
    inlineJson,
    stringifyState,
    (value, options) => textOf(streamJson(value, options)),
    (value, options) => jsonResponse(value, options).text(),
  ];
  const hiding = [{ skipKeys: "a" }, { skip_keys: "a" }, { skipKeysQr: /a/ }, {
    skip_keys_qr: /a/,
  }];
  const value = { a: 1, b: "é" };
  for (const write of writers) {
    // The first call has no result in the cache, and the later ones have that of plain options.
    const unseen = { maxDepth: 77 };
    assertEquals(
      await write(value, behindProxy({ ascii: true }, unseen)),
      await write(value, { ascii: true }),
    );
    assertEquals(await write(value, unseen), await write(value));
    for (const hidden of [...hiding, { ascii: true }]) {
      assertEquals(await write(value, behindProxy(hidden)), await write(value, hidden));
    }
    for (const hidden of hiding) {
      assertEquals(await write(value, behindProxy(hidden, unseen)), await write({ b: "é" }));
    }
  }
  toJson(value, { maxDepth: 77 });
  assertEquals(toJson(value, behindProxy({ replacer: () => 0 }, { maxDepth: 77 })), "0");
});

/** A cache that says, for each call, whether it has had to resolve the options. */
function newCache(ignored?: string[]) {
  let resolved = 0;
  const resolve = cacheByOptions(() => ++resolved, { ignored });
  return (options: unknown) => resolved < resolve(options);
}

Deno.test("equal options are resolved once, and different ones each for themselves", () => {
  const [f, g] = [() => {}, () => {}];
  const sets = () => [
    undefined,
    ...[1, "1", null, undefined, f, g, /a/, /a/i, /b/].map((a) => ({ a })),
    ...[[], ["x"], ["x", "y"], new Set(["x"]), { x: f }, { x: g }, { y: f }, { x: { is: f } }].map((
      a,
    ) => ({ a })),
    { b: 1 },
    { a: 1, b: 1 },
  ];
  const isResolved = newCache();
  assertEquals(sets().filter((options) => !isResolved(options)), []);
  assertEquals(sets().filter(isResolved), []);
});

Deno.test("options that the cache cannot tell apart are resolved each time, and ignored ones never count", () => {
  const isResolved = newCache(["id"]);
  for (const options of [{ a: new Map() }, { a: { b: { c: {} } } }, Object.create({ a: 1 })]) {
    assertEquals([isResolved(options), isResolved(options)], [true, true]);
  }
  assertEquals([isResolved({ id: 1 }), isResolved({ id: 2 })], [true, false]);
});

Deno.test("the cache does not grow without end, and new functions do not empty it", () => {
  const isForgottenAfter = (others: unknown[]) => {
    const isResolved = newCache();
    for (const a of ["first", ...others, ...others]) isResolved({ a });
    return isResolved({ a: "first" });
  };
  const numbers = (count: number) => [...Array(count).keys()];
  const others = [numbers(50), numbers(1000), [numbers(50_000)], numbers(1000).map(() => () => {})];
  assertEquals(others.map(isForgottenAfter), [false, true, true, false]);
});

Deno.test("a callback that is written in the call is the one that runs, and resolves nothing again", async () => {
  for (const n of [1, 2, 3]) {
    const replacer = (key: string, value: unknown) => key ? n : value;
    const options = { convertBlessedUniversally: true, replacer }, expected = `[${n}]`;
    assertEquals(toJson(Uint8Array.of(0), options), expected);
    assertEquals(await textOf(streamJson([0], options)), expected);
    assertEquals(await jsonResponse([0], options).text(), expected);
    // Only some of the revivers need the text of each value.
    const reviver: Reviver = n === 2 ? (key, value, { source }) => key ? source : value : replacer;
    assertEquals(fromJson("[0.0]", { reviver }), [n === 2 ? "0.0" : n]);
    assertEquals(await readJson(new Response("[0.0]"), { reviver }), [n === 2 ? "0.0" : n]);
  }
  let resolved = 0;
  const late = { name: "a", bind: (_: unknown, callback: () => unknown) => callback() };
  const resolve = cacheByOptions<unknown>(() => ++resolved, { late });
  assertEquals([["x", "y"].map((it) => resolve({ a: () => it, b: 1 })), resolved], [["x", "y"], 1]);
});

Deno.test("options beside a callback count as they read, whatever a proxy's descriptors say", () => {
  const given = { skipKeys: "a", maxDepth: 76, replacer: (_: string, value: unknown) => value };
  const unwrapping = new Proxy({ ...given, skipKeys: { ref: "a" } }, {
    get: (_, name) => Reflect.get(given, name),
  });
  assertEquals([toJson({ a: 1 }, unwrapping as never), toJson({ a: 1 }, given)], ["{}", "{}"]);
});
