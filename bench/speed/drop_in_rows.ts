/** The rows on `parse`, `stringify`, `numberTypes`, and a callback that is written in the call. */

import { fromJson, parse, stringify, toJson } from "../../mod.ts";
import { databaseRows, RECORD_SETS } from "../support/documents.ts";
import * as peers from "../support/peers.ts";
import type { Contest, Row } from "./contest.ts";
import { hasBigIntegers } from "./variants.ts";

const jsonBigint = peers.jsonBigint({ useNativeBigInt: true });

/** Rows as they come out of a parser, in one piece of memory. */
const rowsText = (count: string): string =>
  new TextDecoder().decode(new TextEncoder().encode(stringify(databaseRows(Number(count), true))));

function losslessNumber(token: string): unknown {
  return token.length > 15 && peers.lossless.isInteger(token) ? BigInt(token) : Number(token);
}

/** `read` beside the libraries that keep big integers. */
export function readingIds(text: string, read: (text: string) => unknown): Contest {
  return {
    ours: () => read(text),
    peers: {
      "lossless-json": () => peers.lossless.parse(text, null, losslessNumber),
      "json-bigint": () => jsonBigint.parse(text),
      "json-with-bigint": () => peers.parseWithBigint(text),
    },
    // The peers draw the line between number and bigint in other places; the digits must agree.
    meaning: (result) => toJson(result),
  };
}

export function stringifyingIds(value: unknown): Contest {
  return {
    ours: () => stringify(value),
    peers: {
      "lossless-json": () => peers.lossless.stringify(value),
      "json-bigint": () => jsonBigint.stringify(value),
      "json-with-bigint": () => peers.stringifyWithBigint(value),
    },
  };
}

function typingIds(type: "bigint" | "string", convert: (digits: string) => unknown): Row {
  const reviver = (key: string, value: unknown): unknown =>
    peers.lossless.isLosslessNumber(value) ? (key === "id" ? convert : Number)(value.value) : value;
  return {
    name: `numberTypes, ${type}`,
    documents: RECORD_SETS,
    contest(count) {
      const text = rowsText(count);
      return {
        ours: () => fromJson(text, { numberTypes: { id: type } }),
        peers: { "lossless-json with a reviver": () => peers.lossless.parse(text, reviver) },
      };
    },
  };
}

const SMALL = { id: 1, name: "Ann Lee", tags: ["a", "b"], ok: true }, SMALL_TEXT = toJson(SMALL);
const keep = (_key: string, value: unknown): unknown => value;

const INLINE: Record<string, Contest> = {
  replacer: {
    ours: () => toJson(SMALL, { replacer: (_key, value) => value }),
    peers: { "ours, with a shared function": () => toJson(SMALL, { replacer: keep }) },
  },
  reviver: {
    ours: () => fromJson(SMALL_TEXT, { reviver: (_key, value) => value }),
    peers: { "ours, with a shared function": () => fromJson(SMALL_TEXT, { reviver: keep }) },
  },
};

export const DROP_IN_ROWS: Row[] = [
  {
    name: "parse",
    contest: (text) =>
      hasBigIntegers(text)
        ? undefined
        : { ours: () => parse(text), peers: { "JSON.parse": () => JSON.parse(text) } },
  },
  {
    name: "stringify",
    contest(text) {
      const value = JSON.parse(text);
      return {
        ours: () => stringify(value),
        peers: { "JSON.stringify": () => JSON.stringify(value) },
      };
    },
  },
  {
    name: "parse, 64-bit ids",
    documents: RECORD_SETS,
    contest: (count) => readingIds(rowsText(count), parse),
  },
  {
    name: "stringify, 64-bit ids",
    documents: RECORD_SETS,
    contest: (count) => stringifyingIds(parse(rowsText(count))),
  },
  typingIds("bigint", BigInt),
  typingIds("string", String),
  {
    name: "A callback in the call",
    documents: Object.keys(INLINE).map((name) => ({ name, text: name })),
    contest: (name) => INLINE[name],
  },
];
