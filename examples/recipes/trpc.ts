import { parseState, stringifyState } from "@json-xs/core/state";
import type { TRPCCombinedDataTransformer } from "@trpc/server";

// Input comes from a client, so the server accepts only the kinds of value that it needs.
// "bare" is an object with no prototype, which `httpBatchStreamLink` makes of each result.
// "number" covers -0, NaN and the infinities.
const kinds = ["undefined", "number", "bigint", "Date", "bare", "ref"] as const;

export const transformer: TRPCCombinedDataTransformer = {
  input: {
    serialize: stringifyState,
    deserialize: (text) => parseState(text, { kinds }),
  },
  output: { serialize: stringifyState, deserialize: parseState },
};
