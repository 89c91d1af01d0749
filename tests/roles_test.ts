/** What stands for an object, where writers could disagree or lose data. */

import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { Buffer } from "node:buffer";
import { pathToFileURL } from "node:url";
import { builtinTypes, inlineJson, jsonDump } from "../dump.ts";
import { jsonResponse } from "../lib/http/mod.ts";
import { parseState, stringifyState } from "../lib/state/mod.ts";
import {
  BigFloat,
  FREEZE,
  fromJson,
  JsonDecodeError,
  JsonEncodeError,
  JsonXS,
  streamJson,
  toJson,
} from "../mod.ts";
import { decode, dump, encode, failure } from "./support/backends.ts";
import { Boxed, sameGraph, tags } from "./support/graphs.ts";
import { readChunks } from "./support/inputs.ts";
import { inTempDir, ROOT } from "./support/package.ts";
import { run } from "./support/process.ts";
import { CODERS, textOf } from "./support/writers.ts";

const streamed = (value: unknown, options?: object) => textOf(streamJson(value, options));
const carried = (value: unknown) => parseState(stringifyState(value, { tags }), { tags });

Deno.test("a toJSON or a TO_JSON comes before an iterator, in every format", async () => {
  for (const name of ["toJSON", "TO_JSON"]) {
    class Page {
      [name] = () => [{ id: 1 }];
      async *[Symbol.asyncIterator]() {
        yield { hash: "x" };
      }
    }
    assertEquals(await jsonResponse(new Page(), { stream: true }).text(), '[{"id":1}]');
    assertEquals(
      await streamed(new Page(), { format: "lines", convertBlessed: true }),
      '{"id":1}\n',
    );
    await assertRejects(() => streamed(new Page()), JsonEncodeError, "convertBlessed");
  }
});

Deno.test("a toJSON comes before a built-in tag, builtinTypes and a number's class", () => {
  const toJSON = () => "public";
  class Price extends BigFloat {
    override toJSON() {
      return "public";
    }
  }
  const standard = [new Map(), new URL("http://a/"), new Date(0), Buffer.from("a")];
  for (
    const value of [...standard.map((each) => Object.assign(each, { toJSON })), new Price("1")]
  ) {
    assertEquals(dump(value, { handleUnknownTypes: builtinTypes }), '"public"');
    const options = { allowTags: true, base64Bytes: true };
    assertEquals(encode(value, { ...options, convertBlessed: true }), '"public"');
    assertEquals(failure(() => encode(value, options), "convertBlessed"), ["blessed", ""]);
    assertEquals(carried(value), "public");
  }
});

Deno.test("skipped keys stay out of lines, and out of what a getter adds", async () => {
  const entries: [string, string][] = [["password", "x"], ["a", "b"]];
  for (const value of [new Map(entries), new URLSearchParams(entries)]) {
    assertEquals(await streamed(value, { format: "lines", skipKeys: "password" }), '["a","b"]\n');
  }
  const lazy = () => ({
    get a() {
      return (this as { _c?: number })._c ??= 5;
    },
  });
  for (const write of [toJson, jsonDump, inlineJson, streamed]) {
    assertEquals(await write([lazy()], { skipKeysQr: /^_/ }), '[{"a":5}]');
  }
  assertEquals(stringifyState(lazy(), { skipKeysQr: /^_/ }), '[1,{"a":5}]');
});

Deno.test("an option counts even if it is a getter of a class, or is not enumerable", () => {
  class Options {
    get skipKeys() {
      return ["a"];
    }
  }
  for (const options of [new Options(), Object.defineProperty({}, "skipKeys", { value: "a" })]) {
    for (const write of [toJson, jsonDump, inlineJson, stringifyState]) {
      write({}, {});
      assertEquals(write({ a: 1 }, options), write({}));
    }
  }
});

Deno.test("each key of a proxy keeps its own value, in whatever order it lists them", () => {
  const listing = (target: object, keys: string[]) => new Proxy(target, { ownKeys: () => keys });
  const [a, b] = [2n ** 64n, 2n ** 65n];
  for (
    const options of [{}, { skipKeys: "z" }, { replacer: (_: string, value: unknown) => value }]
  ) {
    assertEquals(encode(listing({ 10: a, 20: b }, ["20", "10"]), options), `{"20":${b},"10":${a}}`);
    assertEquals(encode(listing({ 1: a, x: [b] }, ["x", "1"]), options), `{"x":[${b}],"1":${a}}`);
    const keys = ["p", "q"];
    const fickle = new Proxy({ p: a, q: b }, { ownKeys: () => [...keys.reverse()] });
    assertEquals(fromJson(toJson(fickle, options)), { p: a, q: b });
  }
  const [first, second] = [{ n: 1 }, { n: 2 }];
  sameGraph(carried([listing({ 10: first, 20: second }, ["20", "10"]), first]), [
    { 10: first, 20: second },
    first,
  ]);
});

