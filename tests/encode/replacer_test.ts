import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { builtinTypes, JsonDump } from "../../dump.ts";
import { toJson } from "../../mod.ts";
import * as any from "../support/arbitraries.ts";
import { holds } from "../support/arbitraries.ts";
import { BACKENDS, dump, encode, failure } from "../support/backends.ts";
import { common, type Holder, meddler } from "../support/built_ins.ts";
import { fc } from "../support/fast_check.ts";
import { streamed } from "../support/streams.ts";
import { CODERS, DUMPERS } from "../support/writers.ts";

Deno.test("a replacer gets JSON.stringify's calls, and gives its result", async () => {
  const values = any.trees(fc.oneof(common, fc.date({ noInvalidDate: true })));
  await holds(
    fc.property(
      values,
      fc.nat(),
      fc.constantFrom(...BACKENDS),
      fc.nat(2),
      (value, seed, backend, space) => {
        const ours: unknown[] = [], theirs: unknown[] = [];
        assertEquals(
          toJson([structuredClone(value)], {
            replacer: meddler(seed, ours),
            convertBlessed: true,
            backend,
            space,
          }),
          JSON.stringify([structuredClone(value)], meddler(seed, theirs), space) ?? "null",
        );
        assertEquals(ours, theirs);
      },
    ),
    3000,
  );
});

Deno.test("a replacer comes after the conversions, and before an instance is refused", () => {
  const replacer = (_: string, value: unknown) =>
    value instanceof Map ? [...value] : typeof value === "function" ? { toJSON: () => "f" } : value;
  assertEquals(
    encode([new Map([[1, () => 1]]), { hash: 1, toJSON: () => 2 }], { replacer }),
    '[[[1,"f"]],2]',
  );
  assertEquals(failure(() => encode({ a: new Set() }, { replacer })), ["blessed", "/a"]);
  const original = function (this: Holder, key: string) {
    return this[key];
  };
  assertEquals(encode([{ hash: 1, toJSON: () => 2 }], { replacer: original }), "[2]");
});

Deno.test("a replacer finds the original in this[key], in every format", async () => {
  function replacer(this: Record<string, unknown>, key: string, value: unknown) {
    return this[key] instanceof Date ? "date" : value;
  }
  const options = { replacer, convertBlessed: true }, date = new Date(0);
  for (const write of Object.values(CODERS)) {
    assertStringIncludes(await write(date, options), '"date"');
  }
  const value = { a: [date].values(), b: Promise.resolve(date), c: [Promise.resolve(date)] };
  assertEquals(
    await streamed(Object.freeze(value), options),
    '{"a":["date"],"b":"date","c":["date"]}',
  );
  assertEquals(await streamed(Promise.resolve(date), options), '"date"');
  assertEquals(await streamed([date].values(), { ...options, format: "lines" }), '"date"\n');
});

Deno.test("under convertBlessedUniversally, a replacer gets JSON.stringify's calls", async () => {
  class Job {
    self = this;
    inner = new Inner();
  }
  class Inner {
    boxed = [Object("s"), Object(1)];
  }
  async function callsBy(write: (job: Job, options: object) => unknown) {
    const calls: unknown[] = [], seen = new WeakSet();
    function replacer(this: object, key: string, value: object) {
      calls.push([this.constructor, key, value.constructor]);
      if (seen.has(value)) return "[Circular]";
      if (typeof value === "object") seen.add(value);
      return value;
    }
    const text = await write(new Job(), { replacer, convertBlessedUniversally: true });
    return [
      /{"self":"\[Circular]","inner":{"boxed":\["s",1]}}/.test(text as string),
      calls.slice(1),
    ];
  }
  const expected = await callsBy((job, options) =>
    JSON.stringify(job, (options as Holder).replacer as never)
  );
  const { "jsonDump": _, "jsonDump pure": __, "jsonDump builtinTypes": ___, ...helpers } = DUMPERS;
  for (const [name, write] of Object.entries({ ...CODERS, ...helpers })) {
    assertEquals(await callsBy(write), expected, name);
  }
  assertEquals(expected[0], true);
});

