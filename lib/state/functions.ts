/** Writing state: as text, as an element, and as a stream of elements. */

import { escapeAttribute } from "../escape.ts";
import { callback, optionOf, string } from "../options/table.ts";
import { watchPromises } from "../values/pending.ts";
import { PART_ATTRIBUTE } from "./format.ts";
import {
  rulesReader,
  type StateOptions,
  type StateScriptStreamOptions,
  type StateScriptTagOptions,
} from "./options.ts";
import { type Expected, StateWriter } from "./writer.ts";

const textRules = /* @__PURE__ */ rulesReader();
const tagRules = /* @__PURE__ */ rulesReader("id");
const streamRules = /* @__PURE__ */ rulesReader("id", "onError", "on_error");

/** What a page is told in place of a reason, which may hold secrets. */
const WITHHELD = "The server could not provide this value";

function idIn(options: object): string {
  const id = string(optionOf(options, "id"), "id");
  if (id === "") throw new RangeError('Option "id" must not be empty');
  return escapeAttribute(id);
}

function element(attribute: string, id: string, text: string): string {
  return `<script type="application/json" ${attribute}="${id}">${text}</script>`;
}

/**
 * Writes any page state as JSON that is safe in a `<script>`, for `parseState` to read back whole:
 * dates, maps, bigints, errors, shared objects, cycles and more.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { parseState, stringifyState } from "@json-xs/core/state";
 *
 * const state = { seen: new Map([[1n, new Date(0)]]), note: undefined };
 * assertEquals(parseState(stringifyState(state)), state);
 * ```
 *
 * @throws {JsonEncodeError} If a part of the data would not arrive as it is.
 */
export function stringifyState(data: unknown, options?: StateOptions): string {
  return new StateWriter(textRules(options)).write(data);
}

/**
 * Writes state as a `<script>` element that runs nothing, for `readState` to read in the page.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { stateScriptTag } from "@json-xs/core/state";
 *
 * const html = stateScriptTag({ user: "Ann" }, { id: "state" });
 * assertEquals(html, '<script type="application/json" id="state">[1,{"user":"Ann"}]</script>');
 * ```
 *
 * @throws {JsonEncodeError} If a part of the data would not arrive as it is.
 */
export function stateScriptTag(data: unknown, options: StateScriptTagOptions): string {
  const writer = new StateWriter(tagRules(options));
  return element("id", idIn(options), writer.write(data));
}

/** Sees to it that no promise in a value that will not be written rejects unhandled. */
function abandon(value: unknown): void {
  watchPromises(value, { visit: () => true });
}

/**
 * Writes state that holds promises. The first chunk, which comes at once, is `stateScriptTag`'s
 * element. Then comes an element for each promise as it settles. If one of those cannot be written,
 * the stream fails.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { stateScriptStream } from "@json-xs/core/state";
 *
 * const chunks = stateScriptStream({ comments: Promise.resolve(["First"]) }, { id: "state" });
 * assertEquals((await Array.fromAsync(chunks)).length, 2);
 * ```
 *
 * @throws {JsonEncodeError} If a part of the first chunk would not arrive as it is.
 */
export function stateScriptStream(
  data: unknown,
  options: StateScriptStreamOptions,
): ReadableStream<string> {
  const rules = streamRules(options), id = idIn(options);
  const given = optionOf(options, "onError") ?? optionOf(options, "on_error");
  const onError = given === undefined
    ? undefined
    : callback<(error: unknown) => unknown>(given, "onError");
  const pending = new Set<number>();
  let output: ReadableStreamDefaultController<string>;
  /** Why nothing more is written. A failure reaches the reader after the chunks before it. */
  let stop: { reason: unknown } | undefined;

  function write(value: unknown, promise?: Expected, fulfilled?: boolean): string {
    try {
      return writer.write(value, promise, fulfilled);
    } catch (reason) {
      stop = { reason };
      abandon(value);
      throw reason;
    }
  }

  function substitute(error: unknown): unknown {
    const chosen = onError?.(error);
    return chosen === undefined ? new Error(WITHHELD) : chosen;
  }

  function send(
    result: unknown,
    promise: Expected,
    fulfilled: boolean,
  ): void {
    if (stop) return abandon(result);
    try {
      const text = write(fulfilled ? result : substitute(result), promise, fulfilled);
      output.enqueue(element(PART_ATTRIBUTE, id, text + "\n"));
      pending.delete(promise.number);
      if (pending.size === 0) output.close();
    } catch (reason) {
      stop = { reason };
      // A browser may not tell a page that its connection has broken, so say it first.
      for (const number of pending) {
        const text = new StateWriter(textRules(undefined)).write(new Error(WITHHELD), {
          number,
          path: "",
        }, false);
        output.enqueue(element(PART_ATTRIBUTE, id, text + "\n"));
      }
    }
  }

  const writer = new StateWriter(rules, (promise, expected) => {
    pending.add(expected.number);
    Promise.resolve(promise).then(
      (value) => send(value, expected, true),
      (error) => send(error, expected, false),
    );
  });
  const first = element("id", id, write(data));
  return new ReadableStream({
    start(controller) {
      (output = controller).enqueue(first);
      if (pending.size === 0) output.close();
    },
    pull: () => stop && output.error(stop.reason),
    cancel: (reason) => void (stop = { reason }),
  }, { highWaterMark: 0 });
}
