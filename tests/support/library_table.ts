/** Crosses other libraries' objects with every writer. */

import { JsonEncodeError } from "../../mod.ts";
import { LIBRARY_TAGS as tags, libraryObjects } from "./libraries.ts";
import { CODERS, DUMPERS, STATE_WRITERS, type Writer } from "./writers.ts";

const SETTINGS: [Record<string, Writer>, Record<string, object>][] = [
  [CODERS, {
    default: {},
    convertBlessed: { convertBlessed: true },
    universally: { convertBlessedUniversally: true },
    tags: { allowTags: true, tags },
  }],
  [DUMPERS, { default: {}, strict: { strict: true } }],
  [STATE_WRITERS, { default: {}, strict: { strict: true }, tags: { tags } }],
];

async function cell(write: Writer, value: unknown, options: object): Promise<string> {
  try {
    return await write(value, { ...options, skipKeys: "password" });
  } catch (error) {
    if (error instanceof JsonEncodeError) return `ERROR ${error.code} at "${error.path}"`;
    throw error;
  }
}

/** For each object, each result with the writers and the settings that give it. */
export async function libraryTable(): Promise<Record<string, Record<string, string>>> {
  const table: Record<string, Record<string, string>> = {};
  for (const [name, make] of Object.entries(await libraryObjects())) {
    const givers = new Map<string, string[]>();
    for (const [writers, settings] of SETTINGS) {
      for (const [writer, write] of Object.entries(writers)) {
        const results: [string, string][] = [];
        for (const [setting, options] of Object.entries(settings)) {
          results.push([await cell(write, make(), options), setting]);
        }
        for (const [result, alike] of Map.groupBy(results, ([result]) => result)) {
          const which = alike.length < results.length ? ` (${alike.map(([, each]) => each)})` : "";
          givers.set(result, [...givers.get(result) ?? [], writer + which]);
        }
      }
    }
    table[name] = Object.fromEntries([...givers].map(([result, all]) => [result, all.join("; ")]));
  }
  return table;
}
