/**
 * A program written against release f070dd1. It uses each function and class, and what this release
 * added; the earlier programs use the other types. It must go on compiling and passing as it is, so
 * mend the library and not this file.
 */

import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as core from "@json-xs/core";
import * as dump from "@json-xs/core/dump";
import * as http from "@json-xs/core/http";
import * as state from "@json-xs/core/state";

const TEXT = '{"id":9007199254740993,"n":2.50}', ID = 9007199254740993n;

interface Order {
  id: bigint;
  n: number;
}

class Span {
  constructor(readonly days: number) {}
  [core.FREEZE](): number[] {
    return [this.days];
  }
  static [core.THAW](_serialiser: "JSON", days: unknown): Span {
    return new Span(Number(days));
  }
}

Deno.test("f070dd1: parse and stringify", () => {
  const order: Order = core.parse<Order>(TEXT), untyped: unknown[] = [TEXT].map(core.parse);
  assertEquals([order, untyped], [{ id: ID, n: 2.5 }, [order]]);
  const reviver: core.Reviver = (_key, value, { source }) => source ?? value;
  assertEquals(core.parse(TEXT, reviver), { id: `${ID}`, n: "2.50" });
  assertEquals(core.parse("2", (_key: string, value: number) => value * 2), 4);
  assertEquals(core.parse("[]", null), []);

  const replacer: core.Replacer = function (key, value) {
    return typeof this[key] === "number" ? undefined : value;
  };
  const given: Parameters<typeof core.stringify>[1][] = [replacer, ["id"] as const];
  for (const each of given) assertEquals(core.stringify(order, each), `{"id":${ID}}`);
  assertEquals(core.stringify(2, (_key: string, value: number) => value * 2, null), "4");
  assertEquals([core.stringify([1n], null, 1), ...[1n].map(core.stringify)], ["[\n 1\n]", "1"]);
});

Deno.test("f070dd1: the coder", () => {
  const numberTypes = { id: "string", n: "BigFloat" } as const;
  const options = { numberTypes } satisfies core.JsonXSOptions;
  const typed = { id: `${ID}`, n: new core.BigFloat("2.50") };
  assertEquals(core.fromJson(TEXT, options), typed);
  assertEquals(core.decodeJson(core.encodeJson([1]), { number_types: {} }), [1]);
  assertEquals(core.decodePrefix('{"a":1} x', { numberTypes: { a: "bigint" } }), [{ a: 1n }, 7]);

  const coder = new core.JsonXS().numberTypes(numberTypes);
  const types: core.CoderProperties["numberTypes"] = coder.property("numberTypes");
  const { numberTypes: _, ...older } = coder.property();
  const withoutTypes: core.CoderProperties = older;
  assertEquals([types, coder.decode(TEXT), withoutTypes.maxDepth], [numberTypes, typed, 512]);
  assertEquals(core.toJson(new Span(3), { allowTags: true, tags: { Span } }), '("Span")[3]');

  assertEquals(assertThrows(() => core.parse("[1"), core.JsonDecodeError).code, "truncated");
  assertEquals(assertThrows(() => core.toJson([new Map()]), core.JsonEncodeError).code, "blessed");
});

Deno.test("f070dd1: streams", async () => {
  const lines = core.streamJson({ ids: [1, Promise.resolve(2)].values() })
    .pipeThrough(
      new core.JsonDecodeStream({ format: "array", path: "/ids", numberTypes: { ids: "string" } }),
    )
    .pipeThrough(new core.JsonEncodeStream());
  assertEquals(await new Response(lines).text(), '"1"\n"2"\n');
});

Deno.test("f070dd1: the dumper", () => {
  assertEquals(dump.inlineJson(["a=<"]), '["a=\\u003c"]');
  assertEquals(dump.jsonAttribute("a", { n: 2n }), `a='{"n":2}'`);
  assertEquals(dump.assignScriptTag("a", 2n), "<script>a=2n;</script>");
  assertEquals(dump.jsonScriptTag(1), '<script type="application/json">1</script>');
  assertEquals(dump.jsonDump(new Set(), { handleUnknownTypes: dump.builtinTypes }), "new Set([])");
  assertEquals(new dump.JsonDump().jsEscape("<!--"), '"<!-"+"-"');
});

Deno.test("f070dd1: state", async () => {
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

Deno.test("f070dd1: requests and responses", async () => {
  const response = http.jsonResponse({ id: 1 });
  assertEquals(await http.readJson(response, { numberTypes: { id: "bigint" } }), { id: 1n });
  assertEquals(http.jsonResponse(undefined, { status: 204 }).body, null);
  const error = await assertRejects(() => http.readJson(new Response("[")), http.JsonBodyError);
  assertEquals(error.getResponse().status, 400);
});

Deno.test("f070dd1: the command", async () => {
  const flags = ["-fjsonl", "--select", "to=/a/0", "--select=b=/b", "-tjsonl"];
  const args = ["run", import.meta.resolve("@json-xs/core/cli"), ...flags];
  const child = new Deno.Command(Deno.execPath(), { args, stdin: "piped", stdout: "piped" })
    .spawn();
  await new Response('{"b":2,"a":[1]}\n[3]').body!.pipeTo(child.stdin);
  const { code, stdout } = await child.output();
  assertEquals([code, new TextDecoder().decode(stdout)], [0, '{"to":1,"b":2}\n{}\n']);
});
