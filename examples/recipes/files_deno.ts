import { JsonDecodeStream, streamJson } from "@json-xs/core";

export async function readRows<Row>(path: string): Promise<ReadableStream<Row>> {
  return (await Deno.open(path)).readable
    .pipeThrough(new DecompressionStream("gzip"))
    .pipeThrough(new JsonDecodeStream({ format: "lines" })) as ReadableStream<Row>;
}

export async function writeRows(
  path: string,
  rows: Iterable<unknown> | AsyncIterable<unknown>,
): Promise<void> {
  const file = await Deno.create(path);
  await streamJson(rows, { format: "lines", convertBlessed: true })
    .pipeThrough(new CompressionStream("gzip"))
    .pipeTo(file.writable);
}
