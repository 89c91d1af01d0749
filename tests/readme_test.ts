/** The README's server, and its table of what each writer does by default. */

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
  return "Whole";
}

Deno.test("each writer does by default what the README's table says", needs("read"), async () => {
  const [table] = /^\| Value [^]*?\n\n/m.exec(Deno.readTextFileSync(`${ROOT}README.md`))!;
  const [head, , ...rows] = table.trim().split("\n").map((line) =>
    line.split("|").slice(1, -1).map((cell) => cell.trim())
  );
  assertEquals(rows.map(([label]) => label), Object.keys(VALUES));
  for (const [label, ...cells] of rows) {
    for (const [i, cell] of cells.entries()) {
      for (const name of head![i + 1]!.match(/\w+/g)!) {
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
