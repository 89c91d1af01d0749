/** The rows on what servers hold: dates, bigints, and one awkward value in a large document. */

import { inlineJson, jsonScriptTag } from "../../dump.ts";
import { toJson } from "../../mod.ts";
import { type Contest, parsed, type Row } from "./contest.ts";
import { databaseRows, RECORD_SETS, times } from "../support/documents.ts";
import * as peers from "../support/peers.ts";

const { rawJSON } = JSON as unknown as { rawJSON(text: string): object };
const exactly = (_key: string, value: unknown): unknown =>
  typeof value === "bigint" ? rawJSON(String(value)) : value;

export function writingDates(value: unknown): Contest {
  return {
    ours: () => toJson(value, { convertBlessed: true }),
    peers: { "JSON.stringify": () => JSON.stringify(value) },
  };
}

export function writingBigints(value: unknown): Contest {
  return {
    ours: () => toJson(value, { convertBlessed: true }),
    peers: { "JSON.stringify + rawJSON": () => JSON.stringify(value, exactly) },
  };
}

const dictionary = Object.fromEntries(times(200, (i) => [`key${i * 37 % 200}`, { b: i, a: 1 }]));

const AWKWARD: Record<string, [value: unknown, write: (value: unknown) => string]> = {
  "Date": [new Date(0), (value) => toJson(value, { convertBlessed: true })],
  "bigint": [2n ** 63n, toJson],
  "-0": [-0, toJson],
  "tag": [new Set([1]), (value) => toJson(value, { allowTags: true })],
  "handler": [/x/, (value) => inlineJson(value, { handleUnknownTypes: () => "1" })],
  "unsorted": [dictionary, (value) => toJson(value, { canonical: true })],
};

function withAwkward(name: string): Contest {
  const [awkward, write] = AWKWARD[name]!;
  const rows = JSON.parse(JSON.stringify(databaseRows(4000)));
  return {
    ours: () => write([rows, awkward]),
    peers: { "ours, without it": () => write([rows, 0]) },
    meaning: (result) => (result as string).slice(0, (result as string).indexOf("}],")),
  };
}

export const VALUE_ROWS: Row[] = [
  {
    name: "Records with dates",
    documents: RECORD_SETS,
    contest: (count) => writingDates(databaseRows(Number(count))),
  },
  {
    name: "Records with bigints",
    documents: RECORD_SETS,
    contest: (count) => writingBigints(databaseRows(Number(count), true)),
  },
  {
    name: "Records in jsonScriptTag",
    documents: RECORD_SETS,
    contest(count) {
      // The peer cannot skip a key, so it is given rows that lack it.
      const rows = databaseRows(Number(count));
      const clean = rows.map(({ passwordHash: _, ...rest }) => rest);
      return {
        ours: () => jsonScriptTag(rows, { id: "state", skipKeys: ["passwordHash"] }),
        peers: { htmlescape: () => `<script id="state">${peers.htmlescape(clean)}</script>` },
        meaning: (result) => parsed((result as string).replace(/<.*?>/g, "")),
      };
    },
  },
  {
    name: "One awkward value",
    documents: Object.keys(AWKWARD).map((name) => ({ name, text: name })),
    contest: withAwkward,
  },
];
