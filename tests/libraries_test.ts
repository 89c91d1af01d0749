/** Real objects of other libraries, in every writer. */

import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { parseState, stateScriptStream, stringifyState } from "../lib/state/mod.ts";
import { fromJson, JsonXS, toJson } from "../mod.ts";
import { decode, encode, failure, refusal } from "./support/backends.ts";
import { Bluebird, Decimal, LIBRARY_TAGS, libraryObjects } from "./support/libraries.ts";
import { libraryTable } from "./support/library_table.ts";
import { textOf } from "./support/writers.ts";
import TABLE from "./vectors/libraries.json" with { type: "json" };

// The packages keep timers and pools of their own.
const LENIENT = { sanitizeOps: false, sanitizeResources: false };

Deno.test("each object has its exact result or its error in each writer", LENIENT, async () => {
  assertEquals(await libraryTable(), TABLE);
  assert(!JSON.stringify(TABLE).includes("hunter2"));
});

Deno.test("an entry of three functions carries a class in both formats", LENIENT, async () => {
  const objects = await libraryObjects(), options = { allowTags: true, tags: LIBRARY_TAGS };
  for (const name of ["decimal.js", "bson's ObjectId", "Luxon"]) {
    const value = objects[name]!() as object;
    const [first, again] = parseState(stringifyState([value, value], { tags: LIBRARY_TAGS }), {
      tags: LIBRARY_TAGS,
    }) as object[];
    assert(first === again);
    for (const copy of [first!, decode(encode(value, options), options) as object]) {
      assertEquals([copy.constructor, String(copy)], [value.constructor, String(value)]);
    }
  }
});

Deno.test("the form needs no cast, and each direction needs only its own functions", () => {
  const text = toJson(new Decimal("1.5"), {
    allowTags: true,
    tags: { Decimal: { is: Decimal.isDecimal, freeze: (d) => [d.toString()] } },
  });
  const thawed = fromJson(text, {
    allowTags: true,
    tags: { Decimal: { thaw: (text) => new Decimal(text) } },
  });
  assertEquals(thawed, new Decimal("1.5"));
  const writeOnly = { Decimal: { is: Decimal.isDecimal, freeze: () => [] } };
  assertEquals(refusal(text, { allowTags: true, tags: writeOnly }, "thaw"), ["tag", 0]);
  const readOnly = { Decimal: { thaw: String } }, form = "{ is, freeze, thaw }";
  assertThrows(() => toJson(1, { allowTags: true, tags: readOnly }), TypeError, form);
  assertThrows(() => stringifyState(1, { tags: readOnly }), TypeError, form);
  const { is, freeze } = writeOnly.Decimal;
  for (
    const entry of [{}, { is }, { freeze }, { is, freeze, thow: is }, { thaw: 1 }, 5, null, () => 1]
  ) {
    assertThrows(() => new JsonXS({ tags: { D: entry as never } }), TypeError, form);
    assertThrows(() => stringifyState(1, { tags: { D: entry as never } }), TypeError, form);
  }
});

Deno.test("is sees instances only, after the listed classes and in order", () => {
  const asked: unknown[] = [], error = new RangeError("x"), date = new Date(0);
  const tags = {
    Never: { is: (value: object) => (asked.push(value), false), freeze: () => [] },
    First: { is: () => true, freeze: () => [1] },
    Second: { is: () => true, freeze: () => [2] },
  };
  const value = [{}, Object.create(null), new (class extends Array {})(), error, date];
  assertEquals(toJson(value, { allowTags: true, tags }), '[{},{},[],("First")[1],("First")[1]]');
  assertStringIncludes(stringifyState(value, { tags }), '[],["~","tag","First",1],["~","tag"');
  assertEquals(asked, [error, date, error, date]);
});

Deno.test("in state, a listed class with no FREEZE is an error that shows the form", () => {
  const write = () => stringifyState({ price: new Decimal(1) }, { tags: { Decimal } });
  assertEquals(failure(write, "Decimal has no FREEZE method at /price; list it"), [
    "blessed",
    "/price",
  ]);
  failure(write, "{ is, freeze, thaw }");
  assertEquals(stringifyState(new Set(), { tags: { Bag: Set } }), '[1,["~","Set"],"~"]');
});

Deno.test("a rejected Bluebird promise is sent as a native one is", LENIENT, async () => {
  const [theirs, native] = await Promise.all(
    [Bluebird, Promise].map((type) =>
      textOf(stateScriptStream({ a: type.reject(new Error("hunter2")) }, { id: "s" }))
    ),
  );
  assertEquals([theirs, theirs!.includes("hunter2")], [native, false]);
  failure(() => stringifyState(Bluebird.resolve()), "await it");
});
