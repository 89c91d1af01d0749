import { assertEquals, assertStringIncludes } from "@std/assert";
import { run } from "../../lib/cli/run.ts";
import { cli, output } from "../support/cli.ts";
import { bytesOf } from "../support/inputs.ts";
import { LONG } from "../support/scope.ts";

Deno.test("every input format is read, and a series is written as lines or as an array", () => {
  assertEquals(output("-f string -t json", '\ufeffsay "é"\n'), '"say \\"é\\"\\n"');
  assertEquals(output("-f string -t json", bytesOf("hé", "utf-16le")), '"hé"');
  assertEquals(output("-f none"), "null\n");
  assertEquals(output("-f array --path /d -t jsonl", '{"d":[1,{"a":2}]}'), '1\n{"a":2}\n');
  assertEquals(output("-f jsonl", "1\n[2]\n"), "[\n   1,\n   [\n      2\n   ]\n]\n");
  assertEquals(output("-f jsonl -t script", '"-->"\n2'), '["--"+">",2]\n');
  assertEquals(output("-f jsonl -t string", '"a"\n2'), "a\n2\n");
  assertEquals(output("-f jsonl -t none", "1"), "");
});

Deno.test("files as people save them give the clean file's result", () => {
  for (
    const [args, clean] of [["", '{\n"é":[1]\n}\n'], ["-f jsonl", '["é"]\n2\n'], [
      "-f array",
      '[\n"é",\n2]\n',
    ]] as const
  ) {
    const windows = "\ufeff" + clean.replaceAll("\n", "\r\n");
    for (
      const saved of [
        windows,
        bytesOf(windows, "utf-16le"),
        "\n" + clean.replaceAll("\n", "\n\n"),
        clean.trimEnd(),
      ]
    ) {
      assertEquals(output(args, saved), output(args, clean));
    }
  }
});

Deno.test("the values before a fault are written, and --max-size stops the reading", () => {
  assertEquals(cli("-f jsonl -t jsonl", "1\n2\nx\n").stdout, "1\n2\n");
  const { stderr, unread } = cli("--max-size 7", `"${"x".repeat(98)}"`);
  assertStringIncludes(stderr, "--max-size");
  assertEquals(unread, 18);
});

Deno.test("values back to back are read, and bad lines can be skipped", () => {
  assertEquals(output("-f concatenated -t jsonl", '{\n "a": 1\n}\n{\n}\n'), '{"a":1}\n{}\n');
  const { status, stdout, stderr } = cli("-f jsonl -t json --skip-bad-lines", "1\nx\n2\n[\n");
  assertEquals([status, stdout], [1, "[1,2]"]);
  assertEquals(stderr.match(/<stdin>:\d/g), ["<stdin>:2", "<stdin>:4"]);
  assertEquals(output("-f jsonl -t json --skip-bad-lines", "1"), "[1]");
});

Deno.test("several files are read in turn, and a fault in one does not stop the rest", () => {
  const files = { a: "1", bad: "[", b: "2" };
  const { status, stdout, stderr } = cli("-t json a bad gone b", files);
  assertEquals([status, stdout], [1, "1\n2"]);
  assertEquals(stderr.match(/^bad:1:2|^json_xs: gone/gm), ["bad:1:2", "json_xs: gone"]);
  assertEquals(cli("-t none a b", files).status, 0);
});

Deno.test("--select streams the values that its pointers match", () => {
  const text = '{"rows":[{"id":1},{"id":2}],"next":"b"}';
  assertEquals(output("--select /next --select=/rows/*/id -t jsonl", text), '1\n2\n"b"\n');
  assertEquals(output("--select /none -t json", text), "[]");
  assertStringIncludes(cli("-f array", text).stderr, "--select reads its members");
});

Deno.test("--select picks from each streamed value what it picks from a document", () => {
  const values = [
    '{"id":9007199254740993,"user":{"id":1.10000000000000000001,"name":"a"}}',
    '{"user":{"10":1e999,"9":[1e-999],"id":null}}',
    '[{"id":1},{"id":0.5}]',
    '{"id":0.12345678901234567890,"user":"text"}',
    "7",
  ];
  const inputs = {
    jsonl: values.join("\n"),
    concatenated: values.join(" "),
    "array --path /a": `{"a":[${values}]}`,
  };
  for (const pointers of ["/id", "/user/*", "/*/id", "/user --select /user/id", "/id/text", "/*"]) {
    const args = `--select ${pointers} -t jsonl`;
    const expected = values.map((text) => output(args, text)).join("");
    for (const [format, input] of Object.entries(inputs)) {
      assertEquals(output(`-f ${format} ${args}`, input), expected, `${format}, ${pointers}`);
    }
  }
  assertEquals(
    output("-f jsonl --select /id -t json", inputs.jsonl),
    "[9007199254740993,0.12345678901234567890]",
  );
});

