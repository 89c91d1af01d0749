import { assertEquals, assertStringIncludes } from "@std/assert";
import { toJson } from "../../mod.ts";
import * as any from "../support/arbitraries.ts";
import { holds } from "../support/arbitraries.ts";
import { BACKENDS, encode, failure } from "../support/backends.ts";
import { common, type Holder, meddler } from "../support/built_ins.ts";
import { fc } from "../support/npm.ts";
import { streamed } from "../support/streams.ts";
import { CODERS } from "../support/writers.ts";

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
