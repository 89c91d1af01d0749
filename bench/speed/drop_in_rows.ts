/** The rows on what replaces another library's call: `parse`, `stringify`, and their options. */

import { fromJson, JsonXS, parse, stringify, toJson } from "../../mod.ts";
import { databaseRows, RECORD_SETS, SHORT_MESSAGE } from "../support/documents.ts";
import * as peers from "../support/peers.ts";
import type { Contest, Row } from "./contest.ts";
import { flat, hasBigIntegers } from "./variants.ts";

const jsonBigint = peers.jsonBigint({ useNativeBigInt: true });

const rowsText = (count: string): string => flat(stringify(databaseRows(Number(count), true)));

function losslessNumber(token: string): unknown {
  return token.length > 15 && peers.lossless.isInteger(token) ? BigInt(token) : Number(token);
}

export function parsing(text: string): Contest {
  return { ours: () => parse(text), peers: { "JSON.parse": () => JSON.parse(text) } };
}

export function stringifying(value: unknown): Contest {
  return { ours: () => stringify(value), peers: { "JSON.stringify": () => JSON.stringify(value) } };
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

/** The usual reviver, which has two parameters and no `this`. */
const withoutEmail = (key: string, value: unknown): unknown => key === "email" ? undefined : value;

function parsingWithReviver(text: string): Contest {
  return {
    ours: () => parse(text, withoutEmail),
    peers: { "JSON.parse": () => JSON.parse(text, withoutEmail) },
    // The built-in rounds the big integers.
    meaning: (result) => JSON.parse(stringify(result)),
  };
}

const everyBigint = peers.jsonBigint({ useNativeBigInt: true, alwaysParseAsBig: true });

/** json-bigint's mode throws for a fraction, so a row's balance is in cents here. */
function readingEveryInteger(count: string): Contest {
  const inCents = (row: Record<string, unknown>): object => ({
    ...row,
    balance: Math.round(100 * Number(row.balance)),
  });
  const text = flat(stringify(databaseRows(Number(count), true).map(inCents)));
  return {
    ours: () => fromJson(text, { smallIntegers: "bigint" }),
    peers: {
      "lossless-json": () => peers.lossless.parse(text, null, peers.lossless.parseNumberAndBigInt),
      "json-bigint": () => everyBigint.parse(text),
    },
    meaning: (result) => toJson(result, { quoteBigints: true }),
  };
}

function refusingProtoKeys(text: string): Contest {
  return {
    ours: () => fromJson(text, { allowProtoKeys: false }),
    peers: { "ours, without it": () => fromJson(text) },
  };
}

const MESSAGE = JSON.parse(SHORT_MESSAGE);
const keptCoder = new JsonXS().utf8().canonical();

const CHAINED: Record<string, Contest> = {
  encode: {
    ours: () => new JsonXS().utf8().canonical().encode(MESSAGE),
    peers: { "ours, with a kept coder": () => keptCoder.encode(MESSAGE) },
  },
  decode: {
    ours: () => new JsonXS().utf8().canonical().decode(SHORT_MESSAGE),
    peers: { "ours, with a kept coder": () => keptCoder.decode(SHORT_MESSAGE) },
  },
};

export const DROP_IN_ROWS: Row[] = [
  {
    name: "parse",
    contest: (text) => hasBigIntegers(text) ? undefined : parsing(text),
  },
  {
    name: "stringify",
    contest: (text) => stringifying(JSON.parse(text)),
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
  {
    name: "parse with a reviver",
    contest: (text) => hasBigIntegers(text) ? undefined : parsingWithReviver(text),
  },
  {
    name: "parse with a reviver, one big integer",
    contest: (text) => parsingWithReviver(flat(`[9007199254740993,${text}]`)),
  },
  {
    name: "parse with a reviver, 64-bit ids",
    documents: RECORD_SETS,
    contest: (count) => parsingWithReviver(rowsText(count)),
  },
  { name: "smallIntegers", documents: RECORD_SETS, contest: readingEveryInteger },
  { name: "allowProtoKeys", contest: refusingProtoKeys },
  {
    name: "allowProtoKeys, records",
    documents: RECORD_SETS,
    contest: (count) => refusingProtoKeys(rowsText(count)),
  },
  {
    name: "A chained call",
    documents: Object.keys(CHAINED).map((name) => ({ name, text: name })),
    contest: (name) => CHAINED[name],
  },
  typingIds("bigint", BigInt),
  typingIds("string", String),
  {
    name: "A callback in the call",
    documents: Object.keys(INLINE).map((name) => ({ name, text: name })),
    contest: (name) => INLINE[name],
  },
];
