import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { jsonResponse, readJson } from "../../lib/http/mod.ts";
import { DEFAULTS } from "../../lib/options/coder.ts";
import { fromJson, JsonXS, toJson } from "../../mod.ts";
import { REFUSED } from "../support/cases.ts";
import { bytesOf, nested } from "../support/inputs.ts";
import { outcome } from "../support/outcome.ts";

Deno.test("every flag has a chainable method and a getter", () => {
  const flags = Object.keys(DEFAULTS).filter((name) =>
    typeof DEFAULTS[name as "ascii"] === "boolean"
  );
  for (const name of flags as "ascii"[]) {
    const coder = new JsonXS();
    const set = (...enable: (0 | 1)[]) =>
      (coder[name] as (...args: unknown[]) => unknown)(...enable);
    const getter = `get${name[0]!.toUpperCase()}${name.slice(1)}` as "getAscii";
    assertEquals(coder[getter](), /^allow(Nonref|Dupkeys|ProtoKeys)$/.test(name), name);
    assertStrictEquals(set(0), coder);
    assertEquals([coder[getter](), coder.property(name)], [false, false], name);
    set();
    assertEquals([coder[getter](), coder.property(name)], [true, true], name);
  }
});

Deno.test("limits and choices have methods, getters and JSON::XS's defaults", () => {
  const coder = new JsonXS();
  const read = () => [
    coder.getMaxDepth(),
    coder.getMaxSize(),
    coder.getIndentLength(),
    coder.getBigIntegers(),
    coder.getBackend(),
  ];
  assertEquals(read(), [512, 0, 3, "bigint", "auto"]);
  coder.maxDepth(1).maxSize(2).indentLength(4).bigIntegers("string").backend("pure");
  assertEquals(read(), [1, 2, 4, "string", "pure"]);
  coder.maxDepth().maxSize().indentLength().bigIntegers().backend();
  assertEquals(read(), [2 ** 31, 0, 3, "bigint", "auto"]);
});

Deno.test("callbacks are removed by leaving them out", () => {
  const coder = new JsonXS().sortBy(() => -1).filterJsonObject(() => 1).filterJsonSingleKeyObject(
    "a",
    () => 2,
  );
  assertEquals(coder.decode('[{},{"a":0}]'), [1, 2]);
  coder.sortBy().filterJsonObject().filterJsonSingleKeyObject("a");
  assertEquals(coder.encode(coder.decode('[{"b":0,"c":0},{"a":0}]')), '[{"b":0,"c":0},{"a":0}]');
});

Deno.test("property reads all, reads one and sets one, in either spelling", () => {
  const coder = new JsonXS({ pretty: 1, space_before: 0 }).property("max_depth", 9);
  assertEquals([coder.property("maxDepth"), coder.property("space_after")], [9, true]);
  assertEquals(new JsonXS(coder.property()).encode({ a: 1 }), '{\n   "a": 1\n}\n');
  coder.property().ascii = true;
  assertEquals(coder.getAscii(), false);
  assertThrows(() => coder.property("nope" as never), TypeError, '"nope"');
});

Deno.test("changing one coder leaves others with the same options alone", () => {
  new JsonXS({ canonical: true }).ascii();
  assertEquals(new JsonXS({ canonical: true }).encode("é"), '"é"');
});

Deno.test("the type of the result follows utf8", () => {
  const bytes: Uint8Array[] = [
    new JsonXS().utf8().ascii().encode(1),
    new JsonXS({ utf8: 1 }).encode(1),
    toJson(1, { utf8: true }),
  ];
  const texts: string[] = [new JsonXS().utf8().utf8(false).encode(1), toJson(1, { ascii: true })];
  assertEquals(bytes, [bytesOf("1"), bytesOf("1"), bytesOf("1")]);
  assertEquals(texts, ["1", "1"]);
});

Deno.test("each option has its method and getter, and works in ./http", async () => {
  const replacer = (_: string, value: unknown) => value === 1 ? 2 : value;
  const coder = new JsonXS().space("\t").replacer(replacer).reviver(replacer).skipKeys("a")
    .skipKeysQr(/b/);
  const read = () => [
    coder.getSpace(),
    coder.getReplacer(),
    coder.getReviver(),
    coder.getSkipKeys(),
    coder.getSkipKeysQr(),
  ];
  assertEquals(read(), ["\t", replacer, replacer, ["a"], /b/]);
  for (const stream of [false, true]) {
    assertEquals(
      await jsonResponse({ a: 0, b: 0, c: 1 }, { ...coder.property(), stream }).text(),
      '{\n\t"c": 2\n}',
    );
  }
  assertEquals(await readJson(new Response("{a:1}"), { json5: true, reviver: replacer }), { a: 2 });
  coder.space().replacer().reviver().skipKeys().skipKeysQr();
  assertEquals(read(), Array(5).fill(undefined));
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
