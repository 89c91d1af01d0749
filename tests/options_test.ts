import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import * as dumpModule from "../dump.ts";
import * as coderModule from "../mod.ts";
import { FLAG_NAMES } from "../lib/options/coder.ts";
import { bytesOf } from "./support/inputs.ts";

const { JsonXS, toJson } = coderModule;
const { jsonDump } = dumpModule;

Deno.test("the entry points export exactly the promised names", () => {
  assertEquals(
    Object.keys(coderModule).join(" "),
    "BigFloat FREEZE JsonDecodeError JsonDecodeStream JsonEncodeError JsonEncodeStream JsonXS " +
      "THAW decodeJson decodePrefix encodeJson fromJson streamJson toJson",
  );
  assertEquals(
    Object.keys(dumpModule).join(" "),
    "JsonDump assignScriptTag builtinTypes inlineJson jsonDump jsonScriptTag",
  );
});

Deno.test("every flag has a chainable method and a getter", () => {
  for (const name of FLAG_NAMES) {
    const coder = new JsonXS();
    const set = (...enable: (0 | 1)[]) =>
      (coder[name] as (...args: unknown[]) => unknown)(...enable);
    const getter = `get${name[0]!.toUpperCase()}${name.slice(1)}` as "getAscii";
    assertEquals(coder[getter](), name === "allowNonref" || name === "allowDupkeys", name);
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

Deno.test("unknown options and invalid values throw, and are named", () => {
  const coder: [unknown, ErrorConstructor, string][] = [
    [{ cannonical: true }, TypeError, '"cannonical"'],
    [{ toString: true }, TypeError, '"toString"'],
    [{ ascii: "yes" }, TypeError, '"ascii"'],
    [{ ascii: null }, TypeError, '"ascii"'],
    [{ max_depth: -1 }, RangeError, '"max_depth"'],
    [{ maxSize: "1" }, TypeError, '"maxSize"'],
    [{ maxSize: NaN }, RangeError, '"maxSize"'],
    [{ indentLength: 16 }, RangeError, '"indentLength"'],
    [{ backend: "xs" }, RangeError, '"backend"'],
    [{ sortBy: 1 }, TypeError, '"sortBy"'],
    [{ tags: [Date] }, TypeError, '"tags"'],
    [{ tags: { A: () => 1 } }, TypeError, '"tags.A"'],
    [{ maxDepth: 1, max_depth: 2 }, TypeError, "also given"],
    [null, TypeError, "must be an object"],
    [new Map([["ascii", true]]), TypeError, "must be an object"],
  ];
  for (const [options, type, text] of coder) {
    assertThrows(() => toJson(1, options as never), type, text);
  }
  const dumper: typeof coder = [
    [{ skipkey: "a" }, TypeError, 'did you mean "skipKeys"'],
    [{ skipKeys: new Map() }, TypeError, '"skipKeys"'],
    [{ skipKeys: [/a/] }, TypeError, '"skipKeys[0]"'],
    [{ skip_keys_qr: "^_" }, TypeError, '"skip_keys_qr"'],
    [{ indent: "</script>" }, RangeError, '"indent"'],
  ];
  for (const [options, type, text] of dumper) {
    assertThrows(() => jsonDump(1, options as never), type, text);
  }
});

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
