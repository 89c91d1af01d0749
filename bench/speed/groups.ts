/** The groups of `deno bench`: a few jobs of the full benchmark, each on one document. */

import { fromJson, parse, toJson } from "../../mod.ts";
import { databaseRows, longMessage, pageOfPosts, SHORT_MESSAGE } from "../support/documents.ts";
import type { Contest } from "./contest.ts";
import { readingIds, stringifyingIds } from "./drop_in_rows.ts";
import { decoding, rowNamed } from "./rows.ts";
import { readingState, writingState } from "./state_rows.ts";
import { writingBigints, writingDates } from "./value_rows.ts";
import { withBigIds, withDates } from "./variants.ts";

/** A group has no contest if its document lacks what the job is about, such as dates. */
export type Group = [name: string, contest: Contest | undefined];

/** A JSON text, with what the name of a group calls it. */
interface Input {
  name: string;
  text: string;
}

/** The inputs, by the kind of job that they serve. */
interface Inputs {
  messages: Input[];
  rows: Input;
  page: Input;
}

function groupsOn({ messages, rows, page }: Inputs): Group[] {
  const contest = (row: string, { text }: Input) => rowNamed(row).contest(text);
  const dated = withDates(rows.text), ids = withBigIds(rows.text);
  const state = dated ?? JSON.parse(rows.text);
  return [
    ...messages.flatMap((message): Group[] => [
      [`Decode ${message.name}`, decoding(message.text)],
      [`Encode ${message.name}`, contest("Encode", message)],
    ]),
    [`Encode ${rows.name} with sorted keys`, contest("Encode canonical", rows)],
    [`Encode ${rows.name} with dates`, dated === undefined ? undefined : writingDates(dated)],
    [`Decode ${rows.name} with 64-bit ids`, contest("Decode 64-bit ids", rows)],
    [
      `Encode ${rows.name} with 64-bit ids`,
      ids === undefined ? undefined : writingBigints(fromJson(ids)),
    ],
    [`parse ${rows.name}`, contest("parse", rows)],
    [`stringify ${rows.name}`, contest("stringify", rows)],
    [`parse ${rows.name} with 64-bit ids`, ids === undefined ? undefined : readingIds(ids, parse)],
    [
      `stringify ${rows.name} with 64-bit ids`,
      ids === undefined ? undefined : stringifyingIds(parse(ids)),
    ],
    [`Inline ${page.name} as JavaScript, with jsonDump`, contest("jsonDump", page)],
    [`Inline ${page.name} as JSON, with inlineJson`, contest("inlineJson", page)],
    [`Write ${rows.name} as state`, writingState(state)],
    [`Read ${rows.name} as state`, readingState(state)],
  ];
}

export function standardGroups(): Group[] {
  return groupsOn({
    messages: [
      { name: "a short message", text: SHORT_MESSAGE },
      { name: "a long message", text: longMessage() },
    ],
    rows: { name: "100 rows", text: toJson(databaseRows(100), { convertBlessed: true }) },
    page: { name: "a page's data", text: toJson(pageOfPosts(20)) },
  });
}

/** The same jobs, all on one document. */
export function groupsOnDocument(name: string, text: string): Group[] {
  const input = { name, text };
  return groupsOn({ messages: [input], rows: input, page: input });
}