Deno.test("in state, keys that a toJSON makes equal are an error with a path", () => {
  const giving = (result: unknown) => ({ toJSON: () => result });
  for (const [a, b] of [["x", "x"], [1n, 1n], [undefined, undefined], [NaN, NaN], [-0, 0]]) {
    const keys = [giving(a), 7, giving(b)];
    for (const value of [new Set(keys), new Map(keys.map((key) => [key, 1]))]) {
      assertEquals(failure(() => stringifyState({ value }), "equal"), ["blessed", "/value/2"]);
    }
  }
  assertEquals(failure(() => stringifyState(new Set(["x", giving("x")]))), ["blessed", "/1"]);
  const lookalikes = [["~", "undefined"], ["~", "undefined"]];
  assertEquals(
    carried(new Set([giving("1"), 1, 1n, ...lookalikes])),
    new Set(["1", 1, 1n, ...lookalikes]),
  );
});

Deno.test("in state, what a callback fills again arrives as it was, and the rest stays shared", () => {
  const list = [0], wrapper = { list }, at = new Date(0), shared = { same: [1] };
  const fill = (n: number) => (list[0] = n, at.setTime(n), { list, wrapper, at, shared });
  class Filler extends Boxed {
    override [FREEZE]() {
      return [fill(this.content as number)];
    }
  }
  const expected = [1, 2, 3].map((n) => ({
    list: [n],
    wrapper: { list: [n] },
    at: new Date(n),
    shared,
  }));
  const rows = carried([1, 2, 3].map((n) => ({ toJSON: () => fill(n) }))) as typeof expected;
  assertEquals(rows, expected);
  assert(rows[0]!.shared === rows[2]!.shared && rows[1]!.list === rows[1]!.wrapper.list);
  const text = stringifyState([1, 2, 3].map((n) => new Filler(n)), { tags: { Boxed: Filler } });
  assertEquals(parseState(text, { tags }), expected.map((row) => new Boxed(row)));
  const ring: unknown[] = [];
  ring.push(ring);
  sameGraph(carried([{ toJSON: () => [ring] }, { toJSON: () => [ring] }]), [[ring], [ring]]);
});

Deno.test("in state, a source or a thenable is an error with true advice", () => {
  const sources = [
    { async *[Symbol.asyncIterator]() {} },
    { total: 1, async *[Symbol.asyncIterator]() {} },
    { *[Symbol.iterator]() {} },
    new ReadableStream(),
    [].values(),
  ];
  for (const rows of sources) {
    assertEquals(failure(() => stringifyState({ rows }), "Array.fromAsync"), ["blessed", "/rows"]);
  }
  assertEquals(failure(() => stringifyState([{ then() {} }]), "await it"), ["blessed", "/0"]);
  assertEquals(carried({ a: 1, then: 2, *[Symbol.iterator]() {} }), { a: 1, then: 2 });
});

Deno.test("strict refuses the instances that would arrive as something else", () => {
  class Rows extends Array {}
  const converted = new (class {
    toJSON = () => 1;
  })();
  assertEquals(carried([Rows.of(1n), converted]), [[1n], 1]);
  for (const a of [Rows.of(1n), converted]) {
    assertEquals(failure(() => stringifyState({ a }, { strict: true }), "would arrive"), [
      "blessed",
      "/a",
    ]);
  }
  const fine = [new Date(0), Buffer.from("a"), new BigFloat("1"), { toJSON: () => 1 }];
  assertEquals(stringifyState(fine, { strict: 1 }), stringifyState(fine));
});

Deno.test("a replacer finds the original in this[key], in every format", async () => {
  function replacer(this: Record<string, unknown>, key: string, value: unknown) {
    return this[key] instanceof Date ? "date" : value;
  }
  const options = { replacer, convertBlessed: true }, date = new Date(0);
  for (const write of Object.values(CODERS)) {
    assertStringIncludes(await write(date, options), '"date"');
  }
  const value = { a: [date].values(), b: Promise.resolve(date), c: [Promise.resolve(date)] };
  assertEquals(
    await streamed(Object.freeze(value), options),
    '{"a":["date"],"b":"date","c":["date"]}',
  );
  assertEquals(await streamed(Promise.resolve(date), options), '"date"');
  assertEquals(await streamed([date].values(), { ...options, format: "lines" }), '"date"\n');
});

Deno.test("a source cannot be written twice, though a collection that makes iterators can", async () => {
  for (const once of [[1].values(), ReadableStream.from([1])]) {
    const error = await assertRejects(
      () => streamed({ a: once, b: [once] }),
      JsonEncodeError,
      "second time",
    );
    assertEquals(error.path, "/b/0");
  }
  const again = { [Symbol.asyncIterator]: () => ReadableStream.from([1]).values() };
  assertEquals(await streamed([again, again]), "[[1],[1]]");
});

