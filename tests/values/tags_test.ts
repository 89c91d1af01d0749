import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { stringifyState } from "../../lib/state/mod.ts";
import { tagsByName } from "../../lib/values/tags.ts";
import { FREEZE, fromJson, JsonXS, THAW, toJson } from "../../mod.ts";
import { decode, encode, failure, refusal } from "../support/backends.ts";
import { Decimal } from "../support/npm.ts";

const allowTags = true;

class Pair {
  constructor(readonly items: unknown[]) {}
  [FREEZE](serialiser: string) {
    assertEquals(serialiser, "JSON");
    return this.items;
  }
  static [THAW](serialiser: string, ...items: unknown[]) {
    assertEquals(serialiser, "JSON");
    return new this(items);
  }
}

// Users have stored these texts. Add to the table, but never change a row.
const STORED: [string, unknown][] = [
  ['("Date")["2001-02-03T04:05:06.007Z"]', new Date(Date.UTC(2001, 1, 3, 4, 5, 6, 7))],
  ['("Date")["-271821-04-20T00:00:00.000Z"]', new Date(-8.64e15)],
  [
    '("Map")[[1,"a"],[{"k":2},("Set")[]]]',
    new Map<unknown, unknown>([[1, "a"], [{ k: 2 }, new Set()]]),
  ],
  ['("Set")["a",9007199254740993]', new Set(["a", 9007199254740993n])],
  ['("URL")["https://example.com/a?b#c"]', new URL("https://example.com/a?b#c")],
  ['("Uint8Array")["AP/+AQ=="]', Uint8Array.of(0, 255, 254, 1)],
];

Deno.test("the built-in tags keep their stored forms", () => {
  for (const [text, value] of STORED) {
    assertEquals(decode(text, { allowTags }), value);
    assertEquals(encode(value, { allowTags }), text);
  }
  const coder = new JsonXS({ allowTags });
  assertEquals(coder.encode(new Date(NaN)), '("Date")[null]');
  assert(Number.isNaN((coder.decode('("Date")[null]') as Date).getTime()));
});

Deno.test("large collections survive their tags", () => {
  const coder = new JsonXS({ allowTags });
  const value = [new Set(Array(200_000).keys()), new Uint8Array(200_000).map((_, i) => i)];
  assertEquals(coder.decode(coder.encode(value)), value);
});

Deno.test("bad contents in a built-in tag are a tag error", () => {
  for (
    const text of [
      '("Date")["May 1"]',
      '("Date")[]',
      '("Map")[[1]]',
      '("URL")["/x"]',
      '("URL")["https://example.com/",1]',
      '("URL")[["https://example.com/"]]',
      '("Uint8Array")["*"]',
      '("Uint8Array")[9]',
    ]
  ) {
    assertEquals(refusal(text, { allowTags }), ["tag", 0], text);
  }
});

Deno.test("a registered class is frozen and thawed, laid out as JSON::XS does", () => {
  const coder = new JsonXS().allowTags().tags({ "My::Pair": Pair }).pretty();
  const value = [new Pair([1, [2], new Pair([])])];
  const text = '[\n   ("My::Pair")[1,[\n      2\n   ],("My::Pair")[]]\n]\n';
  assertEquals(coder.encode(value), text);
  assertEquals(coder.decode(text), value);
  assertEquals(
    encode(new Pair([]), { allowTags, ascii: 1, tags: { 'é"': Pair } }),
    '("\\u00e9\\"")[]',
  );
});

Deno.test("only registered names and exact classes count", () => {
  class Derived extends Pair {}
  class Inert {}
  const options = { allowTags, tags: { Pair, Inert } };
  for (const name of ["Function", "__proto__", "constructor", "toString", "Derived", "Inert"]) {
    assertEquals(refusal(`("${name}")[]`, options), ["tag", 0]);
  }
  assertEquals(failure(() => encode(new Derived([]), options)), ["blessed", ""]);
  assertEquals(failure(() => encode(new Inert(), options)), ["blessed", ""]);
  assertEquals(failure(() => encode(new Pair(5 as never), options), "no array"), ["blessed", ""]);
});

Deno.test("a user's tag replaces a built-in one of the same name, or renames it", () => {
  assertEquals(decode('("Set")[1]', { allowTags, tags: { Set: Pair } }), new Pair([1]));
  assertEquals(failure(() => encode(new Set(), { allowTags, tags: { Set: Pair } })), [
    "blessed",
    "",
  ]);
  assertEquals(encode(new Set([1]), { allowTags, tags: { Bag: Set } }), '("Bag")[1]');
});

Deno.test("a tag is a level of nesting in both directions, and may hold a cycle", () => {
  assertEquals(refusal('[("Set")[]]', { allowTags, maxDepth: 1 }), ["depth", 8]);
  assertEquals(failure(() => encode([new Set()], { allowTags, maxDepth: 1 })), ["depth", "/0"]);
  const loop = new Set();
  assertEquals(failure(() => encode(loop.add(loop), { allowTags })), ["cycle", "/0"]);
});

Deno.test("more values than THAW could take as arguments are a tag error", () => {
  const text = `("Pair")[${"0,".repeat(200_000)}0]`;
  assertEquals(refusal(text, { allowTags, tags: { Pair } }, "at most"), ["tag", 0]);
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

Deno.test("a built-in tag with the wrong contents says what it must hold", () => {
  const cases = {
    '("Date")[null,1]': "one toISOString() time or null in a Date tag",
    '("Date")["1970-01-01T00:00:00.000Z",1]': "one toISOString() time or null in a Date tag",
    '("URL")["x"]': "one absolute URL in a URL tag",
    '("Uint8Array")["?"]': "one base64 string in a Uint8Array tag",
  };
  for (const [text, problem] of Object.entries(cases)) {
    assertEquals(refusal(text, { allowTags: true }, problem), ["tag", 0]);
  }
});

Deno.test("thaw gets up to 60,000 values", () => {
  const options = {
    allowTags: true,
    tags: { T: { thaw: (...values: unknown[]) => values.length } },
  };
  assertEquals(decode(`("T")[${Array(60_000).fill(0)}]`, options), 60_000);
});

Deno.test("a standard class in tags renames its built-in tag, unless it has been given a hook", () => {
  const hooked = (type: object, hook: symbol) => {
    Object.assign(type, { [hook]: () => {} });
    try {
      return tagsByName({ T: Map }).get("T");
    } finally {
      Reflect.deleteProperty(type, hook);
    }
  };
  assertEquals([hooked({}, THAW), hooked(Map, THAW), hooked(Map.prototype, FREEZE)], [
    "Map",
    Map,
    Map,
  ]);
});

Deno.test("an entry that can only be read does not disturb a writer without allowTags", () => {
  assertEquals(encode([], { tags: { T: { thaw() {} } } }), "[]");
});

Deno.test("raw JSON is never offered to the is of a tag", () => {
  const { rawJSON } = JSON as unknown as { rawJSON(text: string): object };
  const tags = { T: { is: () => true, freeze: () => [] } };
  assertEquals(encode(rawJSON("1.0"), { allowTags: true, tags }), "1.0");
});
