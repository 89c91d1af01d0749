/** The forms of one document that the rows of the benchmark need. */

import { fromJson, parse, toJson } from "../../mod.ts";
import { Random } from "../../tests/support/random.ts";

/** A text in one piece of memory, as one that has been read is. */
export function flat(text: string): string {
  return new TextDecoder().decode(new TextEncoder().encode(text));
}

/** Whether the text has an integer that a `number` cannot hold. */
export function hasBigIntegers(text: string): boolean {
  return toJson(fromJson(text)) !== toJson(JSON.parse(text));
}

/** Whether the text has a decimal that a `number` cannot hold. */
export function hasLongDecimals(text: string): boolean {
  return toJson(fromJson(text)) !== toJson(fromJson(text, { bigDecimals: "string" }));
}

/** The text itself if it has 64-bit ids; otherwise with one for each small integer under a key. */
export function withBigIds(text: string): string | undefined {
  if (hasBigIntegers(text)) return text;
  const random = new Random(2);
  let ids = 0;
  const value = JSON.parse(text, function (this: unknown, _key, item: unknown) {
    if (!Number.isInteger(item) || Array.isArray(this)) return item;
    ids++;
    return 2n ** 60n + BigInt(random.below(2 ** 32)) * 1001n;
  });
  return ids > 0 ? toJson(value) : undefined;
}

/** The document laid out as a person keeps it: indented, with comments and trailing commas. */
export function withComments(text: string): string {
  const lines = JSON.stringify(JSON.parse(text), null, 2).split("\n");
  const last = lines.length - 1;
  return lines.map((line, index) => {
    const comma = index === last || /[[{,]$/.test(line) ? "" : ",";
    const comment = index % 10 === 0 ? " // a remark" : index % 25 === 1 ? " /* another */" : "";
    return line + comma + comment;
  }).join("\n");
}

const TIMESTAMP = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/;

/** The document's exact value with a `Date` for each ISO timestamp, unless it has none. */
export function withDates(text: string): unknown {
  let dates = 0;
  const value = parse(text, (_key, item: unknown) => {
    if (typeof item !== "string" || !TIMESTAMP.test(item)) return item;
    if (Number.isNaN(Date.parse(item))) return item;
    dates++;
    return new Date(item);
  });
  return dates > 0 ? value : undefined;
}
