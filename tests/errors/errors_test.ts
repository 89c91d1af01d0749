import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { JsonBodyError, readJson } from "../../lib/http/mod.ts";
import { parseState, stringifyState } from "../../lib/state/mod.ts";
import { TextBuilder } from "../../lib/text/strings.ts";
import { encodeJson, fromJson, JsonDecodeError, JsonEncodeError, toJson } from "../../mod.ts";
import { failure, refusal } from "../support/backends.ts";
import { whileThrowing } from "../support/engine.ts";
import { bytesOf, cut, readChunks } from "../support/inputs.ts";
import { LONG } from "../support/scope.ts";
import { engineJson } from "../../lib/text/engine_json.ts";

Deno.test("a message quotes at most 20 characters of input", () => {
  const key = "k".repeat(50);
  refusal(`{"${key}":1,"${key}":2}`, { allowDupkeys: false }, `"${"k".repeat(20)}"... again`);
});

Deno.test("a text too long for the engine is a size error", LONG, () => {
  const text = "x".repeat(2 ** 27);
  assertEquals(failure(() => toJson(Array(5).fill(text), { backend: "pure" })), ["size", ""]);
  assertEquals(failure(() => encodeJson(Array(5).fill(text), { pretty: true })), ["size", ""]);
  const bytes = new Uint8Array(2 ** 29).fill(0x20);
  assertEquals(assertThrows(() => fromJson(bytes), JsonDecodeError).code, "size");
});

/** What V8, JavaScriptCore and SpiderMonkey say. Making such a string here would take a gigabyte. */
const TOO_LONG = ["Invalid string length", "Out of memory", "allocation size overflow"];
const TOO_DEEP = ["Maximum call stack size exceeded", "too much recursion", "/a/: Stack overflow"];

Deno.test("a text that is too long or too deep for the engine is our own error in every writer", () => {
  const writes: [object, string, () => unknown][] = [
    [engineJson, "stringify", () => toJson([1])],
    [engineJson, "stringify", () => toJson("\n")],
    [engineJson, "stringify", () => encodeJson("\n")],
    [engineJson, "stringify", () => stringifyState([1])],
    [TextDecoder.prototype, "decode", () => toJson([1], { backend: "pure" })],
  ];
  for (const [owner, name, write] of writes) {
    write();
    for (const message of TOO_LONG) {
      whileThrowing(owner, name, new RangeError(message), () => {
        assertEquals(failure(write, "too long for a string"), ["size", ""]);
      });
    }
    for (const message of TOO_DEEP) {
      whileThrowing(owner, name, new RangeError(message), () => {
        assertEquals(failure(write, "deeper than the stack allows"), ["depth", ""]);
      });
    }
    whileThrowing(
      owner,
      name,
      new RangeError("other"),
      () => assertThrows(write, RangeError, "other"),
    );
  }
});

Deno.test("input that is too long for a string is a size error, whole or in chunks", () => {
  const bytes = bytesOf("[1]"), tooLong = new RangeError(TOO_LONG[0]), { prototype } = TextDecoder;
  whileThrowing(prototype, "decode", tooLong, () => {
    assertEquals(refusal(bytes, {}, "short enough for a string at line 1, column 1; stream it"), [
      "size",
      0,
    ]);
  });
  whileThrowing(prototype, "decode", new ReferenceError("no decoder"), () => {
    assertThrows(() => fromJson(bytes), ReferenceError, "no decoder");
  });
  for (const step of ["add", "toString"]) {
    const read = () => readChunks(cut("[1]", 2), {}).error?.code;
    whileThrowing(TextBuilder.prototype, step, tooLong, () => assertEquals(read(), "size"));
    whileThrowing(
      TextBuilder.prototype,
      step,
      new RangeError("other"),
      () => assertThrows(read, RangeError, "other"),
    );
  }
});

Deno.test("a callback's overflow of the stack is blamed on the nesting only past 100 levels", () => {
  const overflow = new RangeError("Maximum call stack size exceeded"), other = new Error("other");
  const thrownBy = (work: (callback: () => never) => unknown, error: Error) => {
    const thrown = assertThrows(() =>
      work(() => {
        throw error;
      }), Error);
    return thrown === error ? "unchanged" : (thrown as JsonDecodeError).code;
  };
  const reading = (levels: number) => (filterJsonObject: () => never) =>
    fromJson(`${"[".repeat(levels)}{}${"]".repeat(levels)}`, { filterJsonObject, backend: "pure" });
  const writing = (levels: number) => (toJSON: () => never) =>
    toJson(Array(levels).fill(0).reduce((inner) => [inner], { toJSON }));
  for (const at of [reading, writing]) {
    const outcomes = [
      thrownBy(at(100), overflow),
      thrownBy(at(101), overflow),
      thrownBy(at(101), other),
    ];
    assertEquals(outcomes, ["unchanged", "depth", "unchanged"]);
  }
});

Deno.test("a key cannot begin a new line of a message, and stays as it is in the path", async () => {
  const key = "é\n\r\x1b\x85\u2028", shown = "/é\\n\\r\\u001b\\u0085\\u2028";
  for (const write of [toJson, stringifyState]) {
    const error = assertThrows(() => write({ [key]: Symbol() }), JsonEncodeError, ` at ${shown}`);
    assertEquals(error.path, `/${key}`);
  }
  const issues = [{ path: [key], message: `Unknown key ${key}` }];
  const schema = { "~standard": { validate: () => ({ issues }) } };
  const error = await assertRejects(() => readJson(new Response("1"), { schema }), JsonBodyError);
  assertEquals(error.message, `The body is not valid at ${shown}: Unknown key ${shown.slice(1)}`);
  assertEquals(error.issues, [{ path: `/${key}`, message: `Unknown key ${key}` }]);
  for (const text of [`[1,x${key}]`, JSON.stringify([1, ["~", "RegExp", `(${key}`, ""], "~"])]) {
    const { message } = assertThrows(() => parseState(text), SyntaxError);
    assertEquals([...key].filter((char) => char !== "é" && message.includes(char)), []);
  }
});
