/** Random graphs of every kind that state carries, and what must hold for them and for any text. */

import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { parseState, stringifyState } from "../../lib/state/mod.ts";
import { BigFloat, FREEZE, THAW } from "../../mod.ts";
import { Random } from "./random.ts";

export class Boxed {
  constructor(readonly content: unknown) {}
  [FREEZE]() {
    return [this.content];
  }
  static [THAW](_serialiser: string, content: unknown) {
    return new Boxed(content);
  }
}

export const tags = { Boxed };

const PRIMITIVES = [
  ...[undefined, null, true, 0, -0, 1.5, 2 ** 60, NaN, Infinity, -Infinity, 0n, -(2n ** 70n)],
  ...["", "~", "~1", "~2", "Date", "ref", "\ud800", "</script><!--$&\u2028", "é😀"],
];
const KEYS = ["a", "b", "~", "0", "7", "__proto__", "constructor", "toJSON", "length", "</script>"];

/** A new value of each kind that holds no others. */
export const LEAVES: (() => object)[] = [
  () => new Date(-1e12),
  () => new Date(NaN),
  () => /<\/a+/giu,
  () => new URL("https://example.com/?a=1&b#c"),
  () => new URLSearchParams("a=1&a=+2"),
  () => Uint8Array.of(1, 2, 3).buffer,
  () => new DataView(Uint8Array.of(1, 2, 3).buffer, 1),
  ...[
    Int8Array,
    Uint8Array,
    Uint8ClampedArray,
    Int16Array,
    Uint16Array,
    Int32Array,
    Uint32Array,
    Float16Array,
    Float32Array,
    Float64Array,
  ]
    .map((type) => () => new type([1, -2, 3.5]).subarray(1)),
  () => BigInt64Array.of(-1n),
  () => BigUint64Array.of(1n),
  () => new BigFloat("1.10"),
  () => Temporal.Instant.fromEpochNanoseconds(1n),
  () => Temporal.ZonedDateTime.from("2024-10-27T02:30+01:00[Europe/Paris]"),
  () => Temporal.PlainDate.from("2024-02-29[u-ca=hebrew]"),
  () => Temporal.PlainTime.from("01:02:03.000000004"),
  () => Temporal.PlainDateTime.from("2024-02-29T01:02"),
  () => Temporal.PlainYearMonth.from("2024-02"),
  () => Temporal.PlainMonthDay.from("02-29"),
  () => Temporal.Duration.from({ days: -1, milliseconds: -1500 }),
];

function define(object: object, key: string, value: unknown) {
  Object.defineProperty(object, key, {
    value,
    enumerable: true,
    writable: true,
    configurable: true,
  });
}

/** A graph with shared parts and cycles. */
export function graph(seed: number): unknown {
  const random = new Random(seed), made: unknown[] = [];
  const keep = <T>(object: T) => (made.push(object), object);
  function make(depth: number): unknown {
    const fill = <T>(object: T, add: (object: T) => unknown) => {
      keep(object);
      for (let count = random.below(4); count > 0; count--) add(object);
      return object;
    };
    const inner = () => make(depth + 1);
    const makers = [
      () => random.pick(PRIMITIVES),
      () => made.length > 0 ? random.pick(made) : null,
      () => keep(random.pick(LEAVES)()),
      () =>
        keep(
          JSON.parse(
            random.pick(['["~","Date",0]', '["~1","ref",0]', '[1,["~","undefined"],"~"]']),
          ),
        ),
      () => fill([] as unknown[], (array) => array.push(inner())),
      () => fill(new Array(random.below(9)), (array) => array[random.below(9)] = inner()),
      () => fill({}, (object) => define(object, random.pick(KEYS), inner())),
      () => fill(Object.create(null), (object) => define(object, random.pick(KEYS), inner())),
      () => fill(new Map(), (map) => map.set(inner(), inner())),
      () => fill(new Set(), (set) => set.add(inner())),
      () =>
        fill(
          new (random.pick([Error, TypeError, URIError]))("no <b>"),
          (error) => error.cause = inner(),
        ),
      () =>
        keep(new Boxed(random.pick([random.pick(PRIMITIVES), new Set([random.pick(LEAVES)()])]))),
    ];
    return makers[
      depth === 0 ? 4 + random.below(7) : random.below(depth > 4 ? 4 : makers.length)
    ]!();
  }
  return make(0);
}

