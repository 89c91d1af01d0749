/**
 * A program written against release fda99fe, which uses every export of each entry point. It must go
 * on compiling and passing as it is, so mend the library and not this file.
 */

import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as core from "@json-xs/core";
import * as dump from "@json-xs/core/dump";
import * as http from "@json-xs/core/http";
import * as state from "@json-xs/core/state";

class Point {
  constructor(readonly x: number) {}
  [core.FREEZE](): number[] {
    return [this.x];
  }
  static [core.THAW](_serialiser: "JSON", x: unknown): Point {
    return new Point(Number(x));
  }
}

const Search: core.TagFunctions & state.TagFunctions = {
  is: (value) => value instanceof URLSearchParams,
  freeze: (search: URLSearchParams) => [String(search)],
  thaw: (text: string) => new URLSearchParams(text),
};

const bytesOf = (text: string) => new Response(text).body!;

Deno.test("fda99fe: the coder", () => {
  const depth: core.SnakeCase<"maxDepth"> = "max_depth", backend: core.Backend = "auto";
  const limit: core.EitherSpelling<{ maxDepth: number }> = { [depth]: 3 };
  const skipKeys: core.SkipKeys = { hidden: 0 }, space: core.GivenProperties["space"] = null;
  const replacer: core.Replacer = (_key, value) => value === 1 ? new core.BigFloat("1.0") : value;
  const reviver: core.Reviver = (_key, value, context) => context.source ?? value;
  const options = { ...limit, backend, skipKeys, space, replacer } satisfies core.JsonXSOptions;
  const text: core.Encoded<0> = core.toJson({ a: 1, hidden: 2 }, options);
  const input: core.JsonInput = core.encodeJson({ a: 1 }, options);
  assertEquals([text, core.fromJson(input, { reviver })], ['{"a":1.0}', { a: "1.0" }]);
  assertEquals([core.decodeJson("2"), core.decodePrefix("3 x")], [2, [3, 1]]);

  const reading = assertThrows(() => core.fromJson('{"ok": True}'), core.JsonDecodeError);
  const writing = assertThrows(() => core.toJson([[Symbol()]]), core.JsonEncodeError);
  const codes: [core.JsonDecodeErrorCode, core.JsonEncodeErrorCode] = [reading.code, writing.code];
  assertEquals([codes, reading.offset, writing.path], [["syntax", "unknown"], 7, "/0/0"]);
});

Deno.test("fda99fe: a coder's methods, and a subclass", () => {
  const on: core.Flag = 1, tags: core.Tags = { Point: Point satisfies core.TagClass, Search };
  const coder = new core.JsonXS().allowTags(on).tags(tags).indentLength().maxSize().backend();
  const current: core.CurrentProperties = coder.property(), all: core.CoderProperties = current;
  const entry: core.RegisteredTag = coder.property("tags").Point!;
  assertEquals([entry.prototype, all.indentLength, coder.getAllowTags()], [
    Point.prototype,
    3,
    true,
  ]);

  class Sorted extends core.JsonXS {
    override canonical(): this {
      return super.canonical(true);
    }
    override getAscii(): boolean {
      return !super.getAscii();
    }
  }
  const sorted: Sorted = new Sorted().canonical().spaceAfter();
  assertEquals([sorted.encode({ b: 1, a: 2 }), sorted.getAscii()], ['{"a": 2, "b": 1}', true]);
});

Deno.test("fda99fe: streams", async () => {
  const format: core.StreamFormat = "array";
  const path: core.DecodeStreamProperties["path"] = "/rows";
  const reading: core.JsonDecodeStreamOptions = { format, path };
  const writing: core.JsonEncodeStreamOptions & core.EncodeStreamProperties = { format };
  const rows: core.JsonDecodeStream<never> = new core.JsonDecodeStream(reading);
  const copy = bytesOf('{"rows":[1]}').pipeThrough(rows).pipeThrough(
    new core.JsonEncodeStream(writing),
  );
  assertEquals(await new Response(copy).text(), "[1]");

  const named = new core.JsonDecodeStream<"select">({ format: "select", paths: ["/0"] });
  const inferred = new core.JsonDecodeStream({ format: "select", paths: ["/0"] });
  for (const selector of [named, inferred]) {
    const picked: core.Selected[] = await Array.fromAsync(bytesOf("[5]").pipeThrough(selector));
    assertEquals<core.Decoded<"select">[]>(picked, [{ path: "/0", value: 5 }]);
  }
  const signal: core.StreamJsonProperties["signal"] = null;
  const streaming: core.StreamJsonOptions = { signal };
  assertEquals(await new Response(core.streamJson([[1].values()], streaming)).text(), "[[1]]");
});

