/**
 * `deno task bench:cli [FOLDER]`: the command beside `jq` and Perl's `json_xs`, on inputs of 32 MB,
 * into a pipe. Each `.json` file in FOLDER is added. `--quick` takes 1 MB, to show that it runs.
 */

import { fileURLToPath } from "node:url";
import { fromJson, toJson } from "../../mod.ts";
import { inTempDir } from "../../tests/support/package.ts";
import { run } from "../../tests/support/process.ts";
import { Random } from "../../tests/support/random.ts";
import { databaseRows, pageOfPosts, record, times } from "../support/documents.ts";
import { table } from "../support/table.ts";

const isQuick = Deno.args.includes("--quick");
const [folder] = Deno.args.filter((arg) => arg !== "--quick");
const SIZE = isQuick ? 1e6 : 32e6, ROUNDS = isQuick ? 1 : 5;
const CLI = fileURLToPath(new URL("../../lib/cli/main.ts", import.meta.url));
const OURS = `"${Deno.execPath()}" run -R "${CLI}"`;

/** The records of each input. A document that is no array is one record. */
function inputs(): Record<string, unknown[]> {
  const random = new Random(1);
  const all: Record<string, unknown[]> = {
    "API records": times(20_000, (id) => record(random, id)),
    "Rows with 64-bit ids": databaseRows(20_000, true),
    "Posts with markup": (pageOfPosts(2000) as { posts: unknown[] }).posts,
  };
  for (const { name } of folder === undefined ? [] : Deno.readDirSync(folder)) {
    if (!name.endsWith(".json")) continue;
    all[name] = [fromJson(Deno.readFileSync(`${folder}/${name}`), { allowBignum: true })].flat();
  }
  return all;
}

/** The keys that lead to a string, and to one in an inner object if there is such a string. */
function pathToString(value: unknown): string[] | undefined {
  if (typeof value === "string") return [];
  if (value?.constructor !== Object) return undefined;
  const paths = Object.entries(value).flatMap(([key, item]) => {
    const path = pathToString(item);
    return path ? [[key, ...path]] : [];
  });
  return paths.find(({ length }) => length > 1) ?? paths[0];
}

const pointer = (path: string[]): string => path.map((key) => "/" + key).join("");
const filter = (path: string[]): string => "." + path.map((key) => `[${toJson(key)}]`).join("");

/** The best time of each command, in seconds. The commands take turns. */
async function race(commands: string[]): Promise<number[]> {
  const best = commands.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, command] of commands.entries()) {
      const start = performance.now();
      await run("bash", ["-o", "pipefail", "-c", `${command} | cat >/dev/null`]);
      best[index] = Math.min(best[index]!, (performance.now() - start) / 1000);
    }
  }
  return best;
}

const rows = [[
  "Input",
  "Pretty, s",
  "Over json_xs",
  "Over jq -S",
  "Pick, s",
  "Over jq -c",
  "Named, over jq -c",
]];
await inTempDir(async (work) => {
  for (const [name, records] of Object.entries(inputs())) {
    const lines: string[] = [];
    for (let size = 0; size < SIZE; size += lines.at(-1)!.length) {
      lines.push(toJson(records[lines.length % records.length], { convertBlessed: true }));
    }
    const document = `${work}/input.json`, log = `${work}/input.jsonl`;
    Deno.writeTextFileSync(document, `[${lines.join()}]`);
    Deno.writeTextFileSync(log, lines.join("\n") + "\n");
    const path = pathToString(records[0]) ?? [];
    const picking = [
      `${OURS} -f jsonl --select '${pointer(path)}' -t jsonl "${log}"`,
      `jq -c '${filter(path)}' "${log}"`,
    ];
    // jq rounds a big integer, so the two fields are strings.
    const other = Object.entries(records[0]!).find(([, value]) => typeof value === "string");
    const paths = { a: path, b: other ? [other[0]] : path };
    const naming = [
      `${OURS} -f jsonl --select 'a=${pointer(paths.a)}' --select 'b=${
        pointer(paths.b)
      }' -t jsonl "${log}"`,
      `jq -c '{a: ${filter(paths.a)}, b: ${filter(paths.b)}}' "${log}"`,
    ];
    for (const pair of [picking, naming]) {
      const [ours, theirs] = await Promise.all(pair.map((command) => run("bash", ["-c", command])));
      if (ours !== theirs) throw new Error(`${name}: jq picks other values`);
    }
    const [pretty, perl, sorted, pick, jq, named, jqNamed] = await race([
      `${OURS} "${document}"`,
      `json_xs <"${document}"`,
      `jq -S . "${document}"`,
      ...picking,
      ...naming,
    ]);
    const figures = [
      pretty!,
      pretty! / perl!,
      pretty! / sorted!,
      pick!,
      pick! / jq!,
      named! / jqNamed!,
    ];
    rows.push([name, ...figures.map((figure) => figure.toFixed(2))]);
  }
});
console.log(table(rows));
