import { assert, assertEquals, assertThrows } from "@std/assert";
import { assignScriptTag, builtinTypes, inlineJson, jsonDump, jsonScriptTag } from "../../dump.ts";
import { fromJson, JsonEncodeError, toJson } from "../../mod.ts";
import * as any from "../support/arbitraries.ts";
import { holds } from "../support/arbitraries.ts";
import { failure } from "../support/backends.ts";
import { fc } from "../support/fast_check.ts";
import { parse5 } from "../support/npm.ts";
import { scriptIn, stateAfter } from "../support/page.ts";

const data = any.trees(any.exactScalar);

Deno.test("jsonDump carries any data through a page, in every layout and with both quotes", async () => {
  const own = fc.record({ singleQuote: fc.boolean(), strNl: fc.constantFrom("\n", " ", "") });
  await holds(fc.property(data, any.dumpLayouts, own, (value, layout, options) => {
    const html = `<script>window.state=${jsonDump(value, { ...layout, ...options })}</script>`;
    const { source } = scriptIn(html, (page) => page.replace("@", () => html));
    assertEquals(stateAfter(source), value);
  }));
});

Deno.test("each helper carries any data through a page that String.replace assembles", async () => {
  await holds(fc.property(data, any.dumpLayouts, (value, options) => {
    assertEquals(
      fromJson(scriptIn(`<script>${inlineJson(value, options)}</script>`).source),
      value,
    );
    assertEquals(fromJson(scriptIn(jsonScriptTag(value, options)).source), value);
    assertEquals(
      stateAfter(scriptIn(assignScriptTag("window.state", value, options)).source),
      value,
    );
  }));
});

Deno.test("the JSON helpers write what JSON.parse reads", async () => {
  await holds(fc.property(any.trees(any.scalar), any.dumpLayouts, (value, options) => {
    assertEquals(JSON.parse(scriptIn(jsonScriptTag(value, options)).source), value);
  }));
});

Deno.test("attribute values stay text", async () => {
  // HTML has no way to write a NUL or a lone surrogate.
  const text = any.text.filter((text) => text.isWellFormed() && !text.includes("\0"));
  await holds(fc.property(text, text, (id, nonce) => {
    assertEquals(scriptIn(jsonScriptTag(0, { id, nonce })).attributes, {
      type: "application/json",
      id,
      nonce,
    });
    assertEquals(scriptIn(assignScriptTag("x", 0, { id, nonce })).attributes, { id, nonce });
  }));
});

Deno.test("escapeSlash alone lets data swallow the rest of the page", () => {
  const value = ["<!-- x", "<script y"];
  const page = parse5.parseFragment(`<script>${toJson(value, { escapeSlash: true })}</script><p>`);
  assertEquals(page.childNodes.map((node) => node.nodeName), ["script"]);
  assertEquals(
    stateAfter(scriptIn(`<script>window.state=${jsonDump(value)}</script>`).source),
    value,
  );
});

Deno.test("the JSON helpers map values for a parser, and assignScriptTag for a script", () => {
  const value = { z: [1n, NaN, -0, new Date(0)], ["__proto__"]: "<>&$\u2028\u2029", f() {} };
  const string = '"\\u003c\\u003e\\u0026\\u0024\\u2028\\u2029"',
    date = '"1970-01-01T00:00:00.000Z"';
  assertEquals(inlineJson(value), `{"z":[1,null,-0,${date}],"__proto__":${string}}`);
  assertEquals(
    assignScriptTag("a.b", value),
    `<script>a.b={"z":[1n,NaN,-0,${date}],["__proto__"]:${string}};</script>`,
  );
});

Deno.test("the helpers take the dumper's options in either spelling, inherited ones too", () => {
  assertEquals(inlineJson({ b: 1, a: 2, c: 3 }, { sort_keys: 1, skip_keys: "c" }), '{"a":2,"b":1}');
  const options = Object.assign(Object.create({ skipKeys: "secret" }), { type: "importmap" });
  assertEquals(jsonScriptTag({ secret: 1 }, options), '<script type="importmap">{}</script>');
  const long = "line\n".repeat(40);
  assertEquals(inlineJson([long], { pretty: true }), `[\n  ${JSON.stringify(long)}\n]`);
});

Deno.test("options that would break a helper's promise are refused", () => {
  for (const helper of [inlineJson, jsonScriptTag, assignScriptTag.bind(null, "x")]) {
    for (const name of ["singleQuote", "str_nl", "noTagSplitting", "skipKey"]) {
      assertThrows(() => helper(0, { [name]: 1 }), TypeError, name);
    }
    assertThrows(() => helper(0, { indent: "$&" }), RangeError, "whitespace");
    assertThrows(() => helper(0, { hashSep: "=>" }), RangeError, "colon");
    assertThrows(() => helper(0, "state" as never), TypeError, "Options must be an object");
  }
  assertThrows(() => assignScriptTag("x", 0, { type: "module" } as never), TypeError, "type");
  assertThrows(() => jsonScriptTag(0, { id: 1 as never }), TypeError, "id");
});

Deno.test("type must be a JSON type", () => {
  for (const type of ["application/ld+json", "speculationrules", "Application/JSON"]) {
    assertEquals(scriptIn(jsonScriptTag(0, { type })).attributes, { type });
  }
  for (const type of ["", "module", "text/javascript", "text/javascript;a/b+json", "importmap\n"]) {
    assertThrows(() => jsonScriptTag(0, { type }), RangeError, "type");
  }
});

Deno.test("the target must be a dotted path of identifiers", () => {
  for (
    const target of ["", "a.", "a[0]", "a;b", "a b", "1a", "this", "class.a", "</script>", "a\n"]
  ) {
    assertThrows(() => assignScriptTag(target, 0), TypeError, "dotted path");
  }
  const { source } = scriptIn(assignScriptTag("window.state.$$é.$1.class", 7));
  const state = { $$é: { $1: { class: 0 } } };
  new Function("window", source)({ state });
  assertEquals(state.$$é.$1.class, 7);
});

Deno.test("a handler's text cannot break a helper's promise", () => {
  const writing = (text: string) => ({ handleUnknownTypes: () => text });
  assertEquals(inlineJson([/x/], writing('{"a":"</script>"}')), '[{"a":"\\u003c/script\\u003e"}]');
  assertEquals(failure(() => inlineJson([/x/], writing("f()")), "not JSON"), ["unsafe", "/0"]);
  for (const text of ['"$&"', '"</script>"']) {
    assertEquals(failure(() => assignScriptTag("x", [/x/], writing(text))), ["unsafe", "/0"]);
  }
  const value = new Map([["$'", /<\/script>$/g]]);
  const html = assignScriptTag("window.state", value, { handleUnknownTypes: builtinTypes });
  assertEquals(stateAfter(scriptIn(html).source), value);
  assert(!html.includes("$"));
});

Deno.test("a dollar is escaped or refused only where String.replace would expand it", () => {
  assertEquals(assignScriptTag("a$b.c$1", 0), "<script>a$b.c\\u00241=0;</script>");
  const handled = (text: string) => assignScriptTag("a", /x/, { handleUnknownTypes: () => text });
  assertEquals(handled("$(x)"), "<script>a=$(x);</script>");
  assertThrows(() => handled("$1"), JsonEncodeError, "String.replace");
  assertThrows(() => assignScriptTag(["a"] as never, 0), TypeError, "dotted path");
});
