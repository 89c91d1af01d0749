/** The marks of the values that hold no others, each as its name and then its arguments. */

import { toBase64 } from "../../values/base64.ts";
import { type Kind, lineageOf } from "../../values/kinds.ts";
import { TEMPORAL_CLASS, VIEW_CLASS } from "../format.ts";
import { MARK } from "./marks.ts";

const DURATION_FIELDS =
  "years months weeks days hours minutes seconds milliseconds microseconds nanoseconds";

/** The whole mark of `undefined`, a bigint, or a number that JSON does not carry. */
export function primitiveMark(value: unknown): unknown[] | undefined {
  if (value === undefined) return [MARK, "undefined"];
  if (typeof value === "bigint") return [MARK, "bigint", value.toString(16)];
  return typeof value === "number" ? [MARK, "number", value === 0 ? "-0" : "" + value] : undefined;
}

/** The argument of a date's mark. */
export function timeOf(date: Date): number | null {
  const time = Date.prototype.getTime.call(date);
  return Number.isNaN(time) ? null : time;
}

function viewed({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  return toBase64(new Uint8Array(buffer, byteOffset, byteLength));
}

/**
 * The name and the arguments of the mark for a date, a URL, some bytes or the like. For any other
 * object it returns `undefined`.
 */
export function leafMark(value: object, kind: Kind): unknown[] | undefined {
  const { base = "" } = lineageOf(Object.getPrototypeOf(value));
  switch (kind) {
    case "Date":
      return [kind, timeOf(value as Date)];
    case "RegExp":
      return [kind, (value as RegExp).source, (value as RegExp).flags];
    case "BigFloat":
    case "URL":
    case "URLSearchParams":
      return [kind, String(value)];
    case "ArrayBuffer":
      return [kind, toBase64(new Uint8Array(value as ArrayBuffer))];
    case "DataView":
    case "TypedArray": {
      const name = (value as Uint8Array)[Symbol.toStringTag];
      return VIEW_CLASS.test(name) ? [name, viewed(value as Uint8Array)] : undefined;
    }
    case "Temporal": {
      const name = base.slice("Temporal.".length);
      if (name !== "Duration") return TEMPORAL_CLASS.test(name) ? [name, String(value)] : undefined;
      return [name, ...DURATION_FIELDS.split(" ").map((field) => Reflect.get(value, field))];
    }
    default:
      return undefined;
  }
}
