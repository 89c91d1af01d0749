/** Calls on the public API whose outcomes a release has promised. Add cases, but change none. */

import * as dumping from "../../dump.ts";
import * as coding from "../../mod.ts";

const { BigFloat, FREEZE, THAW } = coding;

class Point {
  constructor(readonly x: unknown, readonly y: unknown) {}
  [FREEZE]() {
    return [this.x, this.y];
  }
  static [THAW](_serialiser: string, x: unknown, y: unknown) {
    return new Point(x, y);
  }
}

class Price {
  #cents = 250;
  toJSON() {
    return { cents: this.#cents, at: new Date(0) };
  }
}

const cycle: unknown[] = [{ b: 1 }];
cycle.push({ again: cycle });

const VALUES: Record<string, unknown> = {
  scalars: [null, true, "é</script>\u2028\ud800$", 0.1, -0, 2 ** 53, 1e21, 5n, 2n ** 64n],
  absent: { z: undefined, a: [undefined, ...new Array(1)], e: {}, f: [] },
  keys: JSON.parse('{"b":1,"10":{"9":0,"10":0},"9":[],"__proto__":{"a":1},"<!--":2,"secret":3}'),
  top: undefined,
  nan: { a: [NaN], b: -Infinity },
  function: { f: () => 1, list: [Symbol("s")] },
  date: { at: new Date(86400000), never: [new Date(NaN)] },
  map: { m: new Map<string, unknown>([["b", 1n], ["secret", new Set([2])]]) },
  numberKeys: [new Map([[1, 2]])],
  bytes: [Uint8Array.of(1, 255), Float64Array.of(0.5)],
  url: [new URL("https://example.com/?a&b")],
  boxed: [Object(1), Object("s")],
  bigFloat: { price: new BigFloat("1.10") },
  point: { p: new Point(1, { b: [2], a: 3 }) },
  price: [new Price()],
  cycle,
};

const CODER: coding.JsonXSOptions[] = [
  {},
  { pretty: true, canonical: true, ascii: true, allowUnknown: true, allowBlessed: true },
  { space_after: 1, escapeSlash: true, latin1: true, convertBlessed: true },
  { convertBlessedUniversally: true, sortBy: (a, b) => a < b ? 1 : -1 },
  { allowTags: true, tags: { Point }, indent: true, indentLength: 1 },
  { allowTags: true, convertBlessed: true, canonical: true },
  { maxDepth: 1, allowNonref: false, allowBlessed: true },
];

const DUMPER: dumping.InlineJsonOptions[] = [
  {},
  { pretty: true, playCoderefs: true, skipKeys: ["secret"], sortKeys: true },
  { handleUnknownTypes: dumping.builtinTypes, skip_keys_qr: /^sec/, ascii: true },
];

const TEXTS = [
  '\ufeff{"a":[1,-0,1.50,9007199254740993,"\\ud800"],"a":{"__proto__":1}}',
  "[1,2,] # note",
  "{a:'b'}",
  '"a\tb"',
  '("Point")[1,("Date")["1970-01-01T00:00:00.000Z"]]',
  "[[1e999]]",
  "[1] 2",
  '{"a":',
];

const DECODER: coding.JsonXSOptions[] = [
  {},
  { relaxed: true, allowBignum: true, bigIntegers: "string" },
  { allowSinglequote: true, allowBarekey: true, loose: true, allowTags: true, tags: { Point } },
  { allowDupkeys: false, allowNonref: false, maxDepth: 1, maxSize: 60 },
  { filterJsonObject: Object.keys, filterJsonSingleKeyObject: { a: (value) => [value] } },
];

/** The result, or all that an error promises: its wording may change. */
function attempt(work: () => string): unknown {
  try {
    return work();
  } catch (error) {
    return { ...error as Error };
  }
}

/** Every case's outcome on one backend, by name. */
export function releasedOutcomes(backend: coding.Backend): Record<string, unknown> {
  const outcomes: Record<string, unknown> = {};
  const record = (name: string, work: () => string) => outcomes[name] = attempt(work);
  for (const [name, value] of Object.entries(VALUES)) {
    CODER.forEach((own, i) =>
      record(`toJson ${name} ${i}`, () => coding.toJson(value, { ...own, backend, utf8: false }))
    );
    DUMPER.forEach((own, i) => {
      const options = { ...own, backend };
      record(`jsonDump ${name} ${i}`, () => dumping.jsonDump(value, options));
      record(`jsonScriptTag ${name} ${i}`, () => dumping.jsonScriptTag(value, options));
      record(`assignScriptTag ${name} ${i}`, () => dumping.assignScriptTag("a", value, options));
    });
  }
  const spelt = (value: unknown) => coding.toJson(value, { allowTags: true, tags: { Point } });
  TEXTS.forEach((text, t) =>
    DECODER.forEach((own, i) => {
      const coder = new coding.JsonXS({ ...own, backend });
      record(`decode ${t} ${i}`, () => spelt(coder.decode(text)));
      record(`decodePrefix ${t} ${i}`, () => spelt(coder.decodePrefix(text)));
      record(`incrParse ${t} ${i}`, () => spelt([coder.incrParseAll(text), coder.incrEnd()]));
    })
  );
  return outcomes;
}
