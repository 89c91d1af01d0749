import { assertEquals } from "@std/assert";
import { reachOf } from "../../lib/decode/reviver.ts";
import { decodePrefix, fromJson } from "../../mod.ts";
import * as any from "../support/arbitraries.ts";
import { holds } from "../support/arbitraries.ts";
import { BACKENDS, decode, refusal } from "../support/backends.ts";
import { common, type Holder, meddler } from "../support/built_ins.ts";
import { callsOf } from "../support/engine.ts";
import { fc } from "../support/fast_check.ts";
import { readChunks } from "../support/inputs.ts";

Deno.test("a reviver gets JSON.parse's calls, and gives its result", async () => {
  const texts = fc.tuple(any.trees(common), any.trees(common), fc.nat(1)).map(([a, b, space]) =>
    `{"2":1.50,"a":${JSON.stringify(a, null, space)},"1":[-0,1e2,"\\u0041"],"b":0,"b":${
      JSON.stringify(b)
    }}`
  );
  await holds(
    fc.property(
      texts,
      fc.nat(),
      fc.constantFrom(...BACKENDS),
      fc.boolean(),
      (text, seed, backend, short) => {
        const ours: unknown[] = [], theirs: unknown[] = [];
        const [first, second] = [ours, theirs].map((calls) => {
          const reviver = meddler(seed, calls, true);
          return !short ? reviver : function (this: Holder, key: string, value: unknown) {
            return reviver.call(this, key, value);
          };
        });
        assertEquals(fromJson(text, { reviver: first, backend }), JSON.parse(text, second));
        assertEquals(ours, theirs);
      },
    ),
    3000,
  );
});

Deno.test("a reviver sees exact integers, runs after the filters, and has the source however it asks", () => {
  const seen: unknown[] = [], reviver = (_: string, value: unknown) => (seen.push(value), value);
  fromJson('[9007199254740993,{"a":1}]', { reviver, filterJsonObject: () => "filtered" });
  assertEquals(seen, [9007199254740993n, "filtered", [9007199254740993n, "filtered"]]);
  const source = (_key: string, _value: unknown, context: { source?: string } = {}) =>
    context.source;
  const byArguments = function () {
    return arguments[2].source;
  };
  for (
    const reviver of [
      source,
      source.bind(null),
      byArguments,
      (...args: Parameters<typeof source>) => source(...args),
    ]
  ) {
    assertEquals([decode("1.50", { reviver }), decodePrefix("1.50 x", { reviver })[0]], [
      "1.50",
      "1.50",
    ]);
  }
  for (const format of ["lines", "concatenated"] as const) {
    assertEquals(readChunks(["1.50\n\n1e2"], { format, reviver: source }).values, ["1.50", "1e2"]);
  }
  seen.length = 0;
  readChunks(['{"x":1,"a":[2]}'], { format: "array", path: "/a", reviver });
  refusal("[3] x", { reviver });
  assertEquals(seen, [2]);
});

Deno.test("a reviver needs the slower parser only if it can reach a third argument", () => {
  const seesSource = (code: string) => reachOf((0, eval)(`(${code})`)) === "source";
  const blind = [
    "() => 0",
    "key => 0",
    "(key) => 0",
    "( key , value ) => 0",
    "function named(k, v) {}",
  ];
  const others = [
    "(k, v, c) => 0",
    "(...all) => 0",
    "(k, v = f()) => 0",
    "function () { arguments }",
    "(k => 0).bind()",
  ];
  assertEquals([...blind, ...others].filter(seesSource), others);
});

Deno.test("a member is defined again only if the reviver has changed or deleted it", () => {
  const defined = (reviver: (this: object, key: string, value: unknown) => unknown) =>
    callsOf(Reflect, "defineProperty", () => fromJson('{"a":1,"toString":2}', { reviver })).map((
      [, key],
    ) => key);
  assertEquals(defined((key, value) => key === "a" ? 0 : value), ["a"]);
  const inheriting = function (this: object, key: string, value: unknown) {
    return key === "toString" && Reflect.deleteProperty(this, key) ? this.toString : value;
  };
  assertEquals(defined(inheriting), ["toString"]);
});

Deno.test("a trailing comma is no third parameter, and this or super reaches the holder", () => {
  const codes = [
    "(k, v,\n) => v",
    "(k, v, c,) => v",
    "function (k) { this[k] }",
    "{ r() { super.a } }.r",
  ];
  assertEquals(codes.map((code) => reachOf((0, eval)(`(${code})`))), [
    "values",
    "source",
    "holder",
    "holder",
  ]);
});
