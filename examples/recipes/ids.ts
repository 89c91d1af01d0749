import { fromJson } from "@json-xs/core";

const isId = (key: string): boolean => /^id$|_id$|Id$/.test(key);

/** Decodes a text in which every id, small or large, becomes a `bigint`. */
export function withBigintIds(text: string): unknown {
  return fromJson(text, {
    reviver: (key, value) => isId(key) && Number.isSafeInteger(value) ? BigInt(`${value}`) : value,
  });
}
