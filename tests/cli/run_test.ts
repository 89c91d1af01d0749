/** The command beside the system: when it reads and writes, and what it does if that fails. */

import { assert, assertEquals, assertThrows } from "@std/assert";
import { type Host, systemHost } from "../../lib/cli/host.ts";
import { run } from "../../lib/cli/run.ts";
import { cli, output } from "../support/cli.ts";
import { callsOf } from "../support/engine.ts";
import { bytesOf } from "../support/inputs.ts";
import { needs } from "../support/scope.ts";

/** Runs the command on these chunks. It gives the status, and then each read and each write. */
function events(args: string, chunks: string[], changes?: Partial<Host>) {
  const log: unknown[] = [];
  const read = () => (log.push("read"), bytesOf(chunks.shift() ?? ""));
  const status = run(args.split(" "), {
    open: () => ({ size: undefined, read, close() {} }),
    writeOutput: (bytes) => void log.push(new TextDecoder().decode(bytes)),
    writeError: (text) => void log.push({ error: text }),
    showsProgress: false,
    now: () => 0,
    ...changes,
  });
  return [status, ...log];
}

const failing = (properties: object) => () => {
  throw Object.assign(new Error("refused"), properties);
};

Deno.test("what a chunk gives is written before the next read, which may wait", () => {
  const log = events("-f jsonl -t jsonl", ["1\n2\n", "3\n"]);
  assertEquals(log, [0, "read", "1\n2\n", "read", "3\n", "read"]);
});

Deno.test("a closed pipe ends the command quietly, and any other failed write is reported", () => {
  const writing = (error: object) => events("-t json a b", ["1"], { writeOutput: failing(error) });
  assertEquals(writing({ code: "EPIPE" }), [0, "read", "read"]);
  assertEquals(writing({ name: "BrokenPipe" }), [0, "read", "read"]);
  const error = "json_xs: cannot write the output: refused\n";
  assertEquals(writing({ code: "ENOSPC" }), [1, "read", "read", { error }]);
});

Deno.test("a file that cannot be opened is reported, and a defect is thrown", () => {
  for (const error of [{ code: "EACCES" }, { name: "NotCapable" }]) {
    assertEquals(events("a", [], { open: failing(error) }), [1, {
      error: "json_xs: a: refused\n",
    }]);
  }
  assertThrows(() => events("a", [], { open: failing({}) }), Error, "refused");
});

Deno.test('"-" is standard input, and all that follows "--" is a file', () => {
  const files: unknown[] = [];
  const open = (file: unknown) => (files.push(file), failing({ code: "ENOENT" })());
  events("a - -- -v --help", [], { open });
  assertEquals(files, ["a", undefined, "-v", "--help"]);
});

Deno.test("each document begins on a line of its own, whether it is written as text or as bytes", () => {
  const files = { a: "[1]", b: "2" };
  assertEquals(cli("a a b b", files).stdout, "[\n   1\n]\n[\n   1\n]\n2\n2\n");
  assertEquals(cli("-t json a a b", files).stdout, "[1]\n[1]\n2");
  for (const encoding of ["utf-8", "utf-16le", "utf-32be"]) {
    const { bytes } = cli(`-t json-${encoding} --indent a a`, files);
    assertEquals(bytes, bytesOf("[\n   1\n]\n".repeat(2), encoding));
  }
});

Deno.test("a large pretty document is written a block at a time", () => {
  const rows = Array(20_000).fill("some text"),
    log = events("-t json-pretty", [JSON.stringify(rows)]);
  const writes = log.slice(3) as string[];
  assert(writes.join("") === JSON.stringify(rows, null, 3) + "\n");
  assert(writes.every(({ length }) => length > 0 && length <= 65_536));
});

Deno.test("a long stream prompts a collection of garbage now and then", () => {
  const chunks = Array(40).fill(`"${"x".repeat(2 ** 20)}"\n`);
  const { length } = callsOf(globalThis, "ArrayBuffer", () => events("-f jsonl -t none", chunks));
  assert(length > 0 && length < 10, `${length}`);
});

Deno.test("a line is decoded a second time for its digits only if a number may be selected", () => {
  const line = '{"name":"a","none":null,"price":0.12345678901234567890123}\n';
  const fractionsRead = (flags: string, printed: string) =>
    callsOf(
      Object,
      "freeze",
      () => assertEquals(output(`-f jsonl -t jsonl ${flags}`, line), printed),
    )
      .filter(([frozen]) => "text" in (frozen as object)).length;
  assertEquals(fractionsRead("--select /name --select /none", '"a"\nnull\n'), 0);
  assertEquals(fractionsRead("--select /price", "0.12345678901234567890123\n"), 1);
});

Deno.test(
  "the system's host gives a file's size, and all of its bytes",
  needs("read", "write"),
  () => {
    const file = Deno.makeTempFileSync(), host = systemHost();
    try {
      Deno.writeFileSync(file, new Uint8Array(70_000));
      const input = host.open(file),
        lengths = Array.from({ length: 99 }, () => input.read().length);
      assertEquals([input.size, lengths.reduce((a, b) => a + b)], [70_000, 70_000]);
      input.close();
      assertThrows(() => input.read(), Error);
      assertEquals(host.open(undefined).size, undefined);
      const before = performance.now(), now = host.now();
      assert(before <= now && now <= performance.now());
    } finally {
      Deno.removeSync(file);
    }
  },
);
