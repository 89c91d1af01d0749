/** `--select NAME=POINTER`. */

import { assertEquals, assertStringIncludes } from "@std/assert";
import { cli, output } from "../support/cli.ts";

const NAMED = "--select z=/user/id --select 2=/tags/1 --select __proto__=/a=b --select all=/user";
const RECORD = '{"tags":["x",null],"a=b":0.10000000000000000001,"user":{"id":9007199254740993}}';
const PICKED =
  '{"z":9007199254740993,"2":null,"__proto__":0.10000000000000000001,"all":{"id":9007199254740993}}';

Deno.test("each streamed value gives one object, with the names in the order given", () => {
  const values = [RECORD, '{"user":"text","tags":{"length":1}}', "7"];
  const inputs = { jsonl: values.join("\n"), concatenated: values.join(" "), array: `[${values}]` };
  for (const [format, input] of Object.entries(inputs)) {
    for (const backend of ["auto", "pure"]) {
      const lines = output(`-f ${format} -t jsonl --backend ${backend} ${NAMED}`, input);
      assertEquals(lines, `${PICKED}\n{"all":"text"}\n{}\n`);
    }
  }
  assertEquals(output("-f jsonl -t json --select n=/length --select it=", "[1]"), '[{"it":[1]}]');
});

Deno.test("a document gives one such object", () => {
  assertEquals(output(`-t json ${NAMED}`, RECORD), PICKED);
  assertEquals(output("-t jsonl --select a=/x --select b=/x", '{"x":1,"x":2}'), '{"a":2,"b":2}\n');
  assertEquals(output("-t json --select a=/x", "[]"), "{}");
});

Deno.test("a pointer that begins with a slash has no name", () => {
  assertEquals(output("-t jsonl --select /a=/b", '{"a=":{"b":1}}'), "1\n");
});

Deno.test("a star, a repeated name and a mix of named and bare pointers are bad usage", () => {
  const cases = [
    ["a=/x/*", "takes no *"],
    ["a=/x --select a=/y", "the name a twice"],
    ["a=/x --select /y", "for every pointer, or for none"],
    ["/y --select a=/x", "for every pointer, or for none"],
    ["a=x", "takes a JSON Pointer"],
    ["=/x", "takes a JSON Pointer"],
  ];
  for (const [pointers, problem] of cases) {
    const { status, stderr } = cli(`--select ${pointers}`, "{}");
    assertEquals(status, 2);
    assertStringIncludes(stderr, problem!);
  }
});
