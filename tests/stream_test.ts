import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import {
  JsonDecodeError,
  JsonDecodeStream,
  type JsonDecodeStreamOptions,
  JsonEncodeError,
  JsonEncodeStream,
  type JsonEncodeStreamOptions,
  type JsonInput,
  toJson,
} from "../mod.ts";
import { echoLines } from "./support/loopback.ts";
import { pause } from "./support/pause.ts";
import { bytesOf, cut, ENCODINGS, LENIENT, rawBytes, readChunks } from "./support/inputs.ts";

const decoded = (chunks: Iterable<JsonInput>, options?: JsonDecodeStreamOptions) =>
  ReadableStream.from(chunks).pipeThrough(new JsonDecodeStream(options));

const encoded = (values: unknown[], options?: JsonEncodeStreamOptions) =>
  new Response(ReadableStream.from(values).pipeThrough(new JsonEncodeStream(options))).text();

async function readSlowly(stream: ReadableStream<unknown>, into: unknown[]) {
  for await (const value of stream) {
    into.push(value);
    await pause(1);
  }
}

/** The values, then the error's code and offset, which must not depend on the cut. */
function items(input: string | Uint8Array, options: JsonDecodeStreamOptions): unknown[] {
  const whole = readChunks([input], { format: "array", ...options });
  assertEquals(readChunks(cut(input, 1), { format: "array", ...options }), whole);
  return whole.error ? [...whole.values, whole.error.code, whole.error.offset] : whole.values;
}

Deno.test("each format decodes through a pipe", async () => {
  assertEquals(await Array.fromAsync(decoded(["[1]nu", "ll 2"])), [[1], null, 2]);
  assertEquals(await Array.fromAsync(decoded(["1\r\n\n \n[", "2]"], { format: "lines" })), [1, [
    2,
  ]]);
  assertEquals(await Array.fromAsync(decoded([bytesOf("[1,[2]]").buffer], { format: "array" })), [
    1,
    [2],
  ]);
  assertEquals(await Array.fromAsync(decoded([])), []);
});

Deno.test("a slow reader gets every value that came before the fault", async () => {
  const numbers = [...Array(150).keys()];
  for (const chunks of [[numbers.join(" ") + " x"], [numbers.join(" "), " [2,"]]) {
    const seen: unknown[] = [];
    await assertRejects(() => readSlowly(decoded(chunks), seen), JsonDecodeError);
    assertEquals(seen, numbers);
  }
});

Deno.test("a slow reader gets every value that came before the source failed", async () => {
  function* source() {
    yield "[1][2][3]";
    throw new RangeError("connection lost");
  }
  const seen: unknown[] = [];
  await assertRejects(() => readSlowly(decoded(source()), seen), RangeError, "connection lost");
  assertEquals(seen, [[1], [2], [3]]);
});

function endless<T>(chunk: T) {
  const state = { pulls: 0 };
  const cancelled = Promise.withResolvers<unknown>();
  const source = new ReadableStream<T>({
    pull(controller) {
      state.pulls++;
      controller.enqueue(chunk);
    },
    cancel: cancelled.resolve,
  });
  return { source, state, cancelled: cancelled.promise };
}

Deno.test("both streams hold back their source, and pass a cancellation to it", async () => {
  for (const stream of [new JsonDecodeStream(), new JsonEncodeStream()]) {
    const { source, state, cancelled } = endless("[1][2]");
    const reader = source.pipeThrough<unknown>(stream).getReader();
    await reader.read();
    await pause(1);
    assert(state.pulls <= 4, `${state.pulls} pulls`);
    await reader.cancel("enough");
    assertEquals(await cancelled, "enough");
  }
});

Deno.test("a fault cancels the source, as does a chunk of the wrong type", async () => {
  for (const [chunk, type] of [["[1", JsonDecodeError], [5, TypeError]] as const) {
    const { source, cancelled } = endless(chunk as string);
    const values = source.pipeThrough(new JsonDecodeStream({ maxSize: 100 }));
    const error = await assertRejects<Error>(() => Array.fromAsync(values), type);
    assertEquals(await cancelled, error);
  }
});

Deno.test("a writer may reuse its buffer after a write", async () => {
  const { readable, writable } = new JsonDecodeStream();
  const values = Array.fromAsync(readable);
  const writer = writable.getWriter(), buffer = new Uint8Array(1);
  for (const byte of bytesOf('"€"1', "utf-16le")) await writer.write(buffer.fill(byte));
  await writer.close();
  assertEquals(await values, ["€", 1]);
});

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

