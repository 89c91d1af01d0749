import type { Tags } from "@json-xs/core";
import { ObjectId } from "bson";
import { Decimal } from "decimal.js";

/** For state's writers and readers, or for the coder with `allowTags`. */
export const tags: Tags = {
  Decimal: {
    is: Decimal.isDecimal,
    freeze: (decimal) => [decimal.toString()],
    thaw: (text) => new Decimal(text),
  },
  ObjectId: {
    is: (value) => value instanceof ObjectId,
    freeze: (id) => [id.toString()],
    thaw: (hex) => ObjectId.createFromHexString(hex),
  },
  CodedError: {
    is: (value) => value instanceof Error && "code" in value,
    freeze: (error: Error & { code: unknown }) => [error.message, error.code],
    thaw: (message, code) => Object.assign(new Error(message), { code }),
  },
};
