import { assertEquals, assertThrows } from "@std/assert";
import {
  parseState,
  stateScriptStream,
  stateScriptTag,
  streamState,
  stringifyState,
} from "../../../lib/state/mod.ts";
import { textOf } from "../../support/writers.ts";

Deno.test("options are checked", () => {
  assertThrows(() => stringifyState(1, { skipKey: "a" } as never), TypeError, "skipKeys");
  assertThrows(() => stateScriptStream(1, {} as never), TypeError, '"id"');
  assertThrows(() => stateScriptTag(1, { id: 1 as never }), TypeError, '"id"');
  assertThrows(() => stateScriptTag(1, { id: "" }), RangeError, '"id"');
  assertThrows(() => stateScriptStream(1, { id: "a", onError: 1 as never }), TypeError, "onError");
  assertThrows(() => parseState("[1,1]", { tag: {} } as never), TypeError, '"tag"');
});

Deno.test("stateScriptTag needs no id", () => {
  const element = '<script type="application/json">[1,{"a":1}]</script>';
  assertEquals(stateScriptTag({ a: 1 }), element);
  assertEquals(stateScriptTag({ a: 1, b: 2 }, { skipKeys: "b", id: undefined }), element);
});

Deno.test("escapeSlash reaches keys, strings, marks and parts", async () => {
  const data = { "a/b": ["/", new URL("https://a.example/")] }, options = { escapeSlash: true };
  const text = stringifyState(data, options);
  assertEquals(text, stringifyState(data).replaceAll("/", "\\/"));
  assertEquals(parseState(text), data);
  const [, part] = (await textOf(streamState([Promise.resolve("/")], options))).split("\n");
  assertEquals(part, '[1,"\\/","~",1,true]');
});
