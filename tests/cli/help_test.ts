import { assert, assertEquals } from "@std/assert";
import { cli, output } from "../support/cli.ts";

const help = output("--help");

Deno.test("the help fits a terminal, and lists no described flag again", () => {
  assertEquals(help.split("\n").filter((line) => line.length > 80), []);
  const [everyday, ...others] = help.split("More for");
  const described = everyday!.match(/(?<=^ {2})--[a-z\d-]+(?=( \S+)? {2,}[a-z])/gm)!;
  assert(described.length >= 12, `${described}`);
  assertEquals(others.join().split(/\s/).filter((word) => described.includes(word)), []);
});

Deno.test("the help names every format", () => {
  for (const flag of ["-f", "-t"]) {
    const formats = /takes (.*)\)/.exec(cli(`${flag} other`).stderr)![1]!.split(", ");
    assertEquals(formats.filter((format) => !help.split(/[^\w-]/).includes(format)), []);
  }
});

Deno.test("--space and --allow-bignum keep a file's order and its numbers, as the help says", () => {
  const text = '{\n  "b": 19.90,\n  "a": [\n    1.0,\n    1E3,\n    -0\n  ]\n}\n';
  assertEquals(output("--space 2 --allow-bignum", text), text);
});
