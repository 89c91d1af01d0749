/** Generators of awkward values, options and texts for the property tests. */

import { runInNewContext } from "node:vm";
import type { JsonXSOptions } from "../../mod.ts";
import { fc } from "./fast_check.ts";
import { scaled } from "./scope.ts";

/** Runs a property with a fixed seed. `fullCount` is the number of runs under `test:all`. */
export function holds<T>(property: fc.Property<T>, fullCount = 1000): Promise<void> {
  return fc.assert(property, { seed: 8259, numRuns: scaled(fullCount) });
}

const FRAGMENTS = [
  ...["</script>", "</ScRiPt ", "<script ", "<!--", "-->", "</html>", "<", ">", "-", "&amp;"],
  ...["$'", "$&", "$$", "$`", "$1", '"', "'", "\\", "/", "//", "#", "\n", "\r", "\t", "\0", "\x7f"],
  ...["\u2028", "\u2029", "\ufeff", "\ufffd", "\ud83d", "\ude00", "😀", "é", "ж", "\uff5e", "日"],
  ...[":", ",", "[", "]", "{", "}", " ", "a", "9007199254740993", "1e999", "x".repeat(70)],
];

export const text = fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 6 })
  .map((parts) => parts.join(""));

const key = fc.oneof(
  text,
  fc.constantFrom("a", "b", "id", "", "0", "9", "10", "__proto__", "constructor", "toJSON"),
);

const finite = fc.oneof(
  fc.integer(),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.constantFrom(-0, 0, 2 ** 53, -(2 ** 53) + 1, 2 ** 63, -3e17, 1e21, 0.1),
);

/** Only an integer beyond the safe range comes back as a bigint. Many round to the same double. */
const big = fc.tuple(fc.constantFrom(2n ** 53n, 2n ** 63n, -(10n ** 30n)), fc.bigInt(0n, 5n))
  .map(([base, offset]) => base + offset);

export const scalar = fc.oneof(text, finite, fc.boolean(), fc.constant(null));
export const exactScalar = fc.oneof({ arbitrary: scalar, weight: 3 }, {
  arbitrary: big,
  weight: 1,
});

/** Arrays and plain objects around `leaf`. */
export function trees(leaf: fc.Arbitrary<unknown>): fc.Arbitrary<unknown> {
  return fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      leaf,
      fc.array(tie("tree"), { maxLength: 4 }),
      fc.array(fc.tuple(key, tie("tree")), { maxLength: 4 }).map(Object.fromEntries),
    ),
  })).tree;
}

export const builtinInstance = fc.oneof(
  fc.date({ noInvalidDate: true }),
  fc.uint8Array(),
  fc.array(fc.tuple(text, exactScalar), { maxLength: 3 }).map((entries) => new Map(entries)),
  fc.array(text, { maxLength: 3 }).map((items) => new Set(items)),
);

/** Anything at all, including what has no JSON form. */
export const anyLeaf = fc.oneof(
  { arbitrary: exactScalar, weight: 12 },
  { arbitrary: builtinInstance, weight: 1 },
  {
    arbitrary: fc.constantFrom<unknown>(undefined, NaN, Symbol("s"), () => 1, Object(1)),
    weight: 1,
  },
);

/** Some of the named flags, switched on or off. */
export function flags<Name extends string>(
  ...names: Name[]
): fc.Arbitrary<{ [N in Name]?: boolean }> {
  return fc.subarray(names).map((on) =>
    Object.fromEntries(on.map((name) => [name, true])) as never
  );
}

export const layouts = fc.tuple(
  flags("ascii", "latin1", "escapeSlash", "canonical"),
  fc.oneof(fc.constant({}), flags("pretty", "indent", "spaceBefore", "spaceAfter")),
  fc.record({ indentLength: fc.nat(15) }),
).map(([escapes, spaces, length]) => ({ ...escapes, ...spaces, ...length }));

export const leniencies = flags(
  "relaxed",
  "allowSinglequote",
  "allowBarekey",
  "loose",
  "allowTags",
  "json5",
);

export const dumpLayouts = fc.record({
  pretty: fc.boolean(),
  sortKeys: fc.boolean(),
  ascii: fc.boolean(),
  indent: fc.constantFrom("", "\t", "    "),
  hashNl: fc.constantFrom("", " ", "\r\n"),
  arrayNl: fc.constantFrom("", " ", "\n"),
  hashSep: fc.constantFrom(":", ": "),
}, { requiredKeys: [] });

/** The coder's options for values, as the dumper takes them. */
export const dumpValues = fc.tuple(
  flags("convertBlessedUniversally", "quoteBigints", "base64Bytes", "escapeSlash"),
  fc.constantFrom({}, { replacer: (key: string, value: unknown) => key === "b" ? [key] : value }),
).map(([flags, replacer]) => ({ ...flags, ...replacer }));

/** How often each of the `toJSON` methods that `living` makes has run. */
export const calls = new Map<object, number>();

function counted(owner: object, result: () => unknown) {
  calls.set(owner, (calls.get(owner) ?? 0) + 1);
  return result();
}

class Holder {
  constructor(readonly content: unknown) {}
}

class Guarded extends Holder {
  secret = "hunter2";
  toJSON() {
    return counted(this, () => this.content);
  }
}

const far = runInNewContext(`[(a) => ({ a }), (a) => [a], (a) => new Map([["a", a]]),
  (a) => new Set([a]), () => new Date(5), (cause) => new Error("far", { cause })]`);

const WRAPPERS: ((inner: unknown) => unknown)[] = [
  ...far,
  (inner) => new Holder(inner),
  (inner) => new Guarded(inner),
  (inner) => ({
    secret: "hunter2",
    toJSON(key: string) {
      return counted(this, () => ({ key, inner }));
    },
  }),
  (inner) => ({
    inner,
    toJSON() {
      return counted(this, () => this);
    },
  }),
  (z) => Object.assign(Object.create(Object.create(null)), { z, a: 1 }),
];

/** Frozen data as servers hold it: with instances, `toJSON` methods and other realms' values. */
export const living: fc.Arbitrary<unknown> = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 5 },
    anyLeaf,
    fc.array(tie("tree"), { maxLength: 4 }).map(Object.freeze),
    fc.array(fc.tuple(key, tie("tree")), { maxLength: 4 }).map(Object.fromEntries).map(
      Object.freeze,
    ),
    fc.tuple(fc.constantFrom(...WRAPPERS), tie("tree")).map(([wrap, inner]) =>
      Object.freeze(wrap(inner))
    ),
  ),
})).tree;

/** Any of the options that affect encoding. */
export const encodings: fc.Arbitrary<JsonXSOptions> = fc.tuple(
  fc.oneof(
    layouts,
    fc.record({ space: fc.constantFrom(0, 2, "\t", "\r "), canonical: fc.boolean() }),
    fc.constant({ rfc8785: true }),
  ),
  flags(
    "allowUnknown",
    "allowTags",
    "convertBlessed",
    "convertBlessedUniversally",
    "allowBlessed",
    "quoteBigints",
  ),
  fc.constantFrom<JsonXSOptions>(
    {},
    { backend: "pure" },
    { maxDepth: 2 },
    { skipKeys: ["a", "9"], skipKeysQr: /</ },
    {
      replacer: (key, value) =>
        key === "b" ? undefined : typeof value === "number" && key !== "n" ? { n: value } : value,
    },
    { allowNonref: false },
    { sortBy: (a, b) => a < b ? 1 : -1 },
  ),
).map((parts) => Object.assign({}, ...parts)).map((options) =>
  options.rfc8785 ? { ...options, allowTags: false, sortBy: undefined } : options
);
