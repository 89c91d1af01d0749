/** The command line of `deno task bench`. */

import { statSync } from "node:fs";
import { parseArgs } from "node:util";

const HELP = `Usage: deno task bench [FOLDER] [options]

Times @json-xs/core beside the built-ins, other libraries and Perl's JSON::XS. For each job and
document, it prints our time, the fastest peer's and their ratio. A round takes about five minutes.

  FOLDER           Add each .json file in this folder to the documents.
  --quick          Take a tenth of the time for each measurement, which is noisier.
  --rounds N       Run everything N times, and keep each contestant's best time.
  --rows PATTERN   Run only the jobs whose names match this regular expression, ignoring case.
  --list           Print the names of the jobs.
  --chart FILE     Draw the ratios as an SVG file too.
  -h, --help       Print this text.

For a comparison that takes under a minute, run "deno bench".
To run that on your own file, run "deno bench --allow-read -- FILE".`;

export interface Arguments {
  folder: string | undefined;
  quick: boolean;
  rounds: number;
  rows: RegExp;
  list: boolean;
  chart: string | undefined;
}

export function exitWithError(message: string): never {
  console.error(`${message}\nRun "deno task bench --help" for the options.`);
  Deno.exit(2);
}

function parse(args: string[]): Arguments {
  const { positionals: [folder, ...others], values } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      quick: { type: "boolean", default: false },
      rounds: { type: "string", default: "1" },
      rows: { type: "string", default: "" },
      list: { type: "boolean", default: false },
      chart: { type: "string" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help) {
    console.log(HELP);
    Deno.exit();
  }
  const { quick, rounds, rows, list, chart } = values;
  if (!/^[1-9]\d*$/.test(rounds)) throw new Error("--rounds takes a positive integer.");
  if (others.length > 0) throw new Error("Only one folder can be given.");
  if (folder !== undefined && !statSync(folder).isDirectory()) {
    throw new Error(`${folder} is not a folder.`);
  }
  return { folder, quick, rounds: Number(rounds), rows: new RegExp(rows, "i"), list, chart };
}

/** Reads the command line. It exits after `--help`, and after a mistake. */
export function readArguments(): Arguments {
  try {
    return parse(Deno.args);
  } catch (error) {
    exitWithError((error as Error).message);
  }
}