Deno.test("a source that a replacer drops is closed, within an export as soon as its item ends", async () => {
  let closed = 0;
  const unread = () => new ReadableStream({ cancel: () => void closed++ });
  const replacer = (key: string, value: unknown) => key === "drop" ? undefined : value;
  async function* rows() {
    for (let i = 0; i < 3; i++) yield { drop: unread(), closed: await closed };
  }
  assertEquals(
    await streamed({ drop: unread(), rows: rows() }, { replacer }),
    '{"rows":[{"closed":0},{"closed":1},{"closed":2}]}',
  );
  assertEquals(closed, 4);
});

Deno.test("a BigFloat from a second copy of the package is a BigFloat", () =>
  inTempDir(async (folder) => {
    await run("cp", ["-r", `${ROOT}lib`, folder]);
    const other = await import(pathToFileURL(`${folder}/lib/values/big_float.ts`).href);
    const value = [new other.BigFloat("1.10")];
    assert(!(value[0] instanceof BigFloat));
    for (const write of [encode, dump]) assertEquals(write(value), "[1.10]");
    assertEquals(carried(value), [new BigFloat("1.10")]);
  }));

Deno.test("rfc8785 gives the same bytes for its own text", () => {
  for (let power = 53; power < 80; power++) {
    const text = encode([2 ** power, -(3 ** power)], { rfc8785: true });
    assertEquals(encode(decode(text), { rfc8785: true }), text);
  }
});

Deno.test("advice is true", () => {
  const messageOf = (text: string, options?: object) =>
    assertThrows(() => decode(text, options), JsonDecodeError).message;
  for (
    const text of [
      String.raw`{"f":"\alpha","p":"d:\proj"}`,
      String.raw`"c:\users"`,
      String.raw`"\x41"`,
    ]
  ) {
    assert(messageOf(text).endsWith("; to keep a backslash, double it"), text);
  }
  assert(!messageOf(String.raw`{p:"d:\proj"}`).includes("json5"));
  assert(!messageOf(String.raw`{a\a:1}`, { json5: true }).includes("option"));
  assertStringIncludes(messageOf("{1:1}", { json5: true }), "allowBarekey");
  for (const value of [(async function* () {})(), Promise.resolve()]) {
    const { message } = assertThrows(
      () => jsonResponse(value),
      JsonEncodeError,
      "the stream option",
    );
    assert(!message.includes("allowBlessed"));
  }
});

Deno.test("base64Bytes writes bytes as a string, and the error for bytes names it first", () => {
  const bytes = Uint8Array.of(9, 1, 2, 255);
  for (const value of [bytes.subarray(1), Buffer.from([1, 2, 255]), bytes.slice(1).buffer]) {
    for (const more of [{}, { convertBlessed: true }, { convertBlessedUniversally: true }]) {
      assertEquals(encode([value], { base64Bytes: true, ...more }), '["AQL/"]');
    }
    failure(() => encode(value), "top level; the base64Bytes option");
  }
  const coder = new JsonXS().base64Bytes();
  assertEquals([coder.getBase64Bytes(), failure(() => coder.encode(Int8Array.of(1)))[0]], [
    true,
    "blessed",
  ]);
});

Deno.test("bigDecimals keeps the numbers that a double would change, and only those", () => {
  const changed = ["0.10000000000000000001", "12345678901234567.89", "1e999", "1e-400"];
  const text = `[0.1,1.50,1e2,0.30000000000000004,${changed}]`, same = [0.1, 1.5, 100, 0.1 + 0.2];
  assertEquals(decode(text, { bigDecimals: "string" }), [...same, ...changed]);
  const coder = new JsonXS().bigDecimals("BigFloat"),
    expected = [...same, ...changed.map((each) => new BigFloat(each))];
  assertEquals([coder.getBigDecimals(), coder.decode(text)], ["BigFloat", expected]);
  assertEquals(readChunks([text], { format: "array", big_decimals: "BigFloat" }).values, expected);
  assertEquals([decode(changed[0]!), decode("1.5", { bigDecimals: "string", allowBignum: true })], [
    0.1,
    new BigFloat("1.5"),
  ]);
});

Deno.test("replacer, reviver and space take null for none", () => {
  const none = { replacer: null, reviver: null, space: null };
  assertEquals(toJson(fromJson("[1]", none), { ...none, pretty: true }), "[\n   1\n]\n");
  assertEquals(
    new JsonXS({ space: 2 }).space(null).replacer(null).reviver(null).getSpace(),
    undefined,
  );
});
