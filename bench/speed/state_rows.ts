/** The rows on page state. */

import { parseState, stringifyState } from "../../lib/state/mod.ts";
import type { Contest, Row } from "./contest.ts";
import { databaseRows, RECORD_SETS } from "../support/documents.ts";
import { devalue, seroval, superjson } from "../support/peers.ts";

/** The value of a text, whoever has written it. */
function read(text: string): unknown {
  if (text.startsWith("[1,")) return parseState(text);
  if (text.startsWith('{"json":')) return superjson.parse(text);
  return seroval.deserialize(text);
}

function writing(value: unknown): Contest {
  const flat = devalue.stringify(value);
  return {
    ours: () => stringifyState(value),
    peers: {
      devalue: () => devalue.stringify(value),
      seroval: () => seroval.serialize(value),
      superjson: () => superjson.stringify(value),
    },
    meaning: (text) => text === flat ? devalue.parse(flat) : read(text as string),
  };
}

function reading(value: unknown): Contest {
  const ours = stringifyState(value), theirs = devalue.stringify(value);
  return { ours: () => parseState(ours), peers: { devalue: () => devalue.parse(theirs) } };
}

const records = (count: string): unknown => databaseRows(Number(count));

export const STATE_ROWS: Row[] = [
  { name: "Write state", goal: 0.5, contest: (text) => writing(JSON.parse(text)) },
  { name: "Read state", goal: 0.65, contest: (text) => reading(JSON.parse(text)) },
  {
    name: "Write records as state",
    goal: 0.5,
    documents: RECORD_SETS,
    contest: (count) => writing(records(count)),
  },
  {
    name: "Read records as state",
    goal: 0.65,
    documents: RECORD_SETS,
    contest: (count) => reading(records(count)),
  },
];
