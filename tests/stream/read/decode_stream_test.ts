import { assert, assertEquals, assertRejects } from "@std/assert";
import {
  JsonDecodeError,
  JsonDecodeStream,
  type JsonDecodeStreamOptions,
  type Selected,
} from "../../../mod.ts";
import { bytesOf } from "../../support/inputs.ts";
import { decoded, endless, readSlowly } from "../../support/streams.ts";

Deno.test('a "select" stream gives Selected, and every stream is a plain JsonDecodeStream', async () => {
  const select = new JsonDecodeStream({ format: "select", paths: ["/0"] });
  const picked: Selected[] = await Array.fromAsync(
    ReadableStream.from(["[1]"]).pipeThrough(select),
  );
  assertEquals(picked, [{ path: "/0", value: 1 }]);
  const options: JsonDecodeStreamOptions = { format: "lines" };
  let other = new JsonDecodeStream({ format: "lines" });
  other = new JsonDecodeStream({ format: "array" });
  const unknown = new JsonDecodeStream(options);
  // @ts-expect-error: options of any format give unknown values
  const _: ReadableStream<Selected> = unknown.readable;
  const all: JsonDecodeStream[] = [
    select,
    other,
    unknown,
    new (class extends JsonDecodeStream {})(),
  ];
  assert(all.every((each) => each instanceof TransformStream));
});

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
