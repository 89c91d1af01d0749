/**
 * A program written against release 4dafe81, which uses every export of each entry point. It must go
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

const Locale: core.TagFunctions = {
  is: (value) => value instanceof Intl.Locale,
  freeze: (locale: Intl.Locale) => [locale.toString()],
  thaw: (text: string) => new Intl.Locale(text),
};

const textOf = (body: BodyInit): Promise<string> => new Response(body).text();
const bodyOf = (text: string): ReadableStream<Uint8Array<ArrayBuffer>> => new Response(text).body!;

Deno.test("4dafe81: the coder's functions", () => {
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

Deno.test("4dafe81: the coder's errors", () => {
  const reading = assertThrows(() => core.fromJson("[x]"), core.JsonDecodeError);
  const readCode: core.JsonDecodeErrorCode = reading.code;
  assertEquals([readCode, reading.offset, reading.line, reading.column], ["syntax", 1, 1, 2]);
  const writing = assertThrows(() => core.toJson({ a: NaN }), core.JsonEncodeError);
  const writeCode: core.JsonEncodeErrorCode = writing.code;
  assertEquals([writeCode, writing.path], ["number", "/a"]);
});

Deno.test("4dafe81: a coder and its properties", () => {
  const coder: core.JsonXS = new core.JsonXS().allowTags().tags({ Money });
  assertEquals(coder.decode(coder.encode(new Money(5))), new Money(5));
  assertEquals(coder.incrParseAll("[1] [2"), [[1]]);
  const properties: core.CoderProperties = coder.property();
  assertEquals(new core.JsonXS({ ...properties }).encode(new Money(5)), '("Money")[5]');
  const entry: core.TagClass | core.TagFunctions | undefined = coder.property("tags").Money;
  assertEquals(entry, Money);
});

Deno.test("4dafe81: tags of both kinds", () => {
  const tags: core.CoderProperties["tags"] = { Money, Locale };
  const coder = new core.JsonXS({ allowTags: true }).tags(tags);
  coder.property("tags", { ...coder.property("tags"), Old: { thaw: () => null } });
  const registered: core.Tags = coder.property("tags");
  assertEquals(Object.keys(registered), ["Money", "Locale", "Old"]);
  const entries = Object.values(coder.property("tags"));
  const writable = entries.map((entry) => "prototype" in entry ? "class" : typeof entry.freeze);
  assertEquals(writable, ["class", "function", "undefined"]);
  assertEquals(entries.filter((entry) => "thaw" in entry && entry.thaw).length, 2);
  assertEquals(entries.flatMap((entry) => typeof entry === "function" ? [entry] : []).length, 1);
  const copy = coder.property();
  copy.tags = { Locale };
  assertEquals(core.toJson(new Intl.Locale("fr"), { ...copy, utf8: false }), '("Locale")["fr"]');
});

Deno.test("4dafe81: replacers, revivers and skipped keys", () => {
  const replacer: core.Replacer = (_key, value) => value === 1 ? "one" : value;
  const reviver: core.Reviver = (_key, value, { source }) => source ?? value;
  const skipKeys: core.SkipKeys = new Set(["secret"]);
  assertEquals(core.toJson({ a: 1, secret: 2 }, { replacer, skipKeys }), '{"a":"one"}');
  assertEquals(core.fromJson("[1.0]", { reviver }), ["1.0"]);
  const none: core.GivenProperties["replacer"] = null;
  assertEquals(core.toJson([1], { replacer: none, space: null }), "[1]");
});

Deno.test("4dafe81: streams", async () => {
  const format: core.StreamFormat = "lines", badLines: number[] = [];
  const onError: core.DecodeStreamProperties["onError"] = (error) => badLines.push(error.line);
  const reading: core.JsonDecodeStreamOptions = { format, onError };
  const writing: core.JsonEncodeStreamOptions = { format } satisfies core.EncodeStreamProperties;
  const decoder: core.JsonDecodeStream = new core.JsonDecodeStream(reading);
  const encoder: TransformStream<unknown, Uint8Array> = new core.JsonEncodeStream(writing);
  const output = bodyOf("[ 1 ]\nx\n2\n").pipeThrough(decoder).pipeThrough(encoder);
  assertEquals([await textOf(output), badLines], ["[1]\n2\n", [2]]);

  const selector = new core.JsonDecodeStream({ format: "select", paths: ["/a"] });
  const selected: core.Decoded<"select">[] = await Array.fromAsync(
    bodyOf('{"a":1}').pipeThrough(selector),
  );
  assertEquals(selected, [{ path: "/a", value: 1 } satisfies core.Selected]);
  const lines: core.StreamJsonOptions = { format: "lines" } satisfies core.StreamJsonProperties;
  assertEquals(await textOf(core.streamJson([1, Promise.resolve(2)], lines)), "1\n2\n");
});

Deno.test("4dafe81: the dumper", () => {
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

Deno.test("4dafe81: state", async () => {
  const on: state.Flag = true, keys: state.SkipKeys = "secret";
  const name: state.SnakeCase<"skipKeys"> = "skip_keys";
  const skipping: state.EitherSpelling<state.StateProperties> = { [name]: keys };
  const tags: state.Tags = {
    Money: Money satisfies state.TagClass,
    Locale: Locale satisfies state.TagFunctions,
  };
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

  const sending: state.StreamStateOptions = { ...writing, ...handling, signal: null };
  const body = state.streamState([Promise.resolve(new Money(5))], sending);
  const [price] = await state.parseStateStream(body, reading) as [Promise<Money>];
  assertEquals(await price, new Money(5));
});

Deno.test("4dafe81: requests and responses", async () => {
  const on: http.Flag = true, name: http.SnakeCase<"spaceAfter"> = "space_after";
  const layout: http.EitherSpelling<http.CoderProperties> = { [name]: on };
  const coding: http.JsonXSOptions = { ...layout, maxSize: 100 };
  const status: http.JsonResponseProperties["status"] = 201;
  const writing: http.JsonResponseOptions = { ...coding, status };
  const response: Response = http.jsonResponse([1, 2], writing);
  assertEquals([response.status, await response.text()], [201, "[1, 2]"]);
  const space: http.GivenProperties["space"] = null;
  const unused: http.UnusedInReading & http.UnusedInWriting = { space, relaxed: true };
  assertEquals(await http.readJson(http.jsonResponse([1], unused), unused), [1]);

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

Deno.test("4dafe81: the command", async () => {
  const args = ["run", import.meta.resolve("@json-xs/core/cli"), "-f", "array", "-t", "jsonl"];
  const child = new Deno.Command(Deno.execPath(), { args, stdin: "piped", stdout: "piped" })
    .spawn();
  await bodyOf("[1, [2]]").pipeTo(child.stdin);
  const { code, stdout } = await child.output();
  assertEquals([code, await textOf(stdout)], [0, "1\n[2]\n"]);
});
