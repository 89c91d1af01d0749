import { assertEquals } from "@std/assert";
import { fromJson } from "../../../mod.ts";
import { decode, refusal } from "../../support/backends.ts";
import { run } from "../../support/process.ts";
import { needs } from "../../support/scope.ts";

Deno.test("a huge run of brackets never reaches the engine's parser", needs("run"), async () => {
  const program = `import { fromJson } from "${import.meta.resolve("../../../mod.ts")}";
    for (const unit of ["[", '{"":', '["]]",']) {
      try { fromJson(unit.repeat(5e6) + 0 + (unit[0] === "[" ? "]" : "}").repeat(5e6)); }
      catch (error) { console.log(error.code); }
    }`;
  const args = ["eval", "--v8-flags=--max-old-space-size=128", program];
  assertEquals(await run(Deno.execPath(), args), "depth\n".repeat(3));
});

Deno.test("a text with millions of shallow brackets is read, whatever its strings hold", () => {
  const value = fromJson(`["${"[".repeat(600)}\\"",${"[[]],".repeat(700_000)}{}]`) as unknown[];
  assertEquals([value.length, value[1], value.at(-1)], [700_002, [[]], {}]);
});

Deno.test("a long, flat text is checked as closely as any other", () => {
  const flat = (member: string) => `{"a":"${"x".repeat(20_000)}","b":${member}}`;
  assertEquals((decode(flat("9007199254740993")) as { b: unknown }).b, 9007199254740993n);
  for (const number of ["1e309", "-1E+309 ", "[0.1e0400]"]) {
    assertEquals(refusal(flat(number))[0], "number");
  }
  assertEquals(refusal(flat("[[]]"), { maxDepth: 2 })[0], "depth");
  assertEquals(refusal(flat('1,"a":2'), { allowDupkeys: false })[0], "duplicate");
});