Deno.test("fda99fe: the dumper", () => {
  const on: dump.Flag = 1, backend: dump.Backend = "pure", skipKeys: dump.SkipKeys = "hidden";
  const replacer: dump.Replacer = (_key, value) => value === 1 ? 2n : value;
  const quoting: dump.EitherSpelling<dump.DumpProperties> = {
    ["quote_bigints" satisfies dump.SnakeCase<"quoteBigints">]: on,
  };
  const inline: dump.InlineJsonOptions = { ...quoting, backend, skipKeys, replacer };
  assertEquals(dump.jsonAttribute("a", { n: 1, hidden: 1 }, inline), `a='{"n":"2"}'`);
  assertEquals(dump.inlineJson([1], inline), '["2"]');

  const handler: dump.UnknownTypeHandler = (dumper, value) =>
    dumper instanceof dump.JsonDump ? dump.builtinTypes(dumper, value) : undefined;
  const element: dump.ScriptProperties & dump.JsonScriptProperties = { id: "i" };
  const assigning: dump.AssignScriptTagOptions = { ...element, handleUnknownTypes: handler };
  assertEquals(
    dump.assignScriptTag("a", new Set([1]), assigning),
    '<script id="i">a=new Set([1]);</script>',
  );
  assertEquals(
    dump.jsonScriptTag(1, element satisfies dump.JsonScriptTagOptions),
    '<script type="application/json" id="i">1</script>',
  );
  const options: dump.JsonDumpOptions = { singleQuote: on };
  assertEquals([dump.jsonDump("a", options), new dump.JsonDump().dump("a")], ["'a'", '"a"']);
});

Deno.test("fda99fe: state", async () => {
  const on: state.Flag = 1, skipKeys: state.SkipKeys = ["hidden"];
  const tags: state.Tags = { Point: Point satisfies state.TagClass };
  const slashes: state.EitherSpelling<state.StateProperties> = {
    ["escape_slash" satisfies state.SnakeCase<"escapeSlash">]: on,
  };
  const writing: state.StateOptions = { ...slashes, skipKeys, tags };
  const reading: state.ReadStateOptions = { tags, kinds: ["tag", "ref", "Promise"] };
  const shared = { at: new Point(1) };
  const element: state.StateElement = {
    textContent: state.stringifyState({ a: shared, b: shared, hidden: 1 }, writing),
  };
  assertEquals(state.readState(element, reading), { a: shared, b: shared });
  // This text was stored with the release, and its marker holds the hash of the keys' order.
  const stored = state.parseState('[1,{"a":[],"b":["~:1jpwv28","ref",1]},"~:1jpwv28"]') as {
    a: unknown;
    b: unknown;
  };
  assertEquals(stored.a === stored.b, true);

  assertEquals(state.stateScriptTag(1), '<script type="application/json">[1,1]</script>');
  const named: state.StateScriptTagOptions & state.StateScriptProperties = { id: "s" };
  const handling: state.StateStreamProperties = { onError: () => "no" };
  const page: state.StateScriptStreamOptions = { ...named, ...handling };
  assertEquals((await Array.fromAsync(state.stateScriptStream(1, page))).length, 1);
  const body = state.streamState([Promise.reject(1)], handling satisfies state.StreamStateOptions);
  const [late] = await state.parseStateStream(body) as [Promise<unknown>];
  assertEquals(await late.catch((reason) => reason), "no");
});

Deno.test("fda99fe: requests and responses", async () => {
  const on: http.Flag = 1, replacer: http.GivenProperties["replacer"] = null;
  const sorting: http.EitherSpelling<http.CoderProperties<http.Flag>> = { canonical: on };
  const shared: http.JsonXSOptions & http.UnusedInReading & http.UnusedInWriting = {
    ...sorting,
    replacer,
    ["max_size" satisfies http.SnakeCase<"maxSize">]: 99,
  };
  const headers: http.JsonResponseProperties["headers"] = { "x-a": "1" };
  const writing: http.JsonResponseOptions = { ...shared, headers };
  const derived: Parameters<typeof http.jsonResponse>[1] = writing;
  assertEquals([derived?.headers, derived?.canonical], [headers, 1]);
  const read = (source: Request | Response): Promise<unknown> => http.readJson(source, shared);
  assertEquals(await read(http.jsonResponse({ b: 1, a: 2 }, writing)), { a: 2, b: 1 });

  const issue: http.SchemaIssue = { message: "no" };
  const result: http.SchemaResult<never> = { issues: [issue] };
  const schema: http.StandardSchema<never> = { "~standard": { validate: () => result } };
  const verify: http.ReadJsonProperties<never>["verify"] = (bytes, { get }) =>
    bytes.length > 0 && typeof get === "function";
  const reading: http.ReadJsonOptions<never> = { schema, verify };
  const source: Parameters<typeof http.readJson>[0] = new Response("1");
  assertEquals([source.bodyUsed, source.headers.get("x-a")], [false, null]);
  const error = await assertRejects(() => http.readJson(source, reading), http.JsonBodyError);
  const found: [http.BodyStatus, readonly http.BodyIssue[]] = [error.status, error.issues];
  assertEquals(found, [422, [{ path: "", message: "no" }]]);
});

Deno.test("fda99fe: the command", async () => {
  const args = ["run", import.meta.resolve("@json-xs/core/cli"), "--select", "/*/a", "-tstring"];
  const child = new Deno.Command(Deno.execPath(), { args, stdin: "piped", stdout: "piped" })
    .spawn();
  await bytesOf('[{"a":"x"},{"a":1.10000000000000000001}]').pipeTo(child.stdin);
  const { code, stdout } = await child.output();
  assertEquals([code, new TextDecoder().decode(stdout)], [0, "x\n1.10000000000000000001\n"]);
});
