/**
 * A program written against release 14812bd, which uses every export of each entry point. It must go
 * on compiling and passing as it is, so mend the library and not this file.
 */

import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as core from "@json-xs/core";
import * as dump from "@json-xs/core/dump";
import * as http from "@json-xs/core/http";
import * as state from "@json-xs/core/state";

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

Deno.test("14812bd: the coder's functions", () => {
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

Deno.test("14812bd: the coder's errors", () => {
  const reading = assertThrows(() => core.fromJson("[x]"), core.JsonDecodeError);
  const readCode: core.JsonDecodeErrorCode = reading.code;
  assertEquals([readCode, reading.offset, reading.line, reading.column], ["syntax", 1, 1, 2]);
  const writing = assertThrows(() => core.toJson({ a: NaN }), core.JsonEncodeError);
  const writeCode: core.JsonEncodeErrorCode = writing.code;
  assertEquals([writeCode, writing.path], ["number", "/a"]);
});

Deno.test("14812bd: a coder and its properties", () => {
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

Deno.test("14812bd: replacers, revivers and skipped keys", () => {
  const replacer: core.Replacer = (_key, value) => value === 1 ? "one" : value;
  const reviver: core.Reviver = (_key, value, { source }) => source ?? value;
  const skipKeys: core.SkipKeys = new Set(["secret"]);
  assertEquals(core.toJson({ a: 1, secret: 2 }, { replacer, skipKeys }), '{"a":"one"}');
  assertEquals(core.fromJson("[1.0]", { reviver }), ["1.0"]);
});

Deno.test("14812bd: streams", async () => {
  const format: core.StreamFormat = "lines", badLines: number[] = [];
  const onError: core.DecodeStreamProperties["onError"] = (error) => badLines.push(error.line);
  const reading: core.JsonDecodeStreamOptions = { format, onError };
  const writing: core.JsonEncodeStreamOptions = { format } satisfies core.EncodeStreamProperties;
  const decoder: core.JsonDecodeStream = new core.JsonDecodeStream(reading);
  const encoder: TransformStream<unknown, Uint8Array> = new core.JsonEncodeStream(writing);
  const output = bodyOf("[ 1 ]\nx\n2\n").pipeThrough(decoder).pipeThrough(encoder);
  assertEquals([await textOf(output), badLines], ["[1]\n2\n", [2]]);

  const selector = new core.JsonDecodeStream({ format: "select", paths: ["/a"] });
  const anyDecoder: core.JsonDecodeStream = selector;
  const selected = await Array.fromAsync(
    bodyOf('{"a":1}').pipeThrough(anyDecoder),
  ) as core.Selected[];
  assertEquals(selected, [{ path: "/a", value: 1 } satisfies core.Selected]);
  const lines: core.StreamJsonOptions = { format: "lines" } satisfies core.StreamJsonProperties;
  assertEquals(await textOf(core.streamJson([1, Promise.resolve(2)], lines)), "1\n2\n");
});

Deno.test("14812bd: the dumper", () => {
  const off: dump.Flag = 0, backend: dump.Backend = "auto";
  const name: dump.SnakeCase<"skipKeys"> = "skip_keys";
  const keys: dump.SkipKeys = ["secret"];
  const skipping: dump.EitherSpelling<dump.DumpProperties> = { [name]: keys };
  const handleUnknownTypes: dump.UnknownTypeHandler = dump.builtinTypes;
  const options: dump.JsonDumpOptions = { pretty: off, backend, handleUnknownTypes, ...skipping };
  assertEquals(dump.jsonDump({ a: new Set([1]), secret: 1 }, options), '{"a":new Set([1])}');
  assertEquals(new dump.JsonDump().jsEscape("</script>"), '"</scrip"+"t>"');

  const inline: dump.InlineJsonOptions = { ascii: true };
  assertEquals(dump.inlineJson("<é", inline), '"\\u003c\\u00e9"');
  const assigning: dump.AssignScriptTagOptions = { nonce: "n" } satisfies dump.ScriptProperties;
  assertEquals(dump.assignScriptTag("a.b", [1], assigning), '<script nonce="n">a.b=[1];</script>');
  const element: dump.JsonScriptTagOptions = {
    type: "importmap",
  } satisfies dump.JsonScriptProperties;
  assertEquals(dump.jsonScriptTag({}, element), '<script type="importmap">{}</script>');
});

Deno.test("14812bd: state", async () => {
  const on: state.Flag = true, keys: state.SkipKeys = "secret";
  const name: state.SnakeCase<"skipKeys"> = "skip_keys";
  const skipping: state.EitherSpelling<state.StateProperties> = { [name]: keys };
  const tags: Record<string, state.TagClass> = { Money };
  const writing: state.StateOptions = { tags, ascii: on, ...skipping };
  const reading: state.ReadStateOptions = { tags };
  const text = state.stringifyState({ price: new Money(5), secret: 1 }, writing);
  assertEquals(state.parseState(text, reading), { price: new Money(5) });

  const element: state.StateScriptTagOptions = { id: "s" } satisfies state.StateScriptProperties;
  const tag = state.stateScriptTag([1], element);
  assertEquals(tag, '<script type="application/json" id="s">[1,[1]]</script>');
  const handling: state.StateStreamProperties = { onError: () => "failed" };
  const streaming: state.StateScriptStreamOptions = { ...element, ...handling };
  const parts: string[] = await Array.fromAsync(
    state.stateScriptStream([Promise.resolve(1)], streaming),
  );
  assertEquals(parts.join("").match(/<script /g)?.length, 2);
  // There is no page here to read from.
  const read: (id: string, options?: state.ReadStateOptions) => unknown = state.readState;
  assertThrows(() => read("s", reading), Error);
});

Deno.test("14812bd: requests and responses", async () => {
  const on: http.Flag = true, name: http.SnakeCase<"spaceAfter"> = "space_after";
  const layout: http.EitherSpelling<http.CoderProperties> = { [name]: on };
  const coding: http.JsonXSOptions = { ...layout, maxSize: 100 };
  const status: http.JsonResponseProperties["status"] = 201;
  const writing: http.JsonResponseOptions = { ...coding, status };
  const response: Response = http.jsonResponse([1, 2], writing);
  assertEquals([response.status, await response.text()], [201, "[1, 2]"]);

  const issue: http.SchemaIssue = { message: "not a number", path: ["a"] };
  const validate = (value: unknown): http.SchemaResult<number> =>
    typeof value === "number" ? { value } : { issues: [issue] };
  const schema: http.StandardSchema<number> = { "~standard": { validate } };
  const checking: http.ReadJsonProperties<number> = { schema, anyType: on };
  const reading: http.ReadJsonOptions<number> = { ...coding, ...checking };
  const post = (body: string) => new Request("http://localhost/", { method: "POST", body });
  const count: number = await http.readJson(post("7"), reading);
  assertEquals(count, 7);
  const error = await assertRejects(() => http.readJson(post("[]"), reading), http.JsonBodyError);
  const refused: http.BodyStatus = error.status, issues: readonly http.BodyIssue[] = error.issues;
  assertEquals([refused, error.getResponse().status], [422, 422]);
  assertEquals(issues, [{ path: "/a", message: "not a number" }]);
});

Deno.test("14812bd: the command", async () => {
  const args = ["run", import.meta.resolve("@json-xs/core/cli"), "-f", "array", "-t", "jsonl"];
  const child = new Deno.Command(Deno.execPath(), { args, stdin: "piped", stdout: "piped" })
    .spawn();
  await bodyOf("[1, [2]]").pipeTo(child.stdin);
  const { code, stdout } = await child.output();
  assertEquals([code, await textOf(stdout)], [0, "1\n[2]\n"]);
});
