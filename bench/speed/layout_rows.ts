/** The rows on the dumper's layouts, each beside its compact form. */

import { jsonDump, type JsonDumpOptions } from "../../dump.ts";
import { pageOfPosts } from "../support/documents.ts";
import { evaluated, type Row } from "./contest.ts";

/** Each text is a count. */
const PAGES = [20, 500].map((count) => ({ name: `${count} posts`, text: String(count) }));

function layoutRow(name: string, options: JsonDumpOptions): Row {
  return {
    name,
    documents: PAGES,
    contest(count) {
      const page = pageOfPosts(Number(count));
      // The compact form skips the same keys, so that both write the same data.
      const compact = { skipKeys: options.skipKeys };
      return {
        ours: () => jsonDump(page, options),
        peers: { "ours, compact": () => jsonDump(page, compact) },
        meaning: evaluated,
      };
    },
  };
}

export const LAYOUT_ROWS: Row[] = [
  layoutRow("jsonDump: pretty", { pretty: true }),
  layoutRow("jsonDump: singleQuote", { singleQuote: true }),
  layoutRow("jsonDump: both, with skipKeys", {
    pretty: true,
    singleQuote: true,
    skipKeys: ["email"],
  }),
];
