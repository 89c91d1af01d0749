/** What must hold of the values that the format `"partial"` gives. */

import { deepStrictEqual, ok } from "node:assert";
import { fromJson, type JsonInput, type JsonXSOptions, toJson } from "../../mod.ts";
import { openReader } from "../../lib/stream/read/options.ts";
import { readNext } from "../../lib/stream/read/reader.ts";
import { NOTHING } from "../../lib/stream/read/window.ts";
import { outcome } from "./outcome.ts";

type Container = Record<string, unknown>;

const isContainer = (value: unknown): value is Container =>
  Array.isArray(value) || (value != null && Object.getPrototypeOf(value) === Object.prototype);
const spelt = (value: unknown) =>
  toJson(value, {
    allowTags: true,
    maxDepth: 1e4,
    replacer: (_, each) =>
      each !== each || each === 1 / 0 || each === -1 / 0 ? `number ${each}` : each,
  });

/** Throws unless `later` only adds to `earlier`, in which at most one member was unfinished. */
function checkGrowth(earlier: unknown, later: unknown): void {
  if (Object.is(earlier, later)) return;
  if (typeof earlier === "string" && typeof later === "string") {
    ok(later.startsWith(earlier), "a string is taken back");
    return ok(
      later.codePointAt(earlier.length - 1) === earlier.codePointAt(earlier.length - 1),
      "half a character",
    );
  }
  ok(isContainer(earlier) && isContainer(later), "a value is taken back");
  const changed = Object.keys(earlier).filter((key) => !Object.is(earlier[key], later[key]));
  ok(changed.length <= 1, "a finished part has lost its identity");
  for (const key of changed) checkGrowth(earlier[key], later[key]);
}

/** A stream cannot know whether JSON5 would accept text that has not arrived. */
const settled = (error?: Record<string, unknown>) =>
  error && { ...error, message: String(error.message).replace(/; the json5 option.*/, "") };

/** Reads `chunks`, which make up `input`, and gives the values. */
export function checkPartial(
  input: JsonInput,
  chunks: JsonInput[],
  given: JsonXSOptions,
): unknown[] {
  const options = { ...given, filterJsonObject: undefined };
  const [reader, grammar] = openReader({ ...options, format: "partial" });
  const values: unknown[] = [], texts: string[] = [];
  const { error } = outcome(() => {
    for (const chunk of [...chunks, undefined]) {
      if (chunk === undefined) reader.window.inbox.end();
      else reader.window.inbox.feed(chunk);
      const value = readNext(reader, grammar);
      if (value !== NOTHING) texts[values.push(value) - 1] = spelt(value);
    }
  });
  deepStrictEqual(values.map(spelt), texts, "a value has changed since it was given");
  const read = (more?: object) =>
    outcome(() => fromJson(input, { ...options, backend: "pure", ...more }));
  if (read({ allowDupkeys: false, maxSize: 0 }).error?.code !== "duplicate") {
    for (let i = 1; i < values.length; i++) {
      ok(texts[i] !== texts[i - 1], "a value is given twice");
      checkGrowth(values[i - 1], values[i]);
    }
  }
  const whole = read();
  // A fault may come before the rest of a text that is too long has arrived.
  const expected = whole.error?.code === "size" && error?.code !== "size"
    ? read({ maxSize: 0 }).error ?? whole.error
    : whole.error;
  deepStrictEqual(settled(error), settled(expected));
  if (!error) deepStrictEqual(texts.at(-1), spelt(whole.value));
  return values;
}
