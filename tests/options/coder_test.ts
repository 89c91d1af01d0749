import { assertEquals, assertThrows } from "@std/assert";
import { jsonDump } from "../../dump.ts";
import { fromJson, JsonEncodeStream, JsonXS, streamJson, toJson } from "../../mod.ts";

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

Deno.test("options that contradict each other are refused", () => {
  for (
    const other of [{ pretty: true }, { indent: true }, { spaceAfter: true }, { indentLength: 2 }]
  ) {
    assertThrows(() => toJson(1, { space: 2, ...other }), TypeError, Object.keys(other)[0]);
  }
  for (
    const other of [{ space: 2 }, { pretty: true }, { canonical: true }, { sortBy: () => 0 }, {
      ascii: true,
    }, { allowTags: true }]
  ) {
    assertThrows(() => toJson(1, { rfc8785: true, ...other }), TypeError, Object.keys(other)[0]);
  }
  assertThrows(() => toJson(1, { indent: 2 as never }), TypeError, '"space"');
  for (const space of [11, -1, 1.5, "x"]) {
    assertThrows(() => toJson(1, { space }), RangeError, "space");
  }
  assertThrows(() => new JsonEncodeStream({ space: 2 }), TypeError, '"space"');
  const coder = new JsonXS().pretty();
  assertThrows(() => coder.space(2), TypeError, "pretty");
  assertEquals(coder.pretty(false).space(1).encode([1]), "[\n 1\n]");
});

Deno.test("replacer, reviver and space take null for none", () => {
  const none = { replacer: null, reviver: null, space: null };
  assertEquals(toJson(fromJson("[1]", none), { ...none, pretty: true }), "[\n   1\n]\n");
  assertEquals(
    new JsonXS({ space: 2 }).space(null).replacer(null).reviver(null).getSpace(),
    undefined,
  );
});

Deno.test("a bad value's message says what the option takes", () => {
  const form = "must be a class, or the functions { is, freeze, thaw }", thaw = () => {};
  const cases: [object, string][] = [
    [{ maxDepth: -1 }, '"maxDepth" must be a whole number, 0 or more'],
    [{ indentLength: 16 }, '"indentLength" must be a whole number, from 0 to 15'],
    [{ indent: "\t" }, '"indent" is on or off; the option "space" takes a width'],
    [{ indent: [2] }, '"indent" must be true, false, 1 or 0'],
    [{ backend: ["pure"] }, '"backend" must be one of "auto", "pure"'],
    [{ tags: { T: { is: thaw, freeze: 1 } } }, `"tags.T" ${form}`],
    [{ tags: { T: { thaw, unfreeze: thaw } } }, `"tags.T" ${form}`],
  ];
  for (const [options, message] of cases) {
    assertEquals(assertThrows(() => new JsonXS(options), Error).message, `Option ${message}`);
  }
  assertThrows(() => streamJson(1, { signal: {} as never }), TypeError, "an AbortSignal");
});

Deno.test("pretty is on only while all of its three parts are", () => {
  const parts = ["indent", "spaceBefore", "spaceAfter"];
  const all = Object.fromEntries(parts.map((name) => [name, 1]));
  const isPretty = (options: object) => new JsonXS(options).getPretty();
  assertEquals([all, ...parts.map((name) => ({ ...all, [name]: 0 }))].map(isPretty), [
    true,
    false,
    false,
    false,
  ]);
});
