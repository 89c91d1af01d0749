import {
  assertEquals,
  assertRejects,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { openReader } from "../../../lib/stream/read/options.ts";
import { readNext } from "../../../lib/stream/read/reader.ts";
import { NOTHING } from "../../../lib/stream/read/window.ts";
import {
  type JsonDecodeError,
  JsonDecodeStream,
  type JsonDecodeStreamOptions,
  type JsonInput,
} from "../../../mod.ts";
import { BACKENDS, refusal } from "../../support/backends.ts";
import { everyCut } from "../../support/cuts.ts";
import {
  bytesOf,
  cut,
  ENCODINGS,
  parseChunks,
  rawBytes,
  readChunks,
} from "../../support/inputs.ts";
import { pause } from "../../support/pause.ts";
import { failing } from "../../support/sources.ts";
import { items } from "../../support/streams.ts";

/** The values, and the line, column and text of each bad line. */
function readLines(chunks: JsonInput[], options?: JsonDecodeStreamOptions) {
  const bad: [number, number, string][] = [];
  const { values, error } = readChunks(chunks, {
    ...options,
    format: "lines",
    onError: ({ line, column }, text) => void bad.push([line, column, text]),
  });
  assertEquals(error, undefined);
  return { values, bad };
}

/** The values of JSON Lines and the text of the bad ones, which must not depend on the cut. */
function lines(input: string | Uint8Array, options?: JsonDecodeStreamOptions) {
  const [whole, ...others] = [input.length, 1, 7].map((size) => {
    const bad: string[] = [];
    const onError = (_: Error, line: string) => void bad.push(line);
    return [readChunks(cut(input, size), { ...options, format: "lines", onError }).values, bad];
  });
  for (const other of others) assertEquals(other, whole);
  return whole;
}

Deno.test("onError reports each bad line, and the stream goes on", () => {
  const input = rawBytes('[1]\n[oops\n[3]\n"caf\xe9 \xe9"\n[4,\r\n"far too long"\n5 6\n7\n\xff');
  for (const size of [1, 3, 100]) {
    const errors: unknown[] = [];
    const onError = ({ code, line, offset }: JsonDecodeError) =>
      void errors.push([code, line, offset]);
    const result = readChunks(cut(input, size), { format: "lines", maxSize: 10, onError });
    assertEquals(result, { values: [[1], [3], 7], error: undefined });
    assertEquals(errors, [
      ["syntax", 2, 5],
      ["encoding", 4, 18],
      ["truncated", 5, 26],
      ["size", 6, 28],
      ["syntax", 7, 45],
      ["encoding", 9, 49],
    ]);
  }
});

Deno.test("without onError a bad line ends the stream, and no value spans lines", () => {
  assertEquals(items("1\n[2,\n3]", { format: "lines" }), [1, "truncated", 5]);
  assertEquals(items("# note\n[1,] // x\n", { format: "lines", relaxed: true }), [[1]]);
  assertEquals(items("123\r\n1234\r\n", { format: "lines", maxSize: 3 }), [123, "size", 5]);
  for (const encoding of ENCODINGS) {
    assertEquals(items(bytesOf('\ufeff"\u0a0a"\r\n2', encoding), { format: "lines" }), [
      "\u0a0a",
      2,
    ]);
  }
});

Deno.test("a BOM before a line takes bytes, but no column", () => {
  for (const [before, line] of [["", 1], ["1\n", 2], ["\ufeff1\r\n\ufeff\n", 3]] as const) {
    const text = `${before}\ufeff[x]`;
    for (const chunks of everyCut(text)) {
      const { error } = readChunks(chunks, { format: "lines" });
      assertEquals([error?.line, error?.column], [line, 2]);
    }
    for (const input of [text, bytesOf(text)]) {
      assertEquals(readChunks([input], { format: "lines" }).error?.offset, input.length - 2);
    }
  }
});

Deno.test("onError gets the same column and text for a line after a BOM, wherever it is", () => {
  const lines = [["[x]", 2], ["[1,", 4], ['["\ufeff" x]', 6], ['"far too long"', 1]] as const;
  for (const [text, column] of lines) {
    const bad = [1, 2, 4].map((line): [number, number, string] => [line, column, text]);
    for (const chunks of everyCut(`\ufeff${text}\n\ufeff${text}\r\n\ufeff1\n\ufeff${text}`)) {
      for (const backend of BACKENDS) {
        assertEquals(readLines(chunks, { backend, maxSize: 9 }), { values: [1], bad });
      }
    }
  }
});

Deno.test("onError gets the start of a long line without its BOM", () => {
  const long = JSON.stringify("a".repeat(5000));
  for (const size of [1, 100, 10_000]) {
    const { bad } = readLines(cut(`1\n\ufeff${long}\n`, size), { maxSize: 10 });
    assertEquals(bad, [[2, 1, long.slice(0, 4096)]]);
  }
});

Deno.test("a line's BOM and carriage return do not count towards maxSize", () => {
  for (const chunks of everyCut("\ufeff[1,2]\r\n\ufeff[3,4]\r\n\ufeff[5,67]\r\n")) {
    assertEquals(readLines(chunks, { maxSize: 5 }), {
      values: [[1, 2], [3, 4]],
      bad: [[3, 1, "[5,67]"]],
    });
  }
});

Deno.test("an async onError of lines is awaited, and its failure is the stream's", async () => {
  const read = (onError: () => Promise<unknown>) =>
    Array.fromAsync(
      new Response("1\n{\n2\n{").body!.pipeThrough(
        new JsonDecodeStream({ format: "lines", onError }),
      ),
    );
  let reported = 0;
  assertEquals([await read(() => pause(5).then(() => reported++)), reported], [[1, 2], 2]);
  await assertRejects(() => read(() => failing()), RangeError, "db");
});

Deno.test("zero bytes before a log spoil one line, and are not taken for a wide encoding", () => {
  for (const count of [1, 2, 3, 4, 5, 100]) {
    const zeros = "\0".repeat(count), input = bytesOf(zeros + '{"a":1}\n[2]\n[3]\n');
    assertEquals(lines(input), [[[2], [3]], [zeros + '{"a":1}']]);
    assertEquals(refusal(input, {}, "zero bytes"), ["syntax", 0]);
    assertEquals(parseChunks([input]).error?.offset, 0);
    assertEquals(lines(bytesOf(`[${zeros}${zeros}\0\0\0\0\0\0\n[2]`))![0], [[2]]);
  }
});

Deno.test("a BOM of a joined file is skipped in streams, and is named elsewhere", () => {
  const joined = "\ufeff[1]\r\n\ufeff[2]\n\ufeff\n\ufeff3";
  for (const encoding of ENCODINGS) {
    assertEquals(lines(bytesOf(joined, encoding), { maxSize: 3 }), [[[1], [2], 3], []]);
    assertEquals(parseChunks(cut(bytesOf(joined, encoding), 1)).values, [[1], [2], 3]);
  }
  assertEquals(refusal(joined, {}, "BOM"), ["syntax", 6]);
  assertStringIncludes(
    readChunks(["[1,\n\ufeff2]"], { format: "array" }).error!.message as string,
    "BOM",
  );
});

Deno.test("onError gets the bad line, up to 4,096 code units", () => {
  const long = "x".repeat(5000);
  assertEquals(lines(`[oops\r\n1\n${long}\n"too long"\n[2,`, { maxSize: 8 }), [
    [1],
    ["[oops", long.slice(0, 4096), '"too long"', "[2,"],
  ]);
  assertEquals(lines(rawBytes('"caf\xe9 noir"\n1\n\xff')), [[1], ['"caf\ufffd noir"', "\ufffd"]]);
});

Deno.test("only a value that a line's end has cut gets the advice on spanning lines", () => {
  const [cutByLine, ...others] = ["[1,\n2]\n", "[1,", "[1,x\n"].map((text) =>
    String(readChunks([text], { format: "lines" }).error!.message).includes("concatenated")
  );
  assertEquals([cutByLine, others], [true, [false, false]]);
});

Deno.test("onError gets a bad line as soon as it has ended, or 4,096 units of it have come", () => {
  const reported = (chunks: (string | Uint8Array)[], options?: object) => {
    const log: unknown[] = [], onError = (_: unknown, line: string) => log.push(line);
    const [reader, grammar] = openReader({ format: "lines", onError, ...options });
    for (const chunk of chunks) {
      reader.window.inbox.feed(chunk);
      for (let value; (value = readNext(reader, grammar)) !== NOTHING;) log.push(value);
      log.push("|");
    }
    return log;
  };
  const long = "x".repeat(4096), small = { maxSize: 4 };
  assertEquals(reported([long, "x", "x\n1\n"], small), ["|", long, "|", 1, "|"]);
  assertEquals(reported(["1 2\r3\r\n"]), ["1 2\r3", "|"]);
  assertEquals(reported(["x\ufeffxxxxxxxx", "\ufeff\n"], small), [
    "|",
    "x\ufeffxxxxxxxx\ufeff",
    "|",
  ]);
  assertEquals(reported(["1\n\ufeff\ufeffx\n"]), [1, "\ufeffx", "|"]);
  assertEquals(reported([rawBytes("xx\xff\xff\n1\n")]), ["xx\ufffd\ufffd", 1, "|"]);
});

Deno.test("a callback's own error passes through a line unchanged", () => {
  const error = Object.freeze(new RangeError("mine")),
    reviver = () => {
      throw error;
    };
  assertStrictEquals(
    assertThrows(() => readChunks(cut("1\n", 1), { format: "lines", reviver }), Error),
    error,
  );
});
