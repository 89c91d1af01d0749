/** Ties each copy of a fact about an option to its table: comments, types, help and the manual. */

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { FLAGS } from "../../lib/cli/flags.ts";
import { DUMP_OPTIONS } from "../../lib/dump/options.ts";
import { jsonResponse, readJson } from "../../lib/http/mod.ts";
import { OPTIONS, optionsFor } from "../../lib/options/coder.ts";
import { FOR_EVERY_WRITER } from "../../lib/options/shared.ts";
import { type Option, snakeCase } from "../../lib/options/table.ts";
import { JsonXS } from "../../mod.ts";
import { output } from "../support/cli.ts";
import { ROOT } from "../support/package.ts";
import { needs } from "../support/scope.ts";

const read = (file: string) => Deno.readTextFileSync(ROOT + file);

/** The comment of each member of an interface, on one line. */
function commentsIn(file: string, name: string): Record<string, string> {
  const body = read(file).split(`export interface ${name}`)[1]!.split("\n}")[0]!;
  const members = [...body.matchAll(/\/\*\*([^]*?)\*\/\n +(\w+)\??:/g)];
  return Object.fromEntries(
    members.map(([, text, key]) => [key, text!.replace(/\s+(\* )?/g, " ").trim()]),
  );
}

const DIRECTIONS = {
  spelling: "Encoding:",
  encoding: "Encoding:",
  decoding: "Decoding:",
  both: "Encoding and decoding:",
};

Deno.test("each option's comment gives its direction and its default", needs("read"), () => {
  const tables: [Record<string, Option<unknown>>, file: string, type: string, page: string][] = [
    [OPTIONS, "options/coder_types", "CoderProperties", "coder"],
    [DUMP_OPTIONS, "dump/json_dump", "DumpProperties", "embedding"],
    [FOR_EVERY_WRITER, "state/write/options", "StateProperties", "state"],
  ];
  for (const [options, file, type, page] of tables) {
    const comments = commentsIn(`lib/${file}.ts`, type), manual = read(`docs/${page}.md`);
    for (const [name, { affects, initial }] of Object.entries(options)) {
      const comment = comments[name];
      assert(comment !== undefined, `${type} lacks ${name}`);
      assertStringIncludes(manual, `\`${name}\``, `docs/${page}.md lacks ${name}`);
      if (options === OPTIONS) assert(comment.startsWith(DIRECTIONS[affects]), name);
      assertEquals(comment.includes("On by default"), initial === true, name);
      if (typeof initial !== "number" && typeof initial !== "string") continue;
      const stated = /The default(?: is|,) `?(.*?)`?(?:\.$|, )/.exec(comment)?.[1];
      assertEquals(stated?.replace("two spaces", '"  "'), JSON.stringify(initial), name);
    }
  }
});

Deno.test("each option has a method, and each flag is in the help", () => {
  assertEquals(Object.keys(OPTIONS).filter((name) => !(name in JsonXS.prototype)), []);
  const listed = output("--help").replaceAll("--no-", "--").split(/\s/);
  assertEquals(
    [...FLAGS.keys()].filter((flag) => !listed.includes(flag.replace("--no-", "--"))),
    [],
  );
});

Deno.test(
  "./http marks each option of the other direction, and accepts it",
  needs("read"),
  async () => {
    const unused = {
      UnusedInReading: [...optionsFor("spelling"), ...optionsFor("encoding")],
      UnusedInWriting: optionsFor("decoding"),
    };
    for (const [type, names] of Object.entries(unused)) {
      const comments = commentsIn("lib/http/unused_options.ts", type);
      assertEquals(new Set(Object.keys(comments)), new Set([...names, ...names.map(snakeCase)]));
      assert(Object.values(comments).every((comment) => comment.startsWith("@deprecated")));
    }
    const both = new JsonXS({ space: 1, relaxed: true }).property();
    assertEquals(await readJson(jsonResponse([1], both), both), [1]);
  },
);
