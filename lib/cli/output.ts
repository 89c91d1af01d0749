/** The output formats, and the buffer before standard output. */

import { LINE_FEED } from "../text/chars.ts";
import { layoutOf } from "../encode/coder_dialect.ts";
import { Encoder } from "../encode/encoder.ts";
import { settingsWith } from "../options/coder.ts";
import { builtinTypes } from "../dump/builtin_types.ts";
import { dumperBehind } from "../dump/dumper.ts";
import { JsonDump, type JsonDumpOptions } from "../dump/json_dump.ts";
import { ArrayFramer, Framer } from "../stream/write/framer.ts";
import { toUtf8 } from "../text/utf8.ts";
import type { Command } from "./arguments.ts";
import { FOR_DUMPER } from "./flags.ts";
import type { Host } from "./host.ts";

/** Turns values into text: one `whole` value, or any number of `item`s and then the `end`. */
export interface Formatter {
  /** It may write the text to `output` itself, and return only the rest. */
  whole(value: unknown, output: Output): string | Uint8Array;
  item(value: unknown): string;
  end(): string;
}

/** The dumper's layout for the flags. With `--pretty` alone, it is the dumper's own. */
function scriptLayout(options: Command["options"]): JsonDumpOptions {
  const settings = settingsWith(options);
  const { indent, colon } = layoutOf(settings);
  if (settings.space) return { pretty: true, indent, hashSep: colon, strNl: "" };
  return {
    pretty: settings.indent,
    indent: options.indentLength === undefined ? undefined : indent,
    hashSep: colon,
  };
}

function scriptFormatter({ options }: Command): Formatter {
  const { space, canonical, base64Bytes } = options;
  const dumper = new JsonDump({
    ...Object.fromEntries(FOR_DUMPER.map((name) => [name, options[name]])),
    ...scriptLayout(options),
    sortKeys: canonical ?? space === undefined,
    handleUnknownTypes: (dumper, value) =>
      base64Bytes && value instanceof Uint8Array ? undefined : builtinTypes(dumper, value),
  });
  const framer = new ArrayFramer(dumperBehind(dumper).dialect);
  return {
    whole: (value) => dumper.dump(value) + "\n",
    item: (value) => framer.item(value),
    end: () => framer.end() + "\n",
  };
}

/** The formatter for the command's `-t`. */
export function formatterFor(command: Command): Formatter {
  const { to, options } = command;
  if (to === "none") return { whole: () => "", item: () => "", end: () => "" };
  if (to === "script") return scriptFormatter(command);
  const perlish = to === "json-pretty" && options.space === undefined && !options.rfc8785;
  const encoder = new Encoder(
    settingsWith(perlish ? { pretty: true, canonical: true, ...options } : options),
  );
  // A file for people ends in a newline, but a text that will be signed must not.
  const last = to === "json-pretty" && options.space !== undefined ? "\n" : "";
  if (to === "string") {
    const whole = (value: unknown): string =>
      typeof value === "string" ? value : encoder.encode(value);
    return { whole, item: (value) => whole(value) + "\n", end: () => "" };
  }
  const framer = new Framer(to === "jsonl" ? "lines" : "array", encoder);
  // Perl's layout is printed as UTF-8, which need not become a string on its way out.
  const asBytes = encoder.settings.indent && !/16|32/.test(to);
  return {
    whole(value, output) {
      if (to === "jsonl") return framer.item(value);
      return asBytes
        ? encoder.encodeUtf8(value, (bytes) => output.add(bytes))
        : encoder.encode(value) + last;
    },
    item: (value) => framer.item(value),
    end: () => framer.end() + last,
  };
}

/** `text` in the encoding that the format names, with no BOM. */
function toBytes(text: string, to: Command["to"]): Uint8Array {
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

/** A write to standard output has failed. No input file is to blame for that. */
export class OutputError extends Error {
  readonly isClosedPipe: boolean;

  constructor(cause: Error & { code?: string }) {
    super(cause.message);
    this.isClosedPipe = cause.code === "EPIPE" || cause.name === "BrokenPipe";
  }
}

/** Standard output, written in blocks. */
export class Output {
  readonly #host: Host;
  readonly #to: Command["to"];
  #pending = "";
  #endsLine = true;
  /** What keeps the next document from running into the last. */
  #separator = "";

  constructor(host: Host, to: Command["to"]) {
    this.#host = host;
    this.#to = to;
  }

  /** Adds text, or writes a part of a whole document in UTF-8. */
  add(text: string | Uint8Array): void {
    if (typeof text === "string") this.#pending += text;
    else if (text.length > 0) this.#write(text, text.at(-1) === LINE_FEED);
  }

  flush(): void {
    const text = this.#pending;
    this.#pending = "";
    if (text !== "") this.#write(toBytes(text, this.#to), text.endsWith("\n"));
  }

  #write(bytes: Uint8Array, endsLine: boolean): void {
    const separator = this.#separator;
    this.#separator = "";
    this.#endsLine = endsLine;
    try {
      if (separator !== "") this.#host.writeOutput(toBytes(separator, this.#to));
      this.#host.writeOutput(bytes);
    } catch (error) {
      throw new OutputError(error as Error);
    }
  }

  endDocument(): void {
    this.flush();
    this.#separator = this.#endsLine ? "" : "\n";
  }
}
