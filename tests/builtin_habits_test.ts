/** `space`, `replacer` and `reviver` beside the built-ins, and the other options for JavaScript. */

import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { jsonResponse, readJson } from "../lib/http/mod.ts";
import { BigFloat, decodePrefix, fromJson, JsonEncodeStream, JsonXS, toJson } from "../mod.ts";
import * as any from "./support/arbitraries.ts";
import { holds } from "./support/arbitraries.ts";
import { BACKENDS, decode, encode, failure, refusal } from "./support/backends.ts";
import { readChunks } from "./support/inputs.ts";
import { checkCuts, checkJson5 } from "./support/mutation.ts";
import { canonicalize, fc, JSON5 } from "./support/npm.ts";
import { Random } from "./support/random.ts";

/** What the built-ins write as we do. */
const common = fc.oneof(any.text, fc.integer(), fc.constantFrom(0.5, true, null));
type Holder = Record<string, unknown>;

Deno.test("space gives JSON.stringify's layout", async () => {
  const space = fc.oneof(fc.nat(10), fc.constantFrom("", "\t", " \r\n", " ".repeat(12)));
  await holds(
    fc.property(any.trees(fc.oneof(common, fc.constant(undefined))), space, (value, space) => {
      assertEquals(encode([value], { space }), JSON.stringify([value], null, space));
    }),
  );
  assertEquals(
    encode([{ 9: [1n << 64n, { b: 0, a: new Set([[-0]]) }], 10: 0 }], {
      space: 1,
      canonical: true,
      allowTags: true,
    }),
    '[\n {\n  "10": 0,\n  "9": [\n   18446744073709551616,\n   {\n    "a": ("Set")[[\n     -0\n    ]],\n    "b": 0\n   }\n  ]\n }\n]',
  );
});

/** A callback that records its calls, and drops, replaces and changes things as its seed says. */
function meddler(seed: number, calls: unknown[], reviving = false) {
  const random = new Random(seed);
  return function (this: Holder, key: string, value: unknown, context?: object) {
    calls.push([JSON.stringify(this), key, JSON.stringify(value), context]);
    const other = random.pick(Object.keys(this)) ?? "a";
    if (random.below(9) === 0) delete this[other];
    if (random.below(9) === 0 && other !== "__proto__") this[other] = random.pick([1, "x", [2]]);
    // Deleting a key may uncover an inherited function, which only a reviver may keep.
    if (typeof value === "function" && !reviving) return undefined;
    return calls.length > 200
      ? value
      : random.pick([value, value, value, value, undefined, 7, { a: [value === null] }]);
  };
}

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

Deno.test("skipKeys reaches into maps and errors, and quoteBigints writes strings", () => {
  const value = [
    { pin: 1, _x: 2, id: 5n },
    new Map([["pin", 1]]),
    Object.assign(new Error("e"), { pin: 1 }),
  ];
  const options = {
    skipKeys: "pin",
    skipKeysQr: /^_|name/,
    quoteBigints: true,
    convertBlessedUniversally: true,
  };
  assertEquals(encode(value, options), '[{"id":"5"},{},{"message":"e"}]');
  assertEquals(encode(value[1], { ...options, allowTags: true }), '("Map")[]');
});

Deno.test("rfc8785 agrees with npm's canonicalize", async () => {
  const values = any.trees(any.scalar).filter((value) =>
    !/\\ud[89a-f]|"toJSON"/.test(JSON.stringify(value))
  );
  await holds(
    fc.property(
      values,
      (value) => assertEquals(encode(value, { rfc8785: true }), canonicalize(value)),
    ),
    3000,
  );
  assertEquals(
    encode({ "～": -0, "😀": 2 ** 60 }, { rfc8785: true }),
    '{"😀":1152921504606847000,"～":0}',
  );
});

Deno.test("rfc8785 refuses a lone surrogate, and a number that no double equals", () => {
  const canonical = (value: unknown) => encode(value, { rfc8785: true });
  assertEquals(failure(() => canonical({ a: ["\ud800"] })), ["encoding", "/a/0"]);
  assertEquals(failure(() => canonical({ "\udc00": 1 })), ["encoding", "/\udc00"]);
  for (
    const value of [
      2n ** 53n + 1n,
      10n ** 23n,
      10n ** 400n,
      new BigFloat("0.10000000000000000001"),
      new BigFloat("1e-400"),
    ]
  ) {
    assertEquals(failure(() => canonical([value])), ["number", "/0"]);
  }
  const floats = ["1.50", "0.1", "-0.0", "1E30", "18446744073709551616.0"].map((text) =>
    new BigFloat(text)
  );
  assertEquals(
    canonical([5n, 2n ** 64n, ...floats]),
    "[5,18446744073709552000,1.5,0.1,0,1e+30,18446744073709552000]",
  );
});

Deno.test("json5 agrees with npm's json5, whole and in chunks", async () => {
  const tokens = fc.constantFrom(
    ..."[]{}:,'\"\\ \n\r\t\v\u00a0\u2028-+.019eExabé$_/*\u0301",
    ...["true", "null", "NaN", "Infinity", "0x", "\\u0061", "//", "/*", "*/", "'a'", "{a:", "1}"],
  );
  await holds(
    fc.property(fc.array(tokens, { maxLength: 7 }).map((all) => all.join("")), (text) => {
      checkJson5(text);
      checkCuts(text, { json5: true }, [1]);
    }),
    15_000,
  );
  await holds(
    fc.property(any.trees(fc.oneof(any.scalar, fc.double())), fc.nat(2), (value, space) => {
      checkJson5(JSON5.stringify(value, null, space));
      checkCuts(JSON5.stringify(value, null, space), { json5: true }, [1, 3]);
    }),
  );
  assertEquals(decode("[+.50,5.e1,-0x0,+9007199254740993]", { json5: true, allowBignum: true }), [
    new BigFloat("0.50"),
    new BigFloat("5.0e1"),
    -0,
    9007199254740993n,
  ]);
  assertEquals(fromJson(`{${"ж\\u0061".repeat(3e6)}:1}`, { json5: true }), {
    ["жa".repeat(3e6)]: 1,
  });
  assertEquals(refusal("0x" + "f".repeat(10_001), { json5: true }), ["number", 0]);
});

Deno.test("a syntax error names json5 in streams too", () => {
  for (const format of ["lines", "concatenated", "array"] as const) {
    assertStringIncludes(readChunks(["[NaN]"], { format }).error!.message as string, "json5");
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