Deno.test("a path finds its array past look-alikes, under the lenient options too", () => {
  const text = '{"x":{"data":[0]},"s":"\\"data\\":[","d\\u0061ta":[1,{"data":[2]}],"y":[[]]}';
  assertEquals(items(text, { path: "/data" }), [1, { data: [2] }]);
  assertEquals(items('[[0],{"a/b":{"~":[1]}}]', { path: "/1/a~1b/~0" }), [1]);
  const lenient = "{/**/ n: ('Set')[1], 'a': {b: [1, 'x', /*]*/],},} # end";
  assertEquals(items(lenient, { ...LENIENT, path: "/a/b" }), [1, "x"]);
  assertEquals(items("[1,2]", { allowNonref: false }), [1, 2]);
});

Deno.test("a path that is missing, or is no array, is an error", async () => {
  assertEquals(items('{"a":[1]}', { path: "/data" }), ["syntax", 8]);
  assertEquals(items('{"data":{}}', { path: "/data" }), ["syntax", 8]);
  assertEquals(items('{"data":null}', { path: "/data/0" }), ["syntax", 8]);
  assertEquals(items("[[1]]", { path: "/1" }), ["syntax", 4]);
  assertEquals(items("", {}), ["truncated", 0]);
  const missing = decoded(["{}"], { format: "array", path: "/data" });
  await assertRejects(() => Array.fromAsync(missing), JsonDecodeError, 'the path "/data"');
});

Deno.test("the document around the array is checked, and only values count for maxSize", () => {
  assertEquals(items('{"a":[1],"b":tru}', { path: "/a" }), [1, "syntax", 16]);
  assertEquals(items("[1,2", {}), [1, 2, "truncated", 4]);
  assertEquals(items("[1]]", {}), [1, "syntax", 3]);
  assertEquals(items('{"a":[1],"a":[2]}', { path: "/a" }), [1, "duplicate", 9]);
  assertEquals(items('{"b":0,"b":0,"a":[]}', { path: "/a", allowDupkeys: false }), [
    "duplicate",
    7,
  ]);
  assertEquals(items('{"a":[1,[]]}', { path: "/a", maxDepth: 2 }), [1, "depth", 8]);
  assertEquals(items('{"b":[1,2,3,4,5],"a":[1,2,3,123456]}', { path: "/a", maxSize: 5 }), [
    1,
    2,
    3,
    "size",
    28,
  ]);
});

Deno.test("each format encodes, and an array equals the encoding of the whole", async () => {
  const values = [1, 2, null, "a", { b: [3n] }];
  assertEquals(await encoded(values), '1\n2\nnull\n"a"\n{"b":[3]}\n');
  assertEquals(await encoded(values, { format: "concatenated" }), '1\n2\nnull\n"a"{"b":[3]}');
  for (const options of [{}, { pretty: true }, { spaceAfter: true, allowNonref: false }]) {
    assertEquals(await encoded(values, { ...options, format: "array" }), toJson(values, options));
    assertEquals(await encoded([], { ...options, format: "array" }), toJson([], options));
  }
});

Deno.test("an encoding fault comes after the earlier values, with the item's path", async () => {
  const seen: unknown[] = [];
  const stream = ReadableStream.from([1, [2], [[3]]]).pipeThrough(
    new JsonEncodeStream({ format: "array", maxDepth: 2 }),
  );
  const error = await assertRejects(() => readSlowly(stream, seen), JsonEncodeError);
  assertEquals([seen, error.code, error.path], [[bytesOf("[1"), bytesOf(",[2]")], "depth", "/2/0"]);
});

Deno.test("options that cannot work together are refused", () => {
  assertThrows(() => new JsonDecodeStream({ path: "/a" }), TypeError, '"path"');
  assertThrows(() => new JsonDecodeStream({ format: "array", path: "a" }), RangeError, '"path"');
  assertThrows(() => new JsonDecodeStream({ on_error() {} }), TypeError, '"onError"');
  assertThrows(() => new JsonEncodeStream({ pretty: true }), TypeError, '"pretty"');
  assertThrows(() => new JsonEncodeStream({ format: "csv" as never }), RangeError, '"format"');
});

Deno.test("lines round-trip through a real server", async () => {
  const lines = '{"id":505874924095815681,"text":"日本語😀","price":1.50}\n'.repeat(3000);
  assertEquals(await echoLines(bytesOf(lines)), lines);
});
