import { assertEquals } from "@std/assert";
import { inlineJson, jsonDump, jsonScriptTag } from "../../dump.ts";
import { stringifyState } from "../../lib/state/mod.ts";
import { toJson } from "../../mod.ts";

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
