/** The README's server and its table of jobs, and the manual's table of what each writer does. */

import { assertEquals } from "@std/assert";
import { parseState } from "../lib/state/mod.ts";
import { JsonEncodeError } from "../mod.ts";
import { ROOT } from "./support/package.ts";
import { needs } from "./support/scope.ts";
import { CODERS, DUMPERS, STATE_WRITERS } from "./support/writers.ts";

class Point {
  x = 1;
}

class Price {
  toJSON = () => "result";
}

const VALUES: Record<string, unknown[]> = {
  "A date": [new Date(0)],
  "A map, a `Uint8Array`": [new Map([["a", 1]]), Uint8Array.of(1)],
  "A bigint": [1n],
  "An instance with a `toJSON`": [new Price()],
  "Any other instance": [new Point()],
  "`NaN`": [NaN],
};

const WORDS: Record<string, string> = {
  "": "Left out",
  '"v":"result"': "Its result",
  '"v":"1970-01-01T00:00:00.000Z"': "String",
};

async function cellFor(name: string, v: unknown) {
  let text: string;
  try {
    text = await { ...CODERS, ...DUMPERS, State: STATE_WRITERS.stringifyState }[name]!({ v });
  } catch (error) {
    if (error instanceof JsonEncodeError) return "Error";
    throw error;
  }
  const member = /{(.*)}/.exec(text)![1]!;
  if (member in WORDS) return WORDS[member];
  if (name !== "State") return `\`${member.replace('"v":', "")}\``;
  assertEquals(parseState(text), { v });
  return "Kept";
}

/** The cells of the table that has this `heading`, in Markdown or in a comment. */
function tableIn(file: string, heading: string): string[][] {
  const text = Deno.readTextFileSync(ROOT + file).replace(/^ \* ?/gm, "");
  const table = text.split("\n\n").find((block) => block.includes(`| ${heading} `))!;
  const [head, , ...rows] = table.trim().split("\n").map((line) =>
    line.split("|").slice(1, -1).map((cell) => cell.trim().replace("(./", "("))
  );
  return [head!, ...rows];
}

Deno.test(
  "each job's call works from its import, and JSR's page has the same jobs",
  needs("read"),
  async () => {
    const [, ...jobs] = tableIn("README.md", "Your job");
    assertEquals(tableIn("mod.ts", "Your job").slice(1), jobs);
    const text = '{"id":9007199254740993}', value = { id: 9007199254740993n };
    const given = {
      text,
      value,
      data: value,
      request: new Response(text),
      bytes: new Response(text).body,
      schema: { "~standard": { version: 1, validate: (value: unknown) => ({ value }) } },
    };
    const results = [];
    for (const [, calls, entry] of jobs) {
      const scope = { ...given, ...await import(entry!.replaceAll("`", "")) };
      const body = `return (async () => [${calls!.replaceAll("`", "")}])()`;
      results.push(...await new Function(...Object.keys(scope), body)(...Object.values(scope)));
    }
    assertEquals(await Array.fromAsync(results.splice(5, 1)[0]), [value]);
    assertEquals(results, [
      value,
      text,
      value,
      `<script type="application/json" id="data">${text}</script>`,
      '<script type="application/json" id="state">[1,{"id":["~","bigint","20000000000001"]},"~"]</script>',
      text,
      '{\n   "id" : 9007199254740993\n}\n',
    ]);
  },
);

Deno.test("each writer does by default what the manual's table says", needs("read"), async () => {
  const [head, ...rows] = tableIn("docs/builtins.md", "`toJson`,");
  assertEquals(rows.map(([label]) => label), Object.keys(VALUES));
  for (const [label, ...cells] of rows) {
    for (const [i, cell] of cells.entries()) {
      for (const name of head![i + 1]!.match(/(?<=[`[])\w+/g)!) {
        for (const value of VALUES[label!]!) {
          assertEquals(await cellFor(name, value), cell, `${label}, ${name}`);
        }
      }
    }
  }
});

Deno.test("the README's server answers as its terminal example shows", needs("read"), async () => {
  const readme = Deno.readTextFileSync(`${ROOT}README.md`);
  const [, code, terminal] = /## A server[^]*?```ts\n([^]*?)```\s+```console\n([^]*?)```/.exec(
    readme,
  )!;
  const server = (await import(`data:text/typescript,${encodeURIComponent(code!)}`)).default;
  const send = (body?: string) =>
    server.fetch(
      new Request("http://example.test/", {
        method: body === undefined ? "GET" : "POST",
        headers: { "content-type": "application/json" },
        body,
      }),
    );
  const exchanges = [...terminal!.matchAll(/^\$ curl \S+(?: --json '(.*)')?\n(.*)/gm)];
  assertEquals(exchanges.length, 2);
  for (const [, body, answer] of exchanges) assertEquals(await (await send(body)).text(), answer);
  assertEquals((await send("{")).status, 400);
});
