/** Every way to write a value, each giving its whole text. */

import {
  assignScriptTag,
  builtinTypes,
  inlineJson,
  jsonAttribute,
  jsonDump,
  jsonScriptTag,
} from "../../dump.ts";
import { jsonResponse } from "../../lib/http/mod.ts";
import {
  stateScriptStream,
  stateScriptTag,
  streamState,
  stringifyState,
} from "../../lib/state/mod.ts";
import { JsonEncodeStream, type StreamFormat, streamJson, toJson } from "../../mod.ts";

export type Writer = (value: unknown, options?: object) => string | Promise<string>;

/** A stream's text. Its error is thrown with what came before it, as `sent`. */
export async function textOf(stream: ReadableStream<Uint8Array | string>): Promise<string> {
  let sent = "";
  try {
    for await (const chunk of stream) {
      sent += typeof chunk === "string" ? chunk : new TextDecoder().decode(chunk);
    }
  } catch (error) {
    throw Object.assign(error as Error, { sent });
  }
  return sent;
}

const framed = (format: StreamFormat): Writer => (value, options) => {
  const values = new ReadableStream({ start: (each) => (each.enqueue(value), each.close()) });
  return textOf(values.pipeThrough(new JsonEncodeStream({ ...options, format })));
};

/** These take the coder's options. */
export const CODERS: Record<string, Writer> = {
  "toJson": (value, options) => toJson(value, options),
  "toJson pure": (value, options) => toJson(value, { ...options, backend: "pure" }),
  "JsonEncodeStream lines": framed("lines"),
  "JsonEncodeStream array": framed("array"),
  "JsonEncodeStream concatenated": framed("concatenated"),
  "streamJson": (value, options) => textOf(streamJson(value, options)),
  "streamJson lines": (value, options) =>
    textOf(streamJson(value, { ...options, format: "lines" })),
  "jsonResponse": (value, options) => jsonResponse(value, options).text(),
  "jsonResponse stream": (value, options) =>
    textOf(jsonResponse(value, { ...options, stream: true }).body!),
};

/** These take the dumper's. */
export const DUMPERS: Record<string, Writer> = {
  jsonDump,
  "jsonDump pure": (value, options) => jsonDump(value, { ...options, backend: "pure" }),
  "jsonDump builtinTypes": (value, options) =>
    jsonDump(value, { ...options, handleUnknownTypes: builtinTypes }),
  inlineJson,
  jsonScriptTag,
  "jsonAttribute": (value, options) => jsonAttribute("a", value, options),
  "assignScriptTag": (value, options) => assignScriptTag("a", value, options),
};

/** These take state's. */
export const STATE_WRITERS: Record<string, Writer> = {
  stringifyState,
  "stateScriptTag": (value, options) => stateScriptTag(value, { ...options, id: "s" }),
  "stateScriptStream": (value, options) =>
    textOf(stateScriptStream(value, { ...options, id: "s" })),
  "streamState": (value, options) => textOf(streamState(value, options)),
};
