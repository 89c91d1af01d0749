import { assertEquals, assertRejects } from "@std/assert";
import {
  JsonEncodeError,
  JsonEncodeStream,
  type JsonEncodeStreamOptions,
  toJson,
} from "../../../mod.ts";
import { bytesOf } from "../../support/inputs.ts";
import { readSlowly } from "../../support/streams.ts";

const encoded = (values: unknown[], options?: JsonEncodeStreamOptions) =>
  new Response(ReadableStream.from(values).pipeThrough(new JsonEncodeStream(options))).text();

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

Deno.test("an error says which value of the stream it is in", async () => {
  for (
    const [format, path] of [["lines", "/a"], ["concatenated", "/a"], ["array", "/2/a"]] as const
  ) {
    const values = ReadableStream.from([{ a: 1 }, { a: 2 }, { a: NaN }]);
    const error = await assertRejects(
      () => Array.fromAsync(values.pipeThrough(new JsonEncodeStream({ format }))),
      JsonEncodeError,
      `at ${path} in the stream's value 3;`,
    );
    assertEquals(error.path, path);
  }
});

Deno.test("no empty chunk follows the last line", async () => {
  const chunks = await Array.fromAsync(
    ReadableStream.from([1]).pipeThrough(new JsonEncodeStream()),
  );
  assertEquals(chunks.length, 1);
});
