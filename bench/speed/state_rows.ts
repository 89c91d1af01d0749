/** The rows on page state. */

import { parseState, stringifyState } from "../../lib/state/mod.ts";
import { type Contest, OURS, type Row } from "./contest.ts";
import { databaseRows, RECORD_SETS } from "../support/documents.ts";
import { devalue, seroval, superjson } from "../support/peers.ts";

/** Each library reads the text that it has written. */
const READERS: Record<string, (text: string) => unknown> = {
  [OURS]: parseState,
  devalue: devalue.parse,
  seroval: seroval.deserialize,
  superjson: superjson.parse,
};

export function writingState(value: unknown): Contest {
  return {
    ours: () => stringifyState(value),
    peers: {
      devalue: () => devalue.stringify(value),
      seroval: () => seroval.serialize(value),
      superjson: () => superjson.stringify(value),
    },
    meaning: (text, writer) => READERS[writer]!(text as string),
  };
}

export function readingState(value: unknown): Contest {
  const ours = stringifyState(value);
  // The peer writes its text in its first call, so that it is left out if it refuses the value.
  let theirs: string | undefined;
  return {
    ours: () => parseState(ours),
    peers: { devalue: () => devalue.parse(theirs ??= devalue.stringify(value)) },
  };
}

const records = (count: string): unknown => databaseRows(Number(count));

export const STATE_ROWS: Row[] = [
  { name: "Write state", contest: (text) => writingState(JSON.parse(text)) },
  { name: "Read state", contest: (text) => readingState(JSON.parse(text)) },
  {
    name: "Write records as state",
    documents: RECORD_SETS,
    contest: (count) => writingState(records(count)),
  },
  {
    name: "Read records as state",
    documents: RECORD_SETS,
    contest: (count) => readingState(records(count)),
  },
];
