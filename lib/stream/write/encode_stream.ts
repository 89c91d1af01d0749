/** Encoding as a web stream. */

import { toUtf8 } from "../../text/utf8.ts";
import { type JsonEncodeStreamOptions, openFramer } from "./options.ts";
import { Transform } from "../transform.ts";

/**
 * Turns values into UTF-8 bytes: JSON Lines by default, concatenated values, or one array.
 * {@linkcode EncodeStreamProperties} and {@linkcode CoderProperties} describe the options.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { JsonEncodeStream } from "@json-xs/core";
 *
 * const body = ReadableStream.from([{ id: 1n }, { id: 2n }]).pipeThrough(new JsonEncodeStream());
 * assertEquals(await new Response(body).text(), '{"id":1}\n{"id":2}\n');
 * ```
 */
export class JsonEncodeStream extends Transform<unknown, Uint8Array<ArrayBuffer>> {
  /** Makes a stream. An unknown option or an invalid value throws. */
  constructor(options?: JsonEncodeStreamOptions) {
    const framer = openFramer(options);
    // A value is taken only when a read is waiting for it, so an error finds no queue to discard.
    super({
      transform: (value, controller) => controller.enqueue(toUtf8(framer.item(value))),
      flush(controller) {
        const text = framer.end();
        if (text !== "") controller.enqueue(toUtf8(text));
      },
    });
  }
}