Deno.test("a bad line yields nothing, not even the matches before its fault", () => {
  const input = '{"id":1}\n{"id":2,"b":x}\n{"id":3}\n';
  const { status, stdout } = cli("-f jsonl --select /id -t jsonl --skip-bad-lines", input);
  assertEquals([status, stdout], [1, "1\n3\n"]);
});

Deno.test("a picked decimal keeps its digits beside a comment, and a repeated key counts once", () => {
  const long = "0.12345678901234567890123";
  assertEquals(
    output("-f jsonl --relaxed --select /a -t jsonl", `{"a":1,"a":${long}/**/}`),
    `${long}\n`,
  );
});

Deno.test("--max-size 0 does not stop the reading after the first chunk", () => {
  assertEquals(output("-t json --max-size 0", "[1, 2, 3, 4, 5]"), "[1,2,3,4,5]");
});

Deno.test("--select in a streamed value finds nothing that a repeated key has overwritten", () => {
  const cases = [
    ['{"a":{"x":1},"a":{"y":2},"2":{}}', "/*/*", "2"],
    ['{"a":{"x":1},"a":{"x":3},"2":{"z":4}}', "/*/*", "3 4"],
    ['{"a":{"length":1},"a":[],"b":{"0":1},"b":"text","2":{}}', "/*/*", ""],
    ['{"a":{"x":1},"a":{"y":2}}', "/a --select /a/*", '{"y":2} 2'],
  ];
  for (const [line, pointers, picked] of cases) {
    const lines = output(`-f jsonl -t jsonl --select ${pointers}`, line);
    assertEquals(lines.trim().replaceAll("\n", " "), picked);
  }
});

Deno.test("-t none reports a small document's fault in the same words as a conversion", () => {
  for (const text of ['{"a":1,} ', "[1] [2] [3]", "{'a':[1,2]}", '{"a":[NaN]}', "[1, // a\n2]"]) {
    assertEquals(cli("-t none", text).stderr, cli("", text).stderr);
  }
});

/** Checks a text that comes after many chunks of spaces, which make 5 MiB by default. */
function checkLarge(flags: string, text: string, spaces = 80) {
  const padding = new Uint8Array(65_536).fill(32), chunks = [bytesOf(text)];
  let stderr = "", isOpen = true, reads = 0;
  const status = run(`-t none ${flags}`.split(" ").filter(Boolean), {
    open: () => ({
      size: undefined,
      read: () => reads++ < spaces ? padding : chunks.pop() ?? new Uint8Array(),
      close: () => isOpen = false,
    }),
    writeOutput() {},
    writeError: (message) => void (stderr += message),
    showsProgress: false,
    now: () => 0,
  });
  assertEquals(isOpen, false);
  return { status, place: /:\d+:\d+/.exec(stderr)?.[0] };
}

Deno.test("-t none checks a large document to its end, and obeys --max-size", () => {
  assertEquals(checkLarge("", "[1]"), { status: 0, place: undefined });
  assertEquals(checkLarge("", "\n[1] 2"), { status: 1, place: ":2:5" });
  assertEquals(checkLarge("--allow-tags", '[("Date")["x"]]').status, 1);
  assertEquals(checkLarge("--max-size 999", "[1]").status, 1);
});

Deno.test("-t none gives a large document the verdict that reading it whole gives", LONG, () => {
  const cases = [
    ...["", "1", '{"a":[1e999,0.10000000000000000001],"a":2}', "[1] 2", '{"a":[1,]}', '["a'].map((
      text,
    ) => ["", text]),
    ["", `[${"9".repeat(10_001)}]`],
    ["--big-decimals number", "[1e999]"],
    ["--relaxed", "[1,] // a"],
    ["--json5", "{a:.5}"],
    ["--allow-tags", '[("Date")["x"]]'],
    ["--no-allow-dupkeys", '[{"a":1,"a":2}]'],
    ["--no-allow-nonref", "1"],
    ["--max-depth 1", "[[]]"],
  ];
  for (const [flags, text] of cases) {
    assertEquals(checkLarge(flags!, text!), checkLarge(`${flags} --max-size 9999999`, text!), text);
  }
});

Deno.test("-t none checks a document that is longer than any string", LONG, () => {
  assertEquals(checkLarge("", "[1]", 8200).status, 0);
});
