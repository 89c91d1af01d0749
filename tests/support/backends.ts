/** Running one case on both backends, which must agree. */

import { assertEquals, assertThrows } from "@std/assert";
import { jsonDump, type JsonDumpOptions } from "../../dump.ts";
import {
  fromJson,
  JsonDecodeError,
  JsonEncodeError,
  type JsonInput,
  type JsonXSOptions,
  toJson,
} from "../../mod.ts";
import { outcome } from "./outcome.ts";

export const BACKENDS = ["auto", "pure"] as const;

/** What `work` returns or throws, once it has done the same on both backends. */
export function onBoth<T>(work: (backend: "auto" | "pure") => T): T {
  const [auto, pure] = BACKENDS.map((backend) => outcome(() => work(backend)));
  assertEquals(auto, pure, "the backends differ");
  return work("auto");
}

export const decode = (input: JsonInput, options?: JsonXSOptions) =>
  onBoth((backend) => fromJson(input, { ...options, backend }));

export const encode = (value: unknown, options?: JsonXSOptions) =>
  onBoth((backend) => toJson(value, { ...options, backend, utf8: false }));

export const dump = (value: unknown, options?: JsonDumpOptions) =>
  onBoth((backend) => jsonDump(value, { ...options, backend }));

/** The code and offset of the error for `input`, whose message must include `text`. */
export function refusal(input: JsonInput, options?: JsonXSOptions, text?: string) {
  const { code, offset } = assertThrows(() => decode(input, options), JsonDecodeError, text);
  return [code, offset];
}

/** The code and path of the error that `work` throws, whose message must include `text`. */
export function failure(work: () => unknown, text?: string) {
  const { code, path } = assertThrows(work, JsonEncodeError, text);
  return [code, path];
}