/** What an object holds, in order. */
function contents(value: object): unknown[] {
  if (value instanceof Map) return [...value].flat();
  if (value instanceof Set) return [...value];
  if (value instanceof Error) return [value.name, value.message, "cause" in value, value.cause];
  if (value instanceof ArrayBuffer) return [...new Uint8Array(value)];
  if (ArrayBuffer.isView(value)) {
    return [...new Uint8Array(value.buffer, value.byteOffset, value.byteLength)];
  }
  if (value instanceof Date) return [value.getTime()];
  if (value instanceof Temporal.Duration) return [String(value), value.milliseconds];
  if (Array.isArray(value)) return [value.length, ...Object.entries(value).flat()];
  const plain = value instanceof Boxed ||
    [null, Object.prototype].includes(Object.getPrototypeOf(value));
  if (plain) return Object.entries(value).flat();
  const text = String(value);
  ok(!text.startsWith("[object "), `sameGraph must be taught what ${text} holds`);
  return [text];
}

/** Throws unless two graphs have the same values, in the same order, shared in the same way. */
export function sameGraph(actual: unknown, expected: unknown, twins = new Map<unknown, unknown>()) {
  if (typeof expected !== "object" || expected === null) return strictEqual(actual, expected);
  if (twins.has(expected) || twins.has(actual)) {
    return ok(twins.get(expected) === actual, "the sharing differs");
  }
  twins.set(expected, actual).set(actual, expected);
  strictEqual(Object.getPrototypeOf(actual), Object.getPrototypeOf(expected));
  const [have, want] = [contents(actual as object), contents(expected)];
  strictEqual(have.length, want.length);
  want.forEach((item, i) => sameGraph(have[i], item, twins));
}

const TOKENS = [
  ...[
    '"__proto__"',
    '"constructor"',
    '"length"',
    '"Function"',
    '"eval"',
    '"tag"',
    '"sparse"',
    '"bare"',
  ],
  ...[
    '"ref"',
    '"Map"',
    '"Error"',
    '"Promise"',
    '"~"',
    "4294967295",
    "30000000",
    "-1",
    "0.5",
    "1e999",
    "null",
    "[]",
    "{}",
  ],
];

/** A state text with some of its tokens replaced. */
export function damagedState(seed: number): string {
  const random = new Random(seed);
  const tokens = [...stringifyState(graph(seed), { tags }).match(/"(?:[^"\\]|\\.)*"|[\w.+-]+|./g)!];
  for (let count = 1 + random.below(3); count > 0; count--) {
    const index = random.below(tokens.length),
      other = random.pick(random.below(2) ? TOKENS : tokens);
    const structural = /^[[\]{},:]$/.test(tokens[index]!);
    tokens[index] = !structural || random.below(8) === 0
      ? other
      : tokens[index] === "]"
      ? `,${other}]`
      : tokens[index]!;
  }
  return tokens.join("");
}

const prototypes = () =>
  [Object, Array, Map, Error].map(({ prototype }) => Reflect.ownKeys(prototype));
const PROTOTYPES = prototypes();

/** Damaged state is refused with a `SyntaxError`, or is a value that could have been written. */
export function checkDamagedState(seed: number): void {
  let value: unknown;
  try {
    value = parseState(damagedState(seed), { tags });
  } catch (error) {
    ok(error instanceof SyntaxError, String(error));
  }
  deepStrictEqual(prototypes(), PROTOTYPES);
  sameGraph(parseState(stringifyState(value, { tags }), { tags }), value);
}
