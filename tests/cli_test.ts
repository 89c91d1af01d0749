import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { fileURLToPath } from "node:url";
import config from "../deno.json" with { type: "json" };
import { run } from "../lib/cli/run.ts";
import { bytesOf, cut, ENCODINGS, rawBytes } from "./support/inputs.ts";

/** Runs the command on a mock host, which gives five bytes a read and takes 100 ms over each. */
function cli(
  args: string,
  input: string | Uint8Array | Record<string, string> = "",
  showsProgress = false,
) {
  const written: number[] = [];
  let stderr = "", time = 0, chunks: Uint8Array[] = [];
  const status = run(args.split(" ").filter(Boolean), {
    open(file) {
      const contents = typeof input === "string" || input instanceof Uint8Array
        ? input
        : input[file!];
      if (contents === undefined) {
        throw Object.assign(new Error("no such file"), { code: "ENOENT" });
      }
      const all = typeof contents === "string" ? bytesOf(contents) : contents;
      chunks = cut(all, 5);
      return {
        size: all.length,
        read: () => (time += 100, chunks.shift() ?? new Uint8Array()),
        close() {},
      };
    },
    writeOutput: (bytes) => void written.push(...bytes),
    writeError: (text) => void (stderr += text),
    showsProgress,
    now: () => time,
  });
  const bytes = Uint8Array.from(written);
  return { status, bytes, stdout: new TextDecoder().decode(bytes), stderr, unread: chunks.length };
}

function output(args: string, input?: string | Uint8Array): string {
  const { status, stdout, stderr } = cli(args, input);
  assertEquals([status, stderr], [0, ""]);
  return stdout;
}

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

Deno.test("the values before a fault are written, and --max-size stops the reading", () => {
  assertEquals(cli("-f jsonl -t jsonl", "1\n2\nx\n").stdout, "1\n2\n");
  const { stderr, unread } = cli("--max-size 7", `"${"x".repeat(98)}"`);
  assertStringIncludes(stderr, "--max-size");
  assertEquals(unread, 18);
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

Deno.test("-t script keeps the order under --no-canonical", () => {
  assertEquals(output("-t script --no-canonical", '{"b":1,"a":2}'), '{"b":1,"a":2}\n');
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
    "--select /a -f jsonl": "-f json",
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

Deno.test("long work shows progress on a terminal, and erases it", () => {
  const input = "1234\n".repeat(10);
  assertEquals(cli("-f jsonl", input, true).stderr, "\r\x1b[K0.0 MB read (100%)\r\x1b[K");
  assertEquals(cli("-f jsonl", input, false).stderr, "");
  assertEquals(cli("-f jsonl", "1\n", true).stderr, "");
});

function spawn(permissions: string[], ...args: string[]) {
  const main = fileURLToPath(new URL("../lib/cli/main.ts", import.meta.url));
  const options = { stdin: "piped", stdout: "piped", stderr: "piped" } as const;
  return new Deno.Command(Deno.execPath(), {
    args: ["run", "--quiet", ...permissions, main, ...args],
    ...options,
  }).spawn();
}

Deno.test("the program streams with no permissions, and ends quietly on a closed pipe", async () => {
  const child = spawn([], "-f", "jsonl", "-t", "jsonl");
  const stdin = child.stdin.getWriter(), stdout = child.stdout.getReader();
  await stdin.write(bytesOf("[ 1 ]\n"));
  assertEquals((await stdout.read()).value, bytesOf("[1]\n"));
  await stdout.cancel();
  await stdin.write(bytesOf("[2]\n"));
  await stdin.close();
  assertEquals([await new Response(child.stderr).text(), (await child.status).code], ["", 0]);
});

Deno.test("the program reads a named file, or says why it cannot", async () => {
  const file = fileURLToPath(new URL("../deno.json", import.meta.url));
  const cases = [[["-R"], file, 0, config.name], [["-R"], file + "x", 1, "no such file"], [
    [],
    file,
    1,
    "--allow-read",
  ]] as const;
  for (const [permissions, name, status, text] of cases) {
    const child = spawn([...permissions], name);
    await child.stdin.close();
    const { code, stdout, stderr } = await child.output();
    assertEquals(code, status);
    assertStringIncludes(new TextDecoder().decode(code ? stderr : stdout), text);
  }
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
