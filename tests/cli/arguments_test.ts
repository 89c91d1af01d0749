import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import config from "../../deno.json" with { type: "json" };
import { cli, output } from "../support/cli.ts";
import { bytesOf } from "../support/inputs.ts";

Deno.test("the coder's options are flags", () => {
  assertEquals(
    output("--relaxed --allow-barekey --ascii -t json -", '{a:"é",}'),
    '{"a":"\\u00e9"}',
  );
  assertEquals(
    output("--no-canonical --indent-length 1 -- -", '{"b":1,"a":2}'),
    '{\n "b" : 1,\n "a" : 2\n}\n',
  );
  assertEquals(
    cli("-vtjson", bytesOf("[1]", "utf-16be")).stderr,
    "input text encoding is UTF-16BE\n",
  );
});

Deno.test("--space keeps the order, and the other newer options are flags too", () => {
  const text = '{"b":[1],"a":9007199254740993}';
  assertEquals(output("--space 1", text), '{\n "b": [\n  1\n ],\n "a": 9007199254740993\n}\n');
  assertEquals(
    output("--space tab --canonical --skip-keys b --quote-bigints", text),
    '{\n\t"a": "9007199254740993"\n}\n',
  );
  assertEquals(output("--space 1 -f jsonl", "1"), "[\n 1\n]\n");
  assertEquals(
    output("--space 1 -t script --skip-keys-qr ^b", text),
    '{\n "a": 9007199254740993n\n}\n',
  );
  assertEquals(
    output(
      "--json5 --rfc8785 --skip-keys c --skip-keys d",
      "{b:333333333.33333329,a:0x10,c:0,d:0}",
    ),
    '{"a":16,"b":333333333.3333333}',
  );
  assertStringIncludes(cli("", "{a:1}").stderr, "--json5 accepts");
});

Deno.test("bad usage is explained, and exits 2", () => {
  const cases = {
    "-e 1": "-e is not supported",
    "-t yaml": "not JSON",
    "-f jsn": "unknown",
    "--nope": "--nope",
    "--no-max-depth": "unknown flag",
    "--ascii=1": "takes no value",
    "--max-depth x": "--max-depth must be a whole number",
    "-t": "needs a value",
    "--indent 2 a.json": "--space 2",
    "--indent=4": "--space 4",
    "--space 2 --pretty": "--space cannot be combined with --pretty",
    "--space 11": "--space must be",
    "--space 2 -t jsonl": "would break",
    "--skip-keys-qr (": "regular expression",
    "--rfc8785 -t script": "for JSON",
    "--select a": "JSON Pointer",
    "--select /a -f string": "-f json",
    "--skip-bad-lines": "-f jsonl",
    "--path /a": "-f array",
    "-f array --path a": "JSON Pointer",
    "-t jsonl --pretty": "would break",
  };
  for (const [args, text] of Object.entries(cases)) {
    const { status, stdout, stderr } = cli(args);
    assertEquals([status, stdout], [2, ""], args);
    assertStringIncludes(stderr, text);
  }
});

Deno.test("--help and --version answer", () => {
  assert(output("--help").startsWith("Usage: json_xs"));
  assertEquals(output("--version"), config.version + "\n");
});

Deno.test("--rfc8785 refuses a repeated key, and gives its own text back", () => {
  const { status, stderr } = cli("--rfc8785", '{"amount":1,"amount":2}');
  assertEquals([status, stderr.includes('found "amount" again')], [1, true]);
  assertEquals(output("--allow-dupkeys --rfc8785", '{"a":1,"a":2}'), '{"a":2}');
  const text = output("--rfc8785", "[2.9514790517935283e20]");
  assertEquals([text, output("--rfc8785", text)], ["[295147905179352830000]", text]);
});

Deno.test("--big-decimals and --base64-bytes are flags", () => {
  assertEquals(output("-t json --big-decimals number", "[0.10000000000000000001]"), "[0.1]");
  assertEquals(output("-t json --big-decimals string", "[1e999,0.5]"), '["1e999",0.5]');
  assertEquals(output("-t json --allow-tags --base64-bytes", '("Uint8Array")["AQI="]'), '"AQI="');
});

Deno.test("a value or a format must match as a whole", () => {
  const refusals = {
    "--max-depth x5": "whole number",
    "--max-depth +5": "whole number",
    "-t xyaml": "is unknown",
    "-t yaml2": "is unknown",
    "-f none --select /a": "--select needs",
  };
  for (const [args, problem] of Object.entries(refusals)) {
    const { status, stderr } = cli(args);
    assertEquals([args, status, stderr.includes(problem)], [args, 2, true]);
  }
});

Deno.test("the help is UTF-8 in any format, and is indented within 80 columns", () => {
  const help = output("--help");
  assertEquals([output("-h"), output("-t json-utf-16le --help")], [help, help]);
  assertStringIncludes(help, "default 256 MiB");
  const lists = help.slice(help.indexOf("More for"), help.indexOf("\n\n-v")).split("\n");
  const others = lists.filter((line) => !/^ {2}-.{0,76}\S$/.test(line));
  assertEquals(others, ["More for reading:", "", "More for writing:"]);
});

Deno.test("a flag that cannot be turned off is not suggested in place of its opposite", () => {
  for (const flag of ["--no-verbose", "--no-max-size"]) {
    assertEquals(cli(flag).stderr, `json_xs: unknown flag ${flag}\nTry --help.\n`);
  }
  assertStringIncludes(cli("--no-prety").stderr, 'did you mean "--no-pretty"?');
});
