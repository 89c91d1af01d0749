/** A date's `toJSON` text by arithmetic, which takes a fraction of the engine's time. */

import { isNative } from "./kinds.ts";

const DAY = 86_400_000;
/** The start of the year 10000. Outside 1970 to then, the engine does the work. */
const LAST = 253_402_300_800_000;

/** The methods that `toJSON` goes through, once they are known to be the engine's. */
let toJSON: unknown;
let toISOString: unknown;
let toPrimitive: unknown;
let valueOf: unknown;

function learnMethods(date: Date): boolean {
  const methods = [date.toJSON, date.toISOString, date[Symbol.toPrimitive], date.valueOf];
  const names = "toJSON,toISOString,[Symbol.toPrimitive],valueOf";
  if (!methods.every(isNative) || methods.map(({ name }) => name).join() !== names) return false;
  [toJSON, toISOString, toPrimitive, valueOf] = methods;
  return true;
}

/** Whether `value` is a `Date` of this realm on which nobody has replaced a method. */
export function isStandardDate(value: unknown): value is Date {
  const date = value as Date;
  return date instanceof Date && ((date.toJSON === toJSON && date.toISOString === toISOString &&
    date[Symbol.toPrimitive] === toPrimitive && date.valueOf === valueOf && toJSON !== undefined) ||
    (toJSON === undefined && learnMethods(date)));
}

function tens(value: number): number {
  return 0x30 + (value / 10 | 0);
}

function ones(value: number): number {
  return 0x30 + value % 10;
}

/** What a standard date's `toJSON` returns. */
export function dateText(date: Date): string | null {
  const time = date.valueOf();
  if (!(time >= 0 && time < LAST)) return date.toJSON();
  const days = Math.floor(time / DAY) | 0;
  const clock = time - days * DAY | 0;
  // Years that begin in March have their leap day last. Count quarter days from March of year 0.
  const quarters = 4 * (days + 719_468) + 3;
  const inCentury = quarters % 146_097 | 3;
  const inYear = inCentury % 1461 >> 2;
  const fifths = 5 * inYear + 2;
  const fromMarch = fifths / 153 | 0;
  const year = 100 * (quarters / 146_097 | 0) + (inCentury / 1461 | 0) + (fromMarch > 9 ? 1 : 0);
  const month = (fromMarch + 2) % 12 + 1;
  const day = (fifths % 153 / 5 | 0) + 1;
  const century = year / 100 | 0;
  const seconds = clock / 1000 | 0;
  const milli = clock % 1000;
  const hour = seconds / 3600 | 0;
  const minute = (seconds / 60 | 0) % 60;
  const second = seconds % 60;
  // deno-fmt-ignore
  return String.fromCharCode(
    tens(century), ones(century), tens(year % 100), ones(year), 0x2d,
    tens(month), ones(month), 0x2d, tens(day), ones(day), 0x54,
    tens(hour), ones(hour), 0x3a, tens(minute), ones(minute), 0x3a, tens(second), ones(second),
    0x2e, tens(milli / 10 | 0), ones(milli / 10 | 0), ones(milli), 0x5a,
  );
}
