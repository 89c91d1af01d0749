/** Writing state: as text, as an element, and as a stream of elements or of lines. */

import { escapeAttribute } from "../../escape.ts";
import { optionOf, string } from "../../options/table.ts";
import { toUtf8 } from "../../text/utf8.ts";
import { watchEverywhere } from "../../promises/unwritten.ts";
import { PART_ATTRIBUTE } from "../format.ts";
import {
  rulesReader,
  type StateOptions,
  type StateScriptStreamOptions,
  type StateScriptTagOptions,
  type StreamStateOptions,
} from "./options.ts";
import { stateStream } from "./stream.ts";
import { StateWriter } from "./writer.ts";

const textRules = /* @__PURE__ */ rulesReader();
const tagRules = /* @__PURE__ */ rulesReader("id");
const lineRules = /* @__PURE__ */ rulesReader("onError", "on_error", "signal");
const elementRules = /* @__PURE__ */ rulesReader("onError", "on_error", "signal", "id");

function idIn(options: object | undefined): string {
  const id = string(optionOf(options, "id"), "id");
  if (id === "") throw new RangeError('Option "id" must not be empty');
  return escapeAttribute(id);
}

function element(attribute: string, text: string): string {
  return `<script type="application/json"${attribute}>${text}</script>`;
}

/**
 * Writes any page state as JSON that is safe in a `<script>`, for `parseState` to read back whole:
 * dates, maps, bigints, errors, shared objects, cycles and more.
 * {@linkcode StateProperties} describes the options.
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
 * The page finds the element by its `id`. A fragment may leave the `id` out, and give `readState`
 * the element itself. {@linkcode StateProperties} describes the other options.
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
export function stateScriptTag(
  data: unknown,
  options?: StateOptions & { id?: string | undefined },
): string;
/** Writes state as a `<script>` element that has this `id`. */
// `Parameters<typeof stateScriptTag>` takes the last overload, and released programs expect an id.
export function stateScriptTag(data: unknown, options: StateScriptTagOptions): string;
export function stateScriptTag(data: unknown, options?: StateOptions): string {
  const writer = new StateWriter(tagRules(options));
  const attribute = optionOf(options, "id") === undefined ? "" : ` id="${idIn(options)}"`;
  return element(attribute, writer.write(data));
}

/**
 * Writes state that holds promises. The first chunk, which comes at once, is `stateScriptTag`'s
 * element. Then comes an element for each promise as it settles. If one of those cannot be written,
 * the stream fails. It takes an `id`, and the options that {@linkcode StateProperties} and
 * {@linkcode StateStreamProperties} describe.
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
  try {
    const rules = elementRules(options);
    const id = idIn(options);
    const frame = (text: string, isFirst: boolean): string =>
      isFirst ? element(` id="${id}"`, text) : element(` ${PART_ATTRIBUTE}="${id}"`, text + "\n");
    return stateStream(data, rules, options, frame);
  } catch (error) {
    watchEverywhere(data);
    throw error;
  }
}

/**
 * Writes state that holds promises as the body of a response, for `parseStateStream` to read. The
 * first line comes at once, and then a line for each promise as it settles.
 * {@linkcode StateProperties} and {@linkcode StateStreamProperties} describe the options.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { streamState } from "@json-xs/core/state";
 *
 * const response = new Response(streamState(Promise.resolve("late")));
 * assertEquals(await response.text(), '[1,["~","Promise"],"~"]\n[1,"late","~",0,true]\n');
 * ```
 *
 * @throws {JsonEncodeError} If a part of the first line would not arrive as it is.
 */
export function streamState(
  data: unknown,
  options?: StreamStateOptions,
): ReadableStream<Uint8Array<ArrayBuffer>> {
  try {
    return stateStream(data, lineRules(options), options, (text) => toUtf8(text + "\n"));
  } catch (error) {
    watchEverywhere(data);
    throw error;
  }
}
