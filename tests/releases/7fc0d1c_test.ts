/**
 * A program written against release 7fc0d1c. It uses each function and class, and the types that
 * this release added or moved; the program of fda99fe uses the other types. It must go on compiling
 * and passing as it is, so mend the library and not this file.
 */

import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as core from "@json-xs/core";
import * as dump from "@json-xs/core/dump";
import * as http from "@json-xs/core/http";
import * as state from "@json-xs/core/state";

class Span {
  constructor(readonly days: number) {}
  [core.FREEZE](): number[] {
    return [this.days];
  }
  static [core.THAW](_serialiser: "JSON", days: unknown): Span {
    return new Span(Number(days));
  }
}

const replacer: core.Replacer & dump.Replacer = (key, value) => key === "pin" ? undefined : value;

Deno.test("7fc0d1c: the coder", () => {
  const reviver: core.Reviver = (key, value, { source }) =>
    key === "net" ? new core.BigFloat(source!) : value;
  const given: Partial<core.GivenProperties> = { replacer, reviver, space: null, utf8: 0 };
  const options = { ...given, utf8: false } satisfies core.JsonXSOptions;
  const text: string = core.toJson(core.fromJson('{"net":2.50,"pin":1}', options), options);
  assertEquals(text, '{"net":2.50}');
  assertEquals([core.decodeJson(core.encodeJson(-1n)), core.decodePrefix("[] x")], [-1, [[], 2]]);

  const coder = new core.JsonXS().allowTags().tags({ Span });
  const current: core.CurrentProperties = coder.property();
  const copy: core.CoderProperties = { ...current };
  assertEquals(new core.JsonXS({ tags: copy.tags }).allowTags().decode('("Span")[3]'), new Span(3));
  assertEquals([coder.incrParseAll("[1] 2"), coder.incrEnd()], [[[1]], [2]]);

  assertEquals(assertThrows(() => core.fromJson("[1"), core.JsonDecodeError).code, "truncated");
  assertEquals(assertThrows(() => core.toJson([new Map()]), core.JsonEncodeError).code, "blessed");
});

Deno.test("7fc0d1c: streams", async () => {
  const lines = core.streamJson({ rows: [1, Promise.resolve(2)].values() })
    .pipeThrough(new core.JsonDecodeStream({ format: "array", path: "/rows" }))
    .pipeThrough(new core.JsonEncodeStream());
  assertEquals(await new Response(lines).text(), "1\n2\n");
});

Deno.test("7fc0d1c: the dumper", () => {
  const options: dump.InlineJsonOptions = { replacer }, data = { pin: 1, n: 2n };
  assertEquals(dump.inlineJson(data, options), '{"n":2}');
  assertEquals(dump.jsonAttribute("a", data, options), `a='{"n":2}'`);
  assertEquals(dump.assignScriptTag("a", data, options), '<script>a={"n":2n};</script>');
  assertEquals(dump.jsonScriptTag(1), '<script type="application/json">1</script>');
  const typed: dump.JsonDumpOptions = { replacer, handleUnknownTypes: dump.builtinTypes };
  assertEquals(dump.jsonDump(new Map(Object.entries(data)), typed), 'new Map([["n",2n]])');
  assertEquals(new dump.JsonDump(typed).jsEscape("<!--"), '"<!-"+"-"');
});

Deno.test("7fc0d1c: state", async () => {
  const span = new Span(1), tags = { Span };
  // This text was stored with the release.
  const stored = '[1,[["~","tag","Span",1],["~","ref",1]],"~"]';
  assertEquals(state.stringifyState([span, span], { tags }), stored);
  assertEquals(state.parseState(stored, { tags }), [span, span]);
  assertEquals(state.readState({ textContent: stored }, { tags }), [span, span]);
  assertEquals(await Array.fromAsync(state.stateScriptStream(1, { id: "s" })), [
    state.stateScriptTag(1, { id: "s" }),
  ]);
  assertEquals(await state.parseStateStream(state.streamState(Promise.resolve(1n))), 1n);
});

Deno.test("7fc0d1c: requests and responses", async () => {
  const upstream = new Response(null, { status: 201, headers: { etag: '"1"' } });
  const { body, bodyUsed, headers, status } = http.jsonResponse([1], upstream);
  const source: http.BodySource = { body, bodyUsed, headers };
  assertEquals([await http.readJson(source), status, headers.get("etag")], [[1], 201, '"1"']);
  const standard: Parameters<typeof http.readJson>[0] = new Response("[");
  const error = await assertRejects(() => http.readJson(standard.clone()), http.JsonBodyError);
  assertEquals(error.getResponse().status, 400);
});

Deno.test("7fc0d1c: the command", async () => {
  const flags = ["-fjsonl", "--select=/*", "--skip_keys", "pin", "--no-allow-dupkeys", "-tjsonl"];
  const args = ["run", import.meta.resolve("@json-xs/core/cli"), ...flags];
  const child = new Deno.Command(Deno.execPath(), { args, stdin: "piped", stdout: "piped" })
    .spawn();
  await new Response('{"pin":1,"b":2}\n[3]').body!.pipeTo(child.stdin);
  const { code, stdout } = await child.output();
  assertEquals([code, new TextDecoder().decode(stdout)], [0, "2\n3\n"]);
});
