import { assertEquals, assertStringIncludes } from "@std/assert";
import { run } from "../../lib/cli/run.ts";
import { cli } from "../support/cli.ts";
import { bytesOf, cut, rawBytes } from "../support/inputs.ts";

/** What the command writes to standard error when it reads `text` in chunks of `size` bytes. */
function report(format: string, text: string, size: number): string {
  const bytes = bytesOf(text), chunks = cut(bytes, size);
  let stderr = "";
  run(["-f", format, "-t", "none"], {
    open: () => ({
      size: bytes.length,
      read: () => chunks.shift() ?? new Uint8Array(),
      close() {},
    }),
    writeOutput() {},
    writeError: (message) => void (stderr += message),
    showsProgress: false,
    now: () => 0,
  });
  return stderr;
}

Deno.test("bad input is placed with a caret, and exits 1", () => {
  const { status, stderr } = cli("data.json", '[\n\t"日本\\u001b" \x1b]\n');
  assertEquals(status, 1);
  assertEquals(
    stderr,
    'data.json:2:13: expected "," or "]", found "\\u001b"\n "日本\\u001b" ?]\n              ^\n',
  );
});

Deno.test("a message names the cause, and the flag that accepts it", () => {
  const cases: [string, string | Uint8Array, string][] = [
    ["", "", "<stdin>:1:1: the input is empty"],
    ["", "\ufeff\r\n", "the input is empty"],
    ["-f array", "", "the input is empty"],
    ["", rawBytes('"caf\xe9"'), "legacy code page"],
    ["-f string", rawBytes("caf\xe9!"), "legacy code page"],
    ["", "// note\n1", "--relaxed accepts comments"],
    ["", "['a']", "--allow-singlequote"],
    ["", "{}\n{}\n", "-f jsonl"],
    ["-f jsonl", "{\n}", "-f concatenated reads"],
    ["-f jsonl", "1 2", "-f concatenated reads"],
    ["-f array", "[1][2]", "-f concatenated reads"],
    ["", "{\n}\n{\n}\n", "-f concatenated reads"],
    ["-f jsonl", "1\r2\r", "carriage return"],
    ["--relaxed", "// note", "nothing but comments"],
    ["-f array --path /a", '{"a":{}}', "a longer path"],
    ["-f array", '{"data":[]}', "--path"],
    ["--max-depth 1", "[[]]", "--max-depth"],
    ["--no-allow-dupkeys", '{"a":1,"a":2}', "--allow-dupkeys"],
    ["-f none --no-allow-nonref", "", "an array or an object"],
  ];
  for (const [args, input, text] of cases) {
    const { status, stderr } = cli(args, input);
    assertEquals(status, 1, stderr);
    assertStringIncludes(stderr, text);
  }
});

Deno.test("a skipped BOM moves neither the column nor the caret", () => {
  for (const format of ["jsonl", "concatenated"]) {
    for (const [before, line] of [["", 1], ["\ufeff[1]\n", 2]] as const) {
      for (let size = 1; size <= 14; size++) {
        const [head, ...excerpt] = report(format, `${before}\ufeff[x]\n`, size).split("\n");
        assertEquals(/:(\d+:\d+): /.exec(head!)?.[1], `${line}:2`);
        assertEquals(excerpt, ["[x]", " ^", ""]);
      }
    }
  }
});

Deno.test("a document over the size limit is told of the formats that stream", () => {
  const adviceFor = (args: string) => cli(`--max-size 3 ${args}`, "[[1,2,3]]").stderr;
  assertStringIncludes(adviceFor(""), "--max-size");
  assertStringIncludes(adviceFor(""), "-f array or --select");
  for (const args of ["-f array", "--select /*"]) {
    assertEquals(adviceFor(args).match(/--max-size|-f array/g), ["--max-size"]);
  }
});

Deno.test("a report leaves out the advice that no flag can follow", () => {
  const [head] = cli("--allow-tags", '("Point")[]').stderr.split("\n");
  assertEquals(head, '<stdin>:1:1: expected a registered tag, found "Point"');
});

Deno.test("a report shows a bad byte as a question mark, and at most 36 characters before it", () => {
  const [, ...shown] = cli("", rawBytes(`["${"a".repeat(50)}\xff"]`)).stderr.split("\n");
  assertEquals(shown, ["a".repeat(36) + "?", " ".repeat(36) + "^", ""]);
});

Deno.test("a report quotes no value of the input while keys are skipped", () => {
  const lines = '{"password":"hunter2",}\n{"password":hunter2}\n{"password":' + "x".repeat(30) +
    "}";
  for (const flag of ["--skip-keys password", "--skip-keys-qr ^pass"]) {
    const { stderr } = cli(`-f jsonl --skip-bad-lines ${flag}`, lines);
    assertEquals(stderr.split("\n").map((line) => line.split(";")[0]), [
      '<stdin>:1:23: expected a key, found "}"',
      "<stdin>:2:13: expected a value",
      "<stdin>:3:13: expected a value",
      "",
    ]);
  }
});
