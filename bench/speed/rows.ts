/** What is compared with what in the full benchmark. */

import { inlineJson, jsonDump } from "../../dump.ts";
import { decodeJson, decodePrefix, encodeJson, fromJson, JsonXS, toJson } from "../../mod.ts";
import { bytesOf, cut } from "../../tests/support/inputs.ts";
import { type Contest, evaluated, parsed, type Row } from "./contest.ts";
import * as peers from "../support/peers.ts";
import { DROP_IN_ROWS, readingIds } from "./drop_in_rows.ts";
import { LAYOUT_ROWS } from "./layout_rows.ts";
import { STATE_ROWS } from "./state_rows.ts";
import { VALUE_ROWS } from "./value_rows.ts";
import { flat, hasBigIntegers, withBigIds, withComments } from "./variants.ts";

const fatal = new TextDecoder("utf-8", { fatal: true });

export function decoding(text: string): Contest {
  return { ours: () => fromJson(text), peers: { "JSON.parse": () => JSON.parse(text) } };
}

function decodeIds(original: string): Contest | undefined {
  const text = withBigIds(original);
  return text === undefined ? undefined : readingIds(text, fromJson);
}

function decodeInChunks(text: string): Contest {
  const chunks = cut(bytesOf(text), 64 * 1024);
  const coder = new JsonXS({ bigIntegers: "number" });
  const parser = new peers.JSONParser({ paths: ["$"], separator: "" });
  let last: unknown;
  parser.onValue = ({ value }) => last = value;
  return {
    ours() {
      for (const chunk of chunks) last = coder.incrParse(chunk) ?? last;
      return last;
    },
    peers: {
      "@streamparser/json"() {
        for (const chunk of chunks) parser.write(chunk);
        return last;
      },
    },
  };
}