Deno.test("a replacer sees a tagged map's entries by key, a promise's result included", async () => {
  const replacer = (key: string, value: unknown) => /^(password|7)$/.test(key) ? undefined : value;
  const mapOf = (wrap: (value: unknown) => unknown) =>
    new Map<unknown, unknown>([["password", wrap("x")], [7, 1], [
      { password: 1 },
      wrap(undefined),
    ]]);
  for (const pretty of [false, true]) {
    const options = { replacer, allowTags: true, pretty };
    const expected = toJson(new Map([[{}, null]]), { allowTags: true, pretty });
    assertEquals(encode(mapOf((value) => value), options), expected);
    assertEquals(await streamed(mapOf((value) => Promise.resolve(value)), options), expected);
  }
});

Deno.test("a replacer sees inside a tag, except for the text of a date or of bytes", () => {
  const replacer = (_key: string, value: unknown) => typeof value === "string" ? "*" : value;
  const value = [new Set(["a"]), new Map([[1, "a"]]), new Date(0), Uint8Array.of(1)];
  assertEquals(
    toJson(value, { allowTags: true, replacer }),
    '[("Set")["*"],("Map")[[1,"*"]],("Date")["1970-01-01T00:00:00.000Z"],("Uint8Array")["AQ=="]]',
  );
});

Deno.test("a replacer finds each part of a Map's entry in this[key]", () => {
  const key = { id: 0 }, map = new Map<unknown, unknown>([["a", 1], [2, 3], [key, 4], ["b", 5]]);
  const calls: unknown[] = [];
  toJson(map, {
    allowTags: true,
    replacer(name, value) {
      if (name !== "" && name !== "id") calls.push([name, { ...this }]);
      return value;
    },
  });
  const named = { a: 1, b: 5 };
  assertEquals(calls, [["a", named], ["2", { 2: 3 }], ["2", { 2: key }], ["2", { 2: 4 }], [
    "b",
    named,
  ]]);
});

Deno.test("a replacer sees a typed array, a boxed value or a standard instance before its contents", () => {
  const event = Object.assign(new WeakSet(), { a: 1 });
  for (const [value, text] of [[Int8Array.of(1), "[1]"], [Object(2), "2"], [event, '{"a":1}']]) {
    const seen: unknown[] = [], holders: unknown[] = [];
    const replacer = function (this: unknown, _key: string, each: unknown) {
      return seen.push(each), holders.push(this), each;
    };
    assertEquals(toJson(value, { convertBlessedUniversally: true, replacer }), text);
    assert(seen[0] === value && (value !== event || holders[1] === event));
  }
});

Deno.test("a replacer gets a handler's own dump as the whole value only at the top", () => {
  const calls = (value: unknown) => {
    const seen: unknown[] = [];
    new JsonDump({
      handleUnknownTypes: (dumper) => dumper.dump(7),
      replacer(key, each) {
        if (each === 7) seen.push([key, this[key]]);
        return each;
      },
    }).dump(value);
    return seen;
  };
  assertEquals([calls(/a/), calls([1, /a/])], [[["", 7]], [["1", 7]]]);
});

Deno.test("builtinTypes leaves a date to a replacer that masks it and takes no boolean", () => {
  const replacer = (key: string, value: unknown) =>
    key === "at" ? new Date((value as Date).toString()).toISOString().slice(0, 4) : value;
  assertEquals(
    dump({ at: new Date(1e10) }, { handleUnknownTypes: builtinTypes, replacer }),
    '{"at":"1970"}',
  );
});

Deno.test("under convertBlessedUniversally, a replacer gets a Map, a Set or an Error converted", () => {
  const seen: unknown[] = [];
  toJson({ map: new Map([["a", 1]]), set: new Set([2]), error: new Error("x") }, {
    convertBlessedUniversally: true,
    replacer: (key, value) => key === "" ? value : void seen.push(value),
  });
  assertEquals(seen, [{ a: 1 }, [2], { name: "Error", message: "x" }]);
});
