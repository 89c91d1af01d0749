/**
 * A program written against release bab48c6, which uses every export of each entry point. It must go
 * on compiling and passing as it is, so mend the library and not this file.
 */

import { assertEquals, assertThrows } from "@std/assert";
import * as core from "@json-xs/core";
import * as dump from "@json-xs/core/dump";

class Money {
  constructor(readonly cents: number) {}
  [core.FREEZE](): number[] {
    return [this.cents];
  }
  static [core.THAW](_serialiser: "JSON", cents: unknown): Money {
    return new Money(Number(cents));
  }
}

const textOf = (body: BodyInit): Promise<string> => new Response(body).text();
const bodyOf = (text: string): ReadableStream<Uint8Array<ArrayBuffer>> => new Response(text).body!;

Deno.test("bab48c6: the coder's functions", () => {
  const on: core.Flag = 1, backend: core.Backend = "pure";
  const name: core.SnakeCase<"spaceAfter"> = "space_after";
  const limit: core.EitherSpelling<{ maxDepth: number }> = { max_depth: 4 };
  const options: core.JsonXSOptions = { canonical: on, backend, [name]: true, ...limit };
  const bytes: core.Encoded<true> = core.encodeJson({ b: 2n ** 63n, a: 1 }, options);
  const input: core.JsonInput = bytes.buffer;
  assertEquals(core.decodeJson(input), { a: 1, b: 2n ** 63n });
  const text: string = core.toJson([new core.BigFloat("1.10")]);
  assertEquals(text, "[1.10]");
  assertEquals((core.fromJson("1.10", { allowBignum: true }) as core.BigFloat).text, "1.10");
  const prefix: [unknown, number] = core.decodePrefix("[1] tail");
  assertEquals(prefix, [[1], 3]);
});

Deno.test("bab48c6: the coder's errors", () => {
  const reading = assertThrows(() => core.fromJson("[x]"), core.JsonDecodeError);
  const readCode: core.JsonDecodeErrorCode = reading.code;
  assertEquals([readCode, reading.offset, reading.line, reading.column], ["syntax", 1, 1, 2]);
  const writing = assertThrows(() => core.toJson({ a: NaN }), core.JsonEncodeError);
  const writeCode: core.JsonEncodeErrorCode = writing.code;
  assertEquals([writeCode, writing.path], ["number", "/a"]);
});

Deno.test("bab48c6: a coder and its properties", () => {
  const coder: core.JsonXS = new core.JsonXS().allowTags().tags({ Money });
  assertEquals(coder.decode(coder.encode(new Money(5))), new Money(5));
  assertEquals(coder.incrParseAll("[1] [2"), [[1]]);
  const properties: core.CoderProperties = coder.property();
  assertEquals(new core.JsonXS({ ...properties }).encode(new Money(5)), '("Money")[5]');
  const entry: core.TagClass | undefined = coder.property("tags").Money;
  const prototype: object | undefined = entry?.prototype;
  assertEquals(prototype, Money.prototype);
  const classes: Readonly<Record<string, core.TagClass>> = coder.property().tags;
  assertEquals(classes, { Money });
  assertEquals(coder.property("tags").Money?.prototype, Money.prototype);
});

Deno.test("bab48c6: streams", async () => {
  const format: core.StreamFormat = "lines", badLines: number[] = [];
  const reading: core.JsonDecodeStreamOptions = {
    format,
    onError: (error) => badLines.push(error.line),
  };
  const writing: core.JsonEncodeStreamOptions = { format };
  const decoder: core.JsonDecodeStream = new core.JsonDecodeStream(reading);
  const encoder: TransformStream<unknown, Uint8Array> = new core.JsonEncodeStream(writing);
  const output = bodyOf("[ 1 ]\nx\n2\n").pipeThrough(decoder).pipeThrough(encoder);
  assertEquals([await textOf(output), badLines], ["[1]\n2\n", [2]]);
});

Deno.test("bab48c6: the dumper", () => {
  const off: dump.Flag = 0, backend: dump.Backend = "auto";
  const name: dump.SnakeCase<"skipKeys"> = "skip_keys";
  const keys: dump.DumpProperties["skipKeys"] = ["secret"];
  const skipping: dump.EitherSpelling<dump.DumpProperties> = { [name]: keys };
  const handleUnknownTypes: dump.UnknownTypeHandler = dump.builtinTypes;
  const options: dump.JsonDumpOptions = { pretty: off, backend, handleUnknownTypes, ...skipping };
  assertEquals(dump.jsonDump({ a: new Set([1]), secret: 1 }, options), '{"a":new Set([1])}');
  assertEquals(new dump.JsonDump().jsEscape("</script>"), '"</scrip"+"t>"');

  const inline: dump.InlineJsonOptions = { ascii: true };
  assertEquals(dump.inlineJson("<é", inline), '"\\u003c\\u00e9"');
  const assigning: dump.AssignScriptTagOptions = { nonce: "n" };
  assertEquals(dump.assignScriptTag("a.b", [1], assigning), '<script nonce="n">a.b=[1];</script>');
  const element: dump.JsonScriptTagOptions = { type: "importmap" };
  assertEquals(dump.jsonScriptTag({}, element), '<script type="importmap">{}</script>');
});

Deno.test("bab48c6: the command", async () => {
  const args = ["run", import.meta.resolve("@json-xs/core/cli"), "-f", "array", "-t", "jsonl"];
  const child = new Deno.Command(Deno.execPath(), { args, stdin: "piped", stdout: "piped" })
    .spawn();
  await bodyOf("[1, [2]]").pipeTo(child.stdin);
  const { code, stdout } = await child.output();
  assertEquals([code, await textOf(stdout)], [0, "1\n[2]\n"]);
});
