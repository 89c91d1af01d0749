import { assert, assertEquals } from "@std/assert";
import { assignScriptTag, builtinTypes, inlineJson, jsonScriptTag } from "../dump.ts";
import { encodeJson, fromJson, toJson } from "../mod.ts";
import * as any from "./support/arbitraries.ts";
import { holds } from "./support/arbitraries.ts";
import { BACKENDS, decode, dump, encode, onBoth } from "./support/backends.ts";
import { ACCEPTED, REFUSED } from "./support/cases.ts";
import { bytesOf, ENCODINGS, LENIENT, parseChunks } from "./support/inputs.ts";
import { checkBackends, checkCuts, checkGrammar, checkMutant, mutant } from "./support/mutation.ts";
import { fc } from "./support/npm.ts";
import { outcome } from "./support/outcome.ts";

const anything = fc.oneof(any.trees(any.anyLeaf), any.living);
const maxDepth = fc.constantFrom(512, 512, 2);

Deno.test("decoding what was encoded gives the value back, under any options", async () => {
  const values = any.trees(fc.oneof(any.exactScalar, any.exactScalar, any.builtinInstance));
  const others = any.flags("shrink", "allowUnknown", "allowBlessed", "convertBlessedUniversally");
  await holds(
    fc.property(values, any.layouts, any.leniencies, others, fc.boolean(), (value, ...rest) => {
      const options = {
        ...rest[0],
        ...rest[1],
        ...rest[2],
        allowTags: true,
        allowDupkeys: rest[3],
      };
      assertEquals(decode(encode(value, options), options), value);
      assertEquals(decode(encodeJson(value, options), options), value);
    }),
  );
});

Deno.test("without tags too, and the text is the same the second time", async () => {
  await holds(fc.property(any.trees(any.exactScalar), any.layouts, (value, options) => {
    const text = encode(value, options);
    assertEquals(decode(text), value);
    assertEquals(encode(decode(text), options), text);
    assertEquals(encode(decode(text, { allowBignum: true }), options), text);
    assertEquals(encodeJson(value, options), bytesOf(text));
  }));
});

Deno.test("the backends write alike for the coder, in results and in errors", async () => {
  await holds(
    fc.property(anything, any.encodings, (value, options) => {
      // The second copy meets the shapes that the first has left in the cache.
      outcome(() => encode([value, value], options));
      outcome(() => onBoth((backend) => encodeJson(value, { ...options, backend })));
    }),
    4000,
  );
});

Deno.test("the backends write alike for the dumper and the helpers", async () => {
  const shared = fc.record({
    maxDepth,
    playCoderefs: fc.boolean(),
    strict: fc.boolean(),
    skipKeys: fc.constant(["a", "9"]),
    skipKeysQr: fc.constant(/</g),
    handleUnknownTypes: fc.constant(builtinTypes),
  }, { requiredKeys: [] });
  const own = any.flags("singleQuote", "noTagSplitting");
  await holds(fc.property(anything, any.dumpLayouts, shared, own, (value, layout, rules, flags) => {
    const options = { ...layout, ...rules };
    outcome(() => dump([value, value], { ...options, ...flags }));
    for (const helper of [inlineJson, jsonScriptTag, assignScriptTag.bind(null, "x")]) {
      outcome(() => onBoth((backend) => helper(value, { ...options, backend })));
    }
  }));
});

// The data is frozen, so a write to it would throw a TypeError that is not ours.
Deno.test("each toJSON runs once, hides what it hides, and the data stays as it was", async () => {
  const flags = any.flags("allowTags", "convertBlessed", "convertBlessedUniversally", "canonical");
  await holds(
    fc.property(any.living, flags, fc.constantFrom(...BACKENDS), (value, flags, backend) => {
      const writers = [
        () => toJson(value, { ...flags, backend, allowBlessed: true, allowUnknown: true }),
        () => inlineJson(value, { backend }),
        () => assignScriptTag("x", value, { backend, handleUnknownTypes: builtinTypes }),
      ];
      for (const write of writers) {
        any.calls.clear();
        assert(!write().includes("hunter2"));
        assertEquals([...any.calls.values()].filter((count) => count !== 1), []);
      }
    }),
  );
});

Deno.test("the backends write alike across the blocks of a long text", async () => {
  const records = fc.array(any.trees(any.exactScalar), { minLength: 8, maxLength: 8 });
  await holds(
    fc.property(records, any.layouts, any.text, (items, options, text) => {
      const value = [Array(400).fill(items), text.repeat(9000), 1n << 4000n, items];
      assertEquals(encodeJson(value, options), bytesOf(encode(value, options)));
    }),
    15,
  );
});

Deno.test("canonical order is that of the keys' code points, however many there are", async () => {
  const points = (key: string) =>
    [...key].map((char) => char.codePointAt(0)!.toString().padStart(7, "0")).join("");
  await holds(
    fc.property(fc.uniqueArray(any.text, { maxLength: 400, size: "max" }), (keys) => {
      const sorted = keys.toSorted((a, b) => points(a) < points(b) ? -1 : 1);
      const text = encode(Object.fromEntries(keys.map((key) => [key, 0])), { canonical: true });
      assertEquals(text, `{${sorted.map((key) => `${toJson(key)}:0`)}}`);
    }),
    60,
  );
});

Deno.test("the backends read alike, in results and in errors", async () => {
  await holds(
    fc.property(fc.nat(), (seed) => checkBackends(mutant(seed).input, mutant(seed).options)),
    3000,
  );
});

Deno.test("strict decoding accepts the grammar that JSON.parse accepts", async () => {
  const tokens = fc.constantFrom(
    ...'[]{}:,"\\ \t\v\u00a0-+.0019eEu',
    "true",
    "null",
    '"a"',
    "\\u00e9",
  );
  await holds(fc.property(fc.array(tokens).map((all) => all.join("")), checkGrammar), 5000);
  await holds(
    fc.property(
      fc.json(),
      (text) =>
        assertEquals(fromJson(text, { backend: "pure", bigIntegers: "number" }), JSON.parse(text)),
    ),
  );
});

Deno.test("every cut of every test case, in every encoding, gives what the whole does", () => {
  const cases = [
    ...ACCEPTED.map(([text, , options]) => [text, options] as const),
    ...REFUSED.map(([text, , , , options]) => [text, options] as const),
  ];
  for (const [text, own] of cases.filter(([text]) => text.length < 100)) {
    for (const input of [text, ...ENCODINGS.map((encoding) => bytesOf(text, encoding))]) {
      for (const options of [own, LENIENT]) {
        const whole = parseChunks([input], options);
        for (let i = 1; i < input.length; i++) {
          assertEquals(parseChunks([input.slice(0, i), input.slice(i)], options), whole, text);
        }
      }
    }
  }
});

Deno.test("any cuts of any input, under any lenient options, give what the whole does", async () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });
  await holds(fc.property(fc.nat(), any.leniencies, sizes, (seed, options, sizes) => {
    checkCuts(mutant(seed).input, options, sizes);
  }));
});

Deno.test("the first of the fuzzer's inputs pass all of its checks", () => {
  for (let seed = 0; seed < 1500; seed++) checkMutant(seed);
});
