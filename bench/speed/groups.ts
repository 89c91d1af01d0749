/** The groups of `deno bench`: a few jobs of the full benchmark, each on one document. */

import { fromJson, parse, toJson } from "../../mod.ts";
import { databaseRows, longMessage, pageOfPosts, SHORT_MESSAGE } from "../support/documents.ts";
import type { Contest } from "./contest.ts";
import { parsing, readingIds, stringifying, stringifyingIds } from "./drop_in_rows.ts";
import { decoding, dumping, encoding, encodingSorted, inlining } from "./rows.ts";
import { readingState, writingState } from "./state_rows.ts";
import { writingBigints, writingDates } from "./value_rows.ts";
import { hasBigIntegers, hasLongDecimals, withBigIds, withDates } from "./variants.ts";

/** One job, with the function of ours that it times. */
export type Group = [name: string, call: string, contest: Contest];

/** Takes a full sentence for the person who runs the benchmark. */
export type Note = (sentence: string) => void;

/** A JSON text, with what the name of a group calls it. */
interface Input {
  name: string;
  text: string;
}

function onMessage({ name, text }: Input): Group[] {
  return [
    [`Decode ${name}`, "fromJson", decoding(text)],
    [`Encode ${name}`, "toJson", encoding(fromJson(text))],
  ];
}

function onRows({ name, text }: Input): Group[] {
  const value = fromJson(text);
  return [
    [`Encode ${name} with sorted keys`, "toJson, canonical", encodingSorted(value)],
    [`Parse ${name}`, "parse", parsing(text)],
    [`Stringify ${name}`, "stringify", stringifying(value)],
  ];
}

function onIds({ name, text }: Input, note: Note): Group[] {
  const ids = withBigIds(text);
  if (ids === undefined) {
    note(`The jobs with 64-bit ids are left out, because no key of ${name} holds an integer.`);
    return [];
  }
  if (ids !== text) {
    note(`${name} has no big integer, so the jobs with 64-bit ids enlarge its integer properties.`);
  }
  const value = fromJson(ids);
  return [
    [`Decode ${name} with 64-bit ids`, "fromJson", readingIds(ids, fromJson)],
    [`Encode ${name} with 64-bit ids`, "toJson, convertBlessed", writingBigints(value)],
    [`Parse ${name} with 64-bit ids`, "parse", readingIds(ids, parse)],
    [`Stringify ${name} with 64-bit ids`, "stringify", stringifyingIds(value)],
  ];
}

function onDates({ name, text }: Input, note: Note): Group[] {
  const dated = withDates(text);
  if (dated === undefined) {
    note(`The job with dates is left out, because no string of ${name} is an ISO timestamp.`);
    return [];
  }
  note(`The jobs with dates and with state have a Date in place of each timestamp of ${name}.`);
  const contest = hasBigIntegers(text) ? writingBigints(dated) : writingDates(dated);
  return [[`Encode ${name} with dates`, "toJson, convertBlessed", contest]];
}

function onState({ name, text }: Input): Group[] {
  const state = withDates(text) ?? fromJson(text);
  return [
    [`Write ${name} as state`, "stringifyState", writingState(state)],
    [`Read ${name} as state`, "parseState", readingState(state)],
  ];
}

function onPage({ name, text }: Input): Group[] {
  const value = fromJson(text);
  return [
    [`Inline ${name} as JavaScript`, "jsonDump", dumping(value)],
    [`Inline ${name} as JSON`, "inlineJson", inlining(value)],
  ];
}

/** The jobs on our own documents, which were made for them and so need no notes. */
export function standardGroups(): Group[] {
  const rows = { name: "100 rows", text: toJson(databaseRows(100), { convertBlessed: true }) };
  const noNote = (): void => {};
  return [
    ...onMessage({ name: "a short message", text: SHORT_MESSAGE }),
    ...onMessage({ name: "a long message", text: longMessage() }),
    ...onRows(rows),
    ...onIds(rows, noNote),
    ...onDates(rows, noNote),
    ...onState(rows),
    ...onPage({ name: "a page's data", text: toJson(pageOfPosts(20)) }),
  ];
}

/** The same jobs, all on one document. If that is not JSON, the error gives the line and column. */
export function groupsOnDocument(input: Input, note: Note): Group[] {
  if (hasLongDecimals(input.text)) {
    note(`${input.name} has decimals that a number cannot hold, and our rows round them.`);
  }
  return [
    ...onMessage(input),
    ...onRows(input),
    ...onIds(input, note),
    ...onDates(input, note),
    ...onState(input),
    ...onPage(input),
  ];
}
