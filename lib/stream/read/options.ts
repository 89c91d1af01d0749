/** The options of `JsonDecodeStream`: the coder's, and a format. */

import { type Grammar, grammarOf } from "../../decode/grammar.ts";
import { coderChecks, type Settings, settingsWith, STREAM_MAX_SIZE } from "../../options/coder.ts";
import type { JsonXSOptions } from "../../options/coder_types.ts";
import type { JsonDecodeError } from "../../errors/errors.ts";
import {
  callback,
  type Check,
  type EitherSpelling,
  oneOf,
  OptionTable,
  string,
  wrongType,
} from "../../options/table.ts";
import { parsePointer } from "../../text/pointer.ts";
import type { StreamFormat } from "../format.ts";
import { ArrayReader } from "./array_reader.ts";
import { ConcatenatedReader } from "./concatenated_reader.ts";
import { type LineErrorHandler, LineReader } from "./line_reader.ts";
import { PartialReader } from "./partial_reader.ts";
import type { Reader } from "./reader.ts";
import { SelectReader } from "./select_reader.ts";

/** What `JsonDecodeStream` takes beside the coder's options. */
export interface DecodeStreamProperties {
  /**
   * What to read: `"concatenated"` values (the default), JSON `"lines"`, the items of an `"array"`,
   * the values that paths `"select"`, or the `"partial"` value of a document while it arrives.
   */
  format: StreamFormat | "select" | "partial";
  /** With `"select"`, the JSON Pointers of the values to give. `*` stands for any key or index. */
  paths: readonly string[];
  /** With `"array"`, the JSON Pointer of the array inside the document. */
  path: string;
  /**
   * With `"lines"`, is called for each bad line, and the stream then goes on. It gets the error and
   * the first 4,096 code units of the line. It may be async.
   */
  onError: (error: JsonDecodeError, line: string) => void;
}

/**
 * The options of `JsonDecodeStream`: those of {@linkcode DecodeStreamProperties}, and the coder's.
 * `maxSize` applies to each value, and is 256 MiB by default.
 */
export type JsonDecodeStreamOptions =
  & JsonXSOptions
  & EitherSpelling<DecodeStreamProperties>;

const path: Check<string[]> = (value, name) => {
  const keys = parsePointer(string(value, name));
  if (keys) return keys;
  throw new RangeError(`Option "${name}" must be a JSON Pointer, such as "/data/items"`);
};

const paths: Check<string[][]> = (value, name) => {
  if (!Array.isArray(value)) throw wrongType(name, "an array of JSON Pointers", value);
  return Array.from(value, (each, index) => path(each, `${name}[${index}]`));
};

const DECODE_OPTIONS = /* @__PURE__ */ new OptionTable<
  Settings & {
    format: StreamFormat | "select" | "partial";
    paths: string[][];
    path: string[];
    onError: LineErrorHandler;
  }
>(() => ({
  ...coderChecks(),
  format: oneOf("concatenated", "lines", "array", "select", "partial"),
  paths,
  path,
  onError: callback,
}));

/** What a callback makes of a finished value could take back what has been shown of it. */
function refusingCallbacks(grammar: Grammar): Grammar {
  const { settings, filter } = grammar;
  if (!settings.reviver && !filter) return grammar;
  const names = ["reviver", "filterJsonObject", "filterJsonSingleKeyObject"] as const;
  const name = names.find((each) => settings[each]);
  throw new TypeError(`Option "${name}" cannot be combined with the format "partial"`);
}

/**
 * The reader and the grammar that `options` ask for. `onReported` gets each result of `onError`.
 */
export function openReader(
  options: JsonDecodeStreamOptions | undefined,
  onReported?: (result: unknown) => void,
): [Reader, Grammar] {
  const { format, path, paths, onError, ...changes } = DECODE_OPTIONS.read(options);
  if (path && format !== "array") throw new TypeError('Option "path" needs the format "array"');
  if ((paths !== undefined) !== (format === "select")) {
    throw new TypeError('Option "paths" and the format "select" need each other');
  }
  if (onError && format !== "lines") {
    throw new TypeError('Option "onError" needs the format "lines"');
  }
  const grammar = grammarOf(settingsWith({ maxSize: STREAM_MAX_SIZE, ...changes }));
  if (format === "partial") return [new PartialReader(), refusingCallbacks(grammar)];
  if (paths) return [new SelectReader({ patterns: paths, path: "", depth: 0 }), grammar];
  if (format === "array") return [new ArrayReader(path ?? []), grammar];
  if (format !== "lines") return [new ConcatenatedReader(), grammar];
  const report: LineErrorHandler | undefined = onError && onReported
    ? (error, line) => onReported(onError(error, line))
    : onError;
  return [new LineReader(report), grammar];
}
