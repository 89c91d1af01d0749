/** Real objects of other libraries, in every writer. */

import { assert, assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { parseState, stateScriptStream, stringifyState } from "../lib/state/mod.ts";
import { decode, encode, failure } from "./support/backends.ts";
import { CONVERTING } from "./support/converting.ts";
import { dayjs, fastifyQuery, ObjectId } from "./support/npm.ts";
import { LONG } from "./support/scope.ts";
import { textOf } from "./support/writers.ts";
import TABLE from "./vectors/libraries.json" with { type: "json" };

// These packages are large and some read the environment as they load, so each test imports them
// itself. They also keep timers and pools of their own.
const LARGE = { ...LONG, sanitizeOps: false, sanitizeResources: false };

Deno.test("real libraries' objects are written as JSON.stringify writes them", () => {
  const value = {
    query: fastifyQuery("a=1&a=2&b=x"),
    id: new ObjectId("507f1f77bcf86cd799439011"),
    day: dayjs(0),
    buffer: Buffer.from("ab"),
    instant: Temporal.Instant.fromEpochMilliseconds(0),
    date: Temporal.PlainDate.from("2024-02-29"),
  };
  const expected = JSON.parse(JSON.stringify(value));
  for (const write of CONVERTING) assertEquals(JSON.parse(write(value)), expected);
});

Deno.test("each object has its exact result or its error in each writer", LARGE, async () => {
  const { libraryTable } = await import("./support/library_table.ts");
  assertEquals(await libraryTable(), TABLE);
  assert(!JSON.stringify(TABLE).includes("hunter2"));
});

Deno.test("an entry of three functions carries a class in both formats", LARGE, async () => {
  const { LIBRARY_TAGS, libraryObjects } = await import("./support/libraries.ts");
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

Deno.test("a rejected Bluebird promise is sent as a native one is", LARGE, async () => {
  const { Bluebird } = await import("./support/libraries.ts");
  const [theirs, native] = await Promise.all(
    [Bluebird, Promise].map((type) =>
      textOf(stateScriptStream({ a: type.reject(new Error("hunter2")) }, { id: "s" }))
    ),
  );
  assertEquals([theirs, theirs!.includes("hunter2")], [native, false]);
  failure(() => stringifyState(Bluebird.resolve()), "await it");
});
