import { assertEquals } from "@std/assert";
import { cli, output } from "../support/cli.ts";
import { bytesOf, ENCODINGS } from "../support/inputs.ts";

Deno.test("the default output is pretty and canonical, with big integers intact", () => {
  assertEquals(
    output("", '{"b":[],"a":12345678901234567890}'),
    '{\n   "a" : 12345678901234567890,\n   "b" : []\n}\n',
  );
});

Deno.test("every output format is written", () => {
  const text = '{"b":"😀</script>","a":1}';
  assertEquals(output("-t json", text), text);
  assertEquals(output("--to=jsonl", text), text + "\n");
  assertEquals(output("-tnone", text), "");
  assertEquals(output("-t script", text), '{"a":1,"b":"😀</scrip"+"t>"}\n');
  assertEquals(output("-t string", '"a\\nb"'), "a\nb");
  assertEquals(output("-t string", text), text);
  for (const encoding of ENCODINGS) {
    assertEquals(cli(`-t json-${encoding}`, text).bytes, bytesOf(text, encoding));
  }
});

Deno.test("a number whose value would change keeps its text, in every format", () => {
  const text = "[12345678901234567.89,1e-400,1e400,0.1000000000000000055,1.50,1e2,-0.0,5e-324]";
  const kept = "[12345678901234567.89,1e-400,1e400,0.1000000000000000055,1.5,100,-0,5e-324]";
  for (
    const args of [
      "-t json",
      "-f array -t json",
      "-f jsonl -t jsonl",
      "-f concatenated -t string",
      "-t script",
    ]
  ) {
    for (const backend of ["auto", "pure"]) {
      assertEquals(output(`${args} --backend ${backend}`, text).trim(), kept);
    }
  }
  for (
    const number of ["9007199254740993.0", "1234567.1234567891", "123456789012345678e0", "4.9e-324"]
  ) {
    assertEquals(output("-t json", number), number);
  }
});

Deno.test("-t script keeps the order under --no-canonical", () => {
  assertEquals(output("-t script --no-canonical", '{"b":1,"a":2}'), '{"b":1,"a":2}\n');
});

Deno.test("-t script takes a tab or a width for --space", () => {
  assertEquals(output("-t script --space tab", "[1]"), "[\n\t1\n]\n");
  assertEquals(output("-t script --space 1", "[1]"), "[\n 1\n]\n");
});
