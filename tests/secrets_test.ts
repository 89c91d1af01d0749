/** No writer emits what a `toJSON`, a `TO_JSON` or a skipped key hides. */

import { assert } from "@std/assert";
import { JsonEncodeError } from "../mod.ts";
import * as any from "./support/arbitraries.ts";
import { fc } from "./support/fast_check.ts";
import { scaled } from "./support/scope.ts";
import { CODERS, DUMPERS, STATE_WRITERS } from "./support/writers.ts";

const SECRET = "hunter2";

// deno-lint-ignore no-explicit-any
type Loose = any;

/** Objects that hold `members`, as their keys or as their entries. */
const KEYED: ((members: object) => object)[] = [
  (members) => ({ ...members }),
  (members) => Object.assign(Object.create(null), members),
  (members) => Object.assign(new (class Row {})(), members),
  (members) => Object.assign(new Error("failed"), members),
  (members) => new Map(Object.entries(members)),
  (members) => new (class Registry extends Map<string, unknown> {})(Object.entries(members)),
  (members) => [{ ...members }],
];

/** Objects that hold the secret where no key could hide it. */
const UNKEYED: (() => object)[] = [
  () => [SECRET],
  () => (class List extends Array {}).of(SECRET),
  () => new Set([SECRET]),
  () => new (class Bag extends Set {})([SECRET]),
  () => new URL(`https://example.com/${SECRET}`),
  () => new TypeError(SECRET),
  () => new RegExp(SECRET),
  () => new TextEncoder().encode(SECRET),
  () => Object(SECRET),
  () => [SECRET].values(),
];

/** Each gives an object one more way to be taken for something else. */
const TRAITS: ((object: Loose, item: unknown) => unknown)[] = [
  (object, item) => object[Symbol.iterator] ??= () => [item].values(),
  (object, item) =>
    object[Symbol.asyncIterator] = async function* () {
      yield item;
    },
  (object) =>
    Object.defineProperty(object, "then", {
      value: (resolve: Loose) => resolve("done"),
      configurable: true,
    }),
  (object) =>
    Object.defineProperty(object, "lazy", {
      enumerable: true,
      get: () => (object._cache ??= SECRET).length,
    }),
];

function proxied(object: object): object {
  return new Proxy(object, {
    ownKeys: (target) => Reflect.ownKeys(target).reverse(),
    get(target: Loose, key) {
      const value = target[key];
      // The standard classes' methods work only on the real object.
      const needsTarget = typeof value === "function" && !Array.isArray(target) &&
        !["constructor", "toJSON", "TO_JSON"].includes(key as string);
      return needsTarget ? value.bind(target) : value;
    },
  });
}

const PLACES: ((value: unknown) => unknown)[] = [
  (value) => value,
  (value) => [1n, value, value],
  (value) => ({ z: value, 7: -0 }),
  (value) => new Map([["a", value]]),
  (value) => ({ toJSON: () => [value] }),
  (value) => ({ a: Promise.resolve(value) }),
  (value) => [value].values(),
];

const plans = fc.record({
  guard: fc.constantFrom("toJSON", "TO_JSON", "skipKeys"),
  base: fc.nat(),
  traits: fc.subarray(TRAITS),
  inherited: fc.boolean(),
  proxy: fc.boolean(),
  place: fc.constantFrom(...PLACES),
});

function build({ guard, base, traits, inherited, proxy, place }: Loose): unknown {
  const members = { id: 1, password: SECRET };
  const bases = [
    ...KEYED.map((make) => () => make(members)),
    ...guard === "skipKeys" ? [] : UNKEYED,
  ];
  const object: Loose = bases[base % bases.length]!();
  for (const trait of traits) trait(object, guard === "skipKeys" ? members : SECRET);
  if (guard !== "skipKeys") {
    const owner = inherited ? Object.create(Object.getPrototypeOf(object)) : object;
    Object.defineProperty(owner, guard, { value: () => ({ id: 1 }), configurable: true });
    if (inherited) Object.setPrototypeOf(object, owner);
  }
  return place(proxy ? proxied(object) : object);
}

const { "jsonDump builtinTypes": _withHandler, ...WITHOUT_HANDLER } = DUMPERS;

/** The secret as text, as base64 and as a list of bytes. */
const LEAK = /hunter2|aHVudGVyMg|104,\s*117,\s*110/;

Deno.test("no writer emits a secret behind a toJSON, a TO_JSON or a skipped key", async () => {
  const coderOptions = fc.tuple(any.encodings, any.flags("base64Bytes"))
    .map(([{ skipKeys: _, skipKeysQr: __, ...rest }, more]) => ({ ...rest, ...more }));
  const dumperOptions = fc.tuple(
    any.flags("strict", "sortKeys", "pretty", "playCoderefs"),
    any.dumpValues,
  )
    .map(([flags, more]) => ({ ...flags, ...more }));
  let written = 0;
  await any.holds(
    fc.asyncProperty(plans, coderOptions, dumperOptions, async (plan, coder, dumper) => {
      const skips = plan.guard === "skipKeys" ? { skipKeys: "password", skipKeysQr: /^_/ } : {};
      // The coder knows TO_JSON, but on a plain object or an array only under convertBlessed. The
      // dumper knows it on an instance under convertBlessedUniversally, but asks a handler first.
      const perl = plan.guard === "TO_JSON";
      const sample: Loose = build({ ...plan, place: PLACES[0] });
      const isContainer = Array.isArray(sample) ||
        [null, Object.prototype].includes(Object.getPrototypeOf(sample));
      const dumpers = perl
        ? [WITHOUT_HANDLER, { ...dumper, convertBlessedUniversally: true }] as const
        : [DUMPERS, dumper] as const;
      const families = [
        [CODERS, perl && isContainer ? { ...coder, convertBlessed: true } : coder],
        ...perl && isContainer ? [] : [dumpers],
        ...perl ? [] : [[STATE_WRITERS, { strict: dumper.strict }]] as const,
      ] as const;
      for (const [writers, options] of families) {
        for (const [name, write] of Object.entries(writers)) {
          let text: string;
          try {
            text = await write(build(plan), { ...options, ...skips });
            written++;
          } catch (error) {
            const { message, sent = "" } = error as Loose;
            // A layout does not suit lines, and a standard class's method may refuse a proxy.
            const isExpected = error instanceof JsonEncodeError || /"lines"/.test(message);
            if (!isExpected && !plan.proxy) throw error;
            text = message + sent;
          }
          assert(!LEAK.test(text), `${name}: ${text}`);
        }
      }
    }),
    4000,
  );
  assert(written > scaled(20_000), `only ${written} texts were written`);
});
