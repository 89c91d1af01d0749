import { assert, assertEquals, assertThrows } from "@std/assert";
import { inlineJson, jsonAttribute } from "../../dump.ts";
import { fromJson } from "../../mod.ts";
import * as any from "../support/arbitraries.ts";
import { failure } from "../support/backends.ts";
import { fc } from "../support/fast_check.ts";
import { attributesIn } from "../support/page.ts";

Deno.test("jsonAttribute writes the whole attribute, and escapes the apostrophe", () => {
  assertEquals(jsonAttribute("x-data", { name: "O'Brien" }), `x-data='{"name":"O\\u0027Brien"}'`);
  assertEquals(inlineJson("O'Brien"), `"O'Brien"`);
});

Deno.test("any data arrives in one attribute, in every layout", async () => {
  const names = fc.constantFrom("x-data", "hx-vals", ":items", "@click.once", "data-é");
  const data = any.trees(any.exactScalar);
  await any.holds(fc.property(names, data, any.dumpLayouts, (name, value, options) => {
    const attributes = attributesIn(jsonAttribute(name, value, options));
    assertEquals(Object.keys(attributes), [name]);
    assertEquals(fromJson(attributes[name]!), value);
    assertEquals(JSON.parse(attributes[name]!), JSON.parse(inlineJson(value, options)));
  }));
});

Deno.test("the value has no character that XML forbids or changes", () => {
  const text = "<&amp;\0\t\r\n\ud800\ufffe\uffff", attribute = jsonAttribute("a", { [text]: text });
  assert(/^a='[ -%(-;=-~]*'$/.test(attribute), attribute);
  assertEquals(JSON.parse(attributesIn(attribute).a!), { [text]: text });
});

Deno.test("a name that could end the attribute or the tag is refused", () => {
  for (const name of ["", "a b", "a\n", "a=", "a>", "<a", "a/", 'a"', "a'", "a\0", "&a", 1, null]) {
    assertThrows(() => jsonAttribute(name as string, 0), TypeError, "needs a name");
  }
});

Deno.test("jsonAttribute has the options and the defaults of inlineJson", () => {
  const value = { z: 1n, a: NaN, token: "secret", map: new Map() };
  assertEquals(jsonAttribute("a", value, { skip_keys: "token" }), `a='{"z":1,"a":null}'`);
  for (const name of ["singleQuote", "noTagSplitting", "id"]) {
    assertThrows(() => jsonAttribute("a", 0, { [name]: 1 }), TypeError, name);
  }
  const writing = (text: string) => jsonAttribute("a", /x/, { handleUnknownTypes: () => text });
  assertEquals(writing(`"' onclick='f()"`), `a='"\\u0027 onclick\\u003d\\u0027f()"'`);
  assertEquals(failure(() => writing("' onclick='f()")), ["unsafe", ""]);
});
