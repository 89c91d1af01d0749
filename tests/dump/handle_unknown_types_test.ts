import { assertEquals, assertStrictEquals } from "@std/assert";
import { assertSpyCalls, spy } from "@std/testing/mock";
import { assignScriptTag, inlineJson, JsonDump, jsonDump } from "../../dump.ts";
import { BigFloat } from "../../mod.ts";
import { BACKENDS, dump, failure } from "../support/backends.ts";

class Box {
  constructor(public content?: unknown) {}
}

const unbox = (dumper: JsonDump, value: unknown) =>
  value instanceof Box ? `box(${dumper.dump(value.content)})` : undefined;

Deno.test("the handler comes before toJSON, and runs once a value", () => {
  for (const backend of BACKENDS) {
    const handler = spy((_dumper: JsonDump, value: unknown) =>
      value instanceof URL ? "1" : undefined
    );
    const dumper = new JsonDump({ backend, handleUnknownTypes: handler });
    assertEquals(dumper.dump([new URL("http://a"), new Date(0)]), '[1,"1970-01-01T00:00:00.000Z"]');
    assertSpyCalls(handler, 2);
    assertStrictEquals(handler.calls[0]!.args[0], dumper);
  }
});

Deno.test("a handler's text must be a string that leaves the element alone", () => {
  for (const text of ['"</SCRIPT>"', "<!--", "<script ", "-->"]) {
    const handleUnknownTypes = () => text;
    assertEquals(failure(() => dump([new Box()], { handleUnknownTypes })), ["unsafe", "/0"]);
    assertEquals(dump(new Box(), { handleUnknownTypes, noTagSplitting: true }), text);
  }
  assertEquals(failure(() => dump(new Box(), { handleUnknownTypes: () => 1 as never })), [
    "unknown",
    "",
  ]);
});

Deno.test("dump inside a handler carries on the depth, the cycle check and the layout", () => {
  const options = { handleUnknownTypes: unbox };
  assertEquals(dump([new Box([1])], { ...options, pretty: true }), "[\n  box([\n    1\n  ])\n]");
  assertEquals(failure(() => dump([new Box([[]])], { ...options, maxDepth: 2 })), [
    "depth",
    "/0/0",
  ]);
  const loop = new Box();
  loop.content = { again: loop };
  assertEquals(failure(() => dump([loop], options)), ["cycle", "/0/again"]);
});

Deno.test("a handler may catch an error from dump and carry on", () => {
  const handleUnknownTypes = (dumper: JsonDump, value: unknown) => {
    try {
      return unbox(dumper, value);
    } catch {
      return "0";
    }
  };
  assertEquals(
    dump([new Box([[[]]]), new Box([]), [1]], { handleUnknownTypes, maxDepth: 2 }),
    "[0,box([]),[1]]",
  );
});

Deno.test("text that a handler builds with the dumper is read back as it was given", () => {
  const text = "https://a/b \\/ \\\\/ <é>'$";
  const handleUnknownTypes = (dumper: JsonDump) =>
    `[${dumper.jsEscape(text)},${JSON.stringify(text)}]`;
  for (const options of [{}, { escapeSlash: true }, { escapeSlash: true, ascii: true }]) {
    const json = inlineJson(new Box(), { ...options, handleUnknownTypes });
    assertEquals(JSON.parse(json), [text, text]);
  }
});

Deno.test("a replacer masks what a handler dumps, but does not take it for the whole value", () => {
  const replacer = (key: string, value: unknown) =>
    key === ""
      ? { root: value }
      : value === "secret"
      ? "***"
      : key === "c"
      ? new Box(value)
      : value;
  assertEquals(
    dump({ a: new Box("secret"), b: new Box(2), c: 3 }, { replacer, handleUnknownTypes: unbox }),
    '{"root":{"a":box("***"),"b":box(2),"c":box(3)}}',
  );
});

Deno.test("a slash in a handler's JSON is escaped once under escapeSlash, and is otherwise kept", () => {
  const handleUnknownTypes = () => String.raw`"a/b\/c\\/"`;
  assertEquals(inlineJson(new Map(), { handleUnknownTypes }), handleUnknownTypes());
  assertEquals(
    inlineJson(new Map(), { handleUnknownTypes, escapeSlash: true }),
    String.raw`"a\/b\/c\\\/"`,
  );
});

Deno.test("a handler is not offered a BigFloat, which is a number", () => {
  assertEquals(dump([new BigFloat("1.0")], { handleUnknownTypes: () => "handled" }), "[1.0]");
});

Deno.test("a replacer is shown what a handler dumps under the key of the value that it took", () => {
  const seen: unknown[] = [];
  function replacer(this: Record<string, unknown>, key: string, value: unknown) {
    if (typeof value === "number") seen.push([key, this[key], this.unit, Array.isArray(this)]);
    return Array.isArray(this) || ["", "price", "list"].includes(key) ? value : undefined;
  }
  const value = { price: new Box(new Box(5)), unit: "EUR", list: [null, new Box(6)] };
  assertEquals(
    dump(value, { replacer, handleUnknownTypes: unbox }),
    '{"list":[null,box(6)],"price":box(box(5))}',
  );
  assertEquals(seen.slice(0, 2), [["1", 6, undefined, true], ["price", 5, "EUR", false]]);
});

Deno.test("a part of what the replacer made is shown as the only item of a list", () => {
  const seen: unknown[] = [];
  function replacer(this: unknown, key: string, value: unknown) {
    if (value === 7) seen.push([key, this]);
    return key === "a" ? new Box(7) : value;
  }
  assertEquals(dump({ a: 1 }, { replacer, handleUnknownTypes: unbox }), '{"a":box(7)}');
  assertEquals(seen[0], ["0", [7]]);
});

Deno.test("a function that a handler calls with the same options writes a whole text", () => {
  const writers = [
    jsonDump,
    inlineJson,
    (data: unknown, options: object) => assignScriptTag("a", data, options),
  ];
  for (const write of writers) {
    let inner = "";
    const options: object = {
      pretty: true,
      handleUnknownTypes: () => (inner = write([1], options), "0"),
    };
    write([[new Box()]], options);
    assertEquals(inner, write([1], { pretty: true }));
  }
});
