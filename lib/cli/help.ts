/** The text of `--help`. It describes the flags of everyday work, and then lists the others. */

import { DEFAULTS, optionsFor, type Settings, STREAM_MAX_SIZE } from "../options/coder.ts";
import { isSwitch } from "./flags.ts";
import { flagFor } from "./wording.ts";

const MAX_MIB = STREAM_MAX_SIZE / 2 ** 20;

const EVERYDAY = `Usage: json_xs [options] [FILE...]

Checks and reformats JSON from each FILE in turn, or from standard input.
By default it prints the document pretty, with sorted keys.

  -f, --from FORMAT      read json (the default), jsonl, concatenated or array
  -t, --to FORMAT        write json-pretty (the default), compact json, jsonl,
                         or none to only check the input
  --space N|tab          indent as JSON.stringify does, and do not sort the keys
  --canonical            sort the keys, in any layout
  --allow-bignum         keep numbers as they are written, such as 19.90 or 1.0
  --relaxed              accept comments and trailing commas, and drop them
  --json5                read JSON5
  --no-allow-dupkeys     refuse an object that repeats a key
  --select POINTER       pick the values there, from the document or from each
                         streamed value; * is any key or index, as in /rows/*
  --select NAME=POINTER  put the value there into an object, under NAME
  --path POINTER         with -f array, say where the array is, as in /data
  --skip-bad-lines       with -f jsonl, report each bad line and go on
  --skip-keys KEY        leave this key out, at every level
  --quote-bigints        write big integers as strings, so that none is rounded
  --ascii                escape every character that is not ASCII
  --max-size BYTES       limit each value (default ${MAX_MIB} MiB, and 0 for no limit)

--select and --skip-keys may be repeated. Input in jsonl, concatenated or array
is streamed: -t jsonl writes a line for each value, and most others one array.`;

/** The lines for those switches that `EVERYDAY` lacks, each in the form that has an effect. */
function otherSwitches(...affecting: Parameters<typeof optionsFor>[0][]): string {
  const described = EVERYDAY.split(/\s/);
  const flagOf = (name: keyof Settings): string => flagFor(DEFAULTS[name] ? `no_${name}` : name);
  const flags = affecting.flatMap(optionsFor).filter(isSwitch).map(flagOf)
    .filter((flag) => !described.includes(flag));
  return flags.join("  ").replace(/(.{1,76})( {2}|$)/g, "  $1\n").trimEnd();
}

export const HELP = `${EVERYDAY}

More for reading:
  -f string|none  --max-depth N (default ${DEFAULTS.maxDepth})  --backend auto|pure
  --small-integers number|bigint  --big-integers bigint|string|number
  --big-decimals BigFloat|string|number
${otherSwitches("decoding", "both")}

More for writing:
  -t script|string|json-utf-8|json-utf-16le|json-utf-16be
  -t json-utf-32le|json-utf-32be
  --indent-length N (default ${DEFAULTS.indentLength})  --skip-keys-qr PATTERN
${otherSwitches("spelling", "encoding")}

-v or --verbose reports the input's encoding. -h or --help prints this text, and
--version the version. --no-FLAG turns a flag off.
The exit status is 0 when done, 1 for bad input, and 2 for bad usage.
`;
