/** Reads the texts of state. Pages download this file, so it imports little. */

import { type Tags, THAW } from "../../values/tag_types.ts";
import { VERSION } from "../format.ts";
import { HASH_SIGN, KeyOrder } from "../key_order.ts";
import { check, type MakePromise, MarkReader, type Thawer } from "./mark_reader.ts";
import { parse } from "./parse.ts";
import { engineJson } from "../../text/engine_json.ts";

/** The options of `parseState`, `readState` and `parseStateStream`. */
export interface ReadStateOptions {
  /** What the text may name: classes with a static `THAW` method, or `{ thaw }`. */
  tags?: Tags | undefined;
  /** The only marks to accept, such as `["Date", "ref"]`. Set it for text from a client. */
  kinds?: readonly string[] | undefined;
}

/** What a stream sends when a promise settles. */
export interface Part {
  /** The promise's number among the objects of the state. */
  number: unknown;
  isFulfilled: boolean;
  /** The result, or the reason of the rejection. */
  value: unknown;
}

/** A message quotes this much of a mark's name. */
const MAX_NAME_SHOWN = 20;

/** Is thrown for a text whose keys have been sorted, which has a message of its own. */
class Reordered extends Error {}

const REORDERED =
  "Cannot read state: the order of the keys has changed, so references would lead to the wrong objects; " +
  "turn off your minifier's JSON option (such as minifyJson), and store state as text, not as jsonb";

const PLAIN_JSON = "no writer writes this; plain JSON needs JSON.parse";
const ESCAPED = "; the text has been escaped for HTML, so insert it raw";

function isMarker(value: unknown): value is string {
  return typeof value === "string" && value.startsWith("~");
}

function checkOptions({ tags = {}, kinds, ...others }: ReadStateOptions): void {
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) {
    throw new TypeError(`Unknown option "${unknown}": a reader takes "tags" and "kinds"`);
  }
  if (kinds && !Array.isArray(kinds)) throw new TypeError('Option "kinds" must be an array');
  for (const [name, entry] of Object.entries(tags)) {
    const tag = entry as Thawer;
    if (typeof (tag?.thaw ?? tag?.[THAW] ?? tag) !== "function") {
      throw new TypeError(`Option "tags.${name}" must be a class or { is, freeze, thaw }`);
    }
  }
}

/** Reads the text of one state, and then the texts of its promises' parts. */
export class StateReader {
  readonly #marks: MarkReader;
  readonly #keyOrder = new KeyOrder();

  constructor(options: ReadStateOptions = {}, makePromise?: MakePromise) {
    checkOptions(options);
    this.#marks = new MarkReader(options.tags ?? {}, options.kinds, makePromise);
  }

  /** The value of the first text, which is `[1,DATA]` or `[1,DATA,MARKER]`. */
  readFirst(text: string): unknown {
    return this.#read(text, (items) => {
      if (items.length === 2) return items[1];
      check(items.length === 3 && isMarker(items[2]), PLAIN_JSON);
      return this.#valueOf(items, false);
    });
  }

  /** The part in a later text. A part whose number is not `awaited` has been read before. */
  readPart(text: string, awaited: ReadonlyMap<unknown, unknown>): Part | undefined {
    return this.#read(text, (items) => {
      check(items.length === 5);
      const [, , , number, isFulfilled] = items;
      if (!awaited.has(number)) return undefined;
      return { number, isFulfilled: Boolean(isFulfilled), value: this.#valueOf(items, true) };
    });
  }

  #valueOf([, data, marker]: unknown[], isPart: boolean): unknown {
    check(isMarker(marker));
    const hashStart = marker.indexOf(HASH_SIGN);
    if (hashStart >= 0 || isPart) this.#keyOrder.add(data);
    if (hashStart >= 0 && marker.slice(hashStart) !== this.#keyOrder.suffix) {
      throw new Reordered();
    }
    return this.#marks.read(data, marker);
  }

  /** Hands the items of a text's array to `take`, and makes a `SyntaxError` of any failure. */
  #read<Result>(text: string, take: (items: unknown[]) => Result): Result {
    try {
      const items = parse(text);
      check(Array.isArray(items) && items[0] === VERSION, PLAIN_JSON);
      return take(items);
    } catch (cause) {
      if (cause instanceof Reordered) throw new SyntaxError(REORDERED);
      const name = this.#marks.markName?.slice(0, MAX_NAME_SHOWN);
      const what = name ? `mark ${engineJson.stringify(name)}` : "the text is not state";
      // No writer leaves an ampersand as it is.
      const advice = /&(quot|#34|#x22);/.test(text) ? ESCAPED : "";
      // The engine's message may quote the text, which must not begin a new line of a log.
      const message = `Cannot read state: ${what}: ${(cause as Error)?.message}${advice}`;
      throw new SyntaxError(message.replace(/[\p{Cc}\u2028\u2029]/gu, " "), { cause });
    }
  }
}

/**
 * Reads what `stringifyState` has written. It runs no code but that of `tags`. For a client's text
 * set `kinds`, since some marks, such as a `RegExp`, can cost the engine far more than their text.
 * {@linkcode ReadStateOptions} describes the options.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { parseState } from "@json-xs/core/state";
 *
 * assertEquals(parseState('[1,{"at":["~","Date",0]},"~"]'), { at: new Date(0) });
 * ```
 *
 * @throws {SyntaxError} If the text is not state, or names a tag or a mark that is not allowed.
 */
export function parseState(text: string, options?: ReadStateOptions): unknown {
  return new StateReader(options).readFirst(text);
}