/** The members of a document that take about 60 bytes each, back to back. */
function decodeSmallValues(text: string): Contest | undefined {
  const lines = Object.values(JSON.parse(text)).map((value) => JSON.stringify(value) + "\n");
  if (lines.length < 1000 || text.length > 100 * lines.length || !/^[[{]/.test(lines[0]!)) {
    return undefined;
  }
  const chunks = cut(bytesOf(lines.join("")), 64 * 1024), coder = new JsonXS();
  const parser = new peers.JSONParser({ paths: ["$"], separator: "" });
  let values: unknown[];
  parser.onValue = ({ value }) => values.push(value);
  return {
    ours: () => chunks.flatMap((chunk) => coder.incrParseAll(chunk)),
    peers: {
      "@streamparser/json"() {
        values = [];
        for (const chunk of chunks) parser.write(chunk);
        return values;
      },
    },
  };
}

/** A filter that looks at each object, and finds none to replace. */
const unwrap = (object: Record<string, unknown>): unknown => object.$wrapped;

/** A job in which everyone writes one value. */
type Writing = (value: unknown) => Contest;

function writing(
  ours: (value: unknown) => string,
  others: Record<string, (value: unknown) => string | undefined>,
  meaning: (result: unknown) => unknown,
): Writing {
  return (value) => {
    const entries = Object.entries(others).map(([name, write]) => [name, () => write(value)]);
    return { ours: () => ours(value), peers: Object.fromEntries(entries), meaning };
  };
}

export const encoding: Writing = writing(toJson, { "JSON.stringify": JSON.stringify }, parsed);

export const encodingSorted: Writing = writing(
  (value) => toJson(value, { canonical: true }),
  { "safe-stable-stringify": peers.stableStringify },
  // Writing it again shows the order of the keys too.
  (result) => JSON.stringify(parsed(result)),
);

export const dumping: Writing = writing(
  jsonDump,
  { "serialize-javascript": peers.serialize, "devalue": peers.devalue.uneval },
  evaluated,
);

export const inlining: Writing = writing(inlineJson, {
  "htmlescape": peers.htmlescape,
  "serialize-javascript isJSON": (value) => peers.serialize(value, { isJSON: true }),
}, parsed);

/** A row that writes what `JSON.parse` gives, since most of its peers refuse a bigint. */
function plainRow(name: string, job: Writing): Row {
  return { name, contest: (text) => job(JSON.parse(text)) };
}

// Each call makes a new function, as it does where people write the callback in the call.
const redacting = () => (key: string, value: unknown): unknown =>
  key === "email" ? undefined : value;

function keepFractions(_key: string, value: unknown, context?: { source?: string }): unknown {
  return typeof value === "number" && !Number.isInteger(value) ? context!.source : value;
}

function reviving(make: () => typeof keepFractions): Row["contest"] {
  return (text) => ({
    ours: () => fromJson(text, { reviver: make(), bigIntegers: "number" }),
    peers: { "JSON.parse": () => JSON.parse(text, make()) },
  });
}

function againstPerl(
  mode: string,
  ours: (input: Uint8Array, value: unknown) => unknown,
): Row["contest"] {
  return (text) => {
    const input = bytesOf(text), value = fromJson(text);
    return { ours: () => ours(input, value), peers: {}, perl: { mode, input } };
  };
}

export const ROWS: Row[] = [
  {
    name: "Decode a string",
    contest: (text) => hasBigIntegers(text) ? undefined : decoding(text),
  },
  {
    name: "Decode bytes",
    contest(text) {
      const bytes = bytesOf(text);
      return hasBigIntegers(text) ? undefined : {
        ours: () => decodeJson(bytes),
        peers: { "TextDecoder + JSON.parse": () => JSON.parse(fatal.decode(bytes)) },
      };
    },
  },
  { name: "Decode 64-bit ids", contest: decodeIds },
  {
    name: "Decode comments",
    contest(original) {
      const text = withComments(original);
      return {
        ours: () => fromJson(text, { relaxed: true, bigIntegers: "number" }),
        peers: { "jsonc-parser": () => peers.parseJsonc(text, [], { allowTrailingComma: true }) },
      };
    },
  },
  { name: "Decode in chunks", contest: decodeInChunks },
  { name: "Decode small values in chunks", contest: decodeSmallValues },
  {
    name: "Decode with filters",
    contest: (text) =>
      hasBigIntegers(text) ? undefined : {
        ours: () => fromJson(text, { filterJsonObject: unwrap }),
        peers: { "JSON.parse": () => JSON.parse(text) },
      },
  },
  {
    name: "decodePrefix",
    contest(text) {
      const longer = flat(text + " and a tail");
      return hasBigIntegers(text)
        ? undefined
        : { ours: () => decodePrefix(longer)[0], peers: { "JSON.parse": () => JSON.parse(text) } };
    },
  },
  {
    name: 'Ids with ":)"',
    contest(original) {
      const text = withBigIds(original)?.replaceAll('":)', '";)');
      if (text === undefined) return undefined;
      const [ours, without] = [":)", ";)"].map((face) => flat(`[${text},"${face}"]`));
      return {
        ours: () => fromJson(ours!),
        peers: { "ours, without it": () => fromJson(without!) },
        meaning: (result) => (result as unknown[])[0],
      };
    },
  },
  plainRow("Encode", encoding),
  plainRow("Encode canonical", encodingSorted),
  plainRow("jsonDump", dumping),
  plainRow("inlineJson", inlining),
  plainRow(
    "space: 2",
    writing((value) => toJson(value, { space: 2 }), {
      "JSON.stringify": (value) => JSON.stringify(value, null, 2),
    }, parsed),
  ),
  plainRow(
    "replacer",
    writing((value) => toJson(value, { replacer: redacting() }), {
      "JSON.stringify": (value) => JSON.stringify(value, redacting()),
    }, parsed),
  ),
  { name: "reviver", contest: reviving(redacting) },
  { name: "reviver with source", contest: reviving(() => keepFractions) },
  plainRow(
    "rfc8785",
    writing((value) => toJson(value, { rfc8785: true }), {
      canonicalize: peers.canonicalize,
    }, (text) => text),
  ),
  {
    name: "json5",
    contest(original) {
      const text = peers.JSON5.stringify(JSON.parse(original), null, 2);
      return {
        ours: () => fromJson(text, { json5: true, bigIntegers: "number" }),
        peers: { json5: () => peers.JSON5.parse(text) },
      };
    },
  },
  ...DROP_IN_ROWS,
  ...LAYOUT_ROWS,
  ...VALUE_ROWS,
  ...STATE_ROWS,
  { name: "Perl: decode", contest: againstPerl("decode", (input) => decodeJson(input)) },
  {
    name: "Perl: encode",
    contest: againstPerl("encode", (_, value) => encodeJson(value)),
  },
  {
    name: "Perl: pretty canonical",
    contest: againstPerl(
      "pretty",
      (_, value) => encodeJson(value, { pretty: true, canonical: true }),
    ),
  },
];

export function rowNamed(name: string): Row {
  const row = ROWS.find((row) => row.name === name);
  if (row === undefined) throw new Error(`The benchmark has no row "${name}"`);
  return row;
}
