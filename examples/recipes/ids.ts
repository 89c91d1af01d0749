import { fromJson } from "@json-xs/core";

const ID_KEYS = new Set(["id", "userId", "tagIds"]);

function toId(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(toId);
  return Number.isSafeInteger(value) ? BigInt(value as number) : value;
}

export function withBigintIds(text: string): unknown {
  return fromJson(text, { reviver: (key, value) => ID_KEYS.has(key) ? toId(value) : value });
}
