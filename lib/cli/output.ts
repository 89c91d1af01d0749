/** The output formats. */

import { Codec } from "../coder/codec.ts";
import { builtinTypes } from "../dump/builtin_types.ts";
import { dialectOf, JsonDump } from "../dump/json_dump.ts";
import { ArrayFramer, Framer } from "../stream/framer.ts";
import { toUtf8 } from "../text.ts";
import type { Command } from "./arguments.ts";

/** Turns values into text: one `whole` value, or any number of `item`s and then the `end`. */
export interface Printer {
  whole(value: unknown): string;
  item(value: unknown): string;
  end(): string;
}

function scriptPrinter({ options: { pretty, ascii, maxDepth, backend } }: Command): Printer {
  const dumper = new JsonDump({
    pretty,
    ascii,
    maxDepth,
    backend,
    handleUnknownTypes: builtinTypes,
  });
  const framer = new ArrayFramer(dialectOf(dumper));
  return {
    whole: (value) => dumper.dump(value) + "\n",
    item: (value) => framer.item(value),
    end: () => framer.end() + "\n",
  };
}

/** The printer for the command's `-t`. */
export function printerFor(command: Command): Printer {
  const { to, options } = command;
  if (to === "none") return { whole: () => "", item: () => "", end: () => "" };
  if (to === "script") return scriptPrinter(command);
  const codec = new Codec(
    to === "json-pretty" ? { pretty: true, canonical: true, ...options } : options,
  );
  if (to === "string") {
    const whole = (value: unknown): string =>
      typeof value === "string" ? value : codec.encode(value);
    return { whole, item: (value) => whole(value) + "\n", end: () => "" };
  }
  const framer = new Framer(to === "jsonl" ? "lines" : "array", codec);
  return {
    whole: (value) => to === "jsonl" ? framer.item(value) : codec.encode(value),
    item: (value) => framer.item(value),
    end: () => framer.end(),
  };
}

/** `text` in the encoding that the format names, with no BOM. */
export function toBytes(text: string, to: Command["to"]): Uint8Array {
  const [, bits, order] = /^json-utf-(16|32)(le|be)$/.exec(to) ?? [];
  if (bits === undefined) return toUtf8(text);
  const view = new DataView(new ArrayBuffer(text.length * Number(bits) / 8));
  const little = order === "le";
  let length = 0;
  if (bits === "16") {
    for (; length < view.byteLength; length += 2) {
      view.setUint16(length, text.charCodeAt(length / 2), little);
    }
  } else {
    for (const char of text) {
      view.setUint32(length, char.codePointAt(0)!, little);
      length += 4;
    }
  }
  return new Uint8Array(view.buffer, 0, length);
}
