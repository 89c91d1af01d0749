import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import {
  fromJson,
  JsonDecodeError,
  JsonDecodeStream,
  type JsonDecodeStreamOptions,
  JsonXS,
  toJson,
} from "../../../mod.ts";
import * as any from "../../support/arbitraries.ts";
import { fc } from "../../support/fast_check.ts";
import { bytesOf, cut, readChunks } from "../../support/inputs.ts";
import { mutant } from "../../support/mutation.ts";
import { checkPartial } from "../../support/partial.ts";
import { scaled } from "../../support/scope.ts";
import { decoded } from "../../support/streams.ts";

const valuesOf = (chunks: string[], options?: JsonDecodeStreamOptions) =>
  Array.fromAsync(
    ReadableStream.from(chunks).pipeThrough(
      new JsonDecodeStream({ ...options, format: "partial" }),
    ),
  );

Deno.test("a value is given after each chunk that changes it", async () => {
  const chunks = [
    " ",
    '{"ti',
    'tle"',
    ':"Te',
    'a","steps":[',
    "90071992",
    "54740993",
    ",tr",
    "ue",
    "]",
    "}\n",
  ];
  assertEquals(await valuesOf(chunks), [
    {},
    { title: "Te" },
    { title: "Tea", steps: [] },
    { title: "Tea", steps: [9007199254740993n] },
    { title: "Tea", steps: [9007199254740993n, true] },
  ]);
  assertEquals([await valuesOf(["1", "2"]), await valuesOf(["nu", "ll"])], [[12], [null]]);
});

Deno.test("a string grows by whole characters", async () => {
  const chunks = ['"', "a\\", "\\\\u00", "e9\\ud83d", "\\ude0", "0\ud83d", "\ude00", '"'];
  assertEquals(await valuesOf(chunks), ["", "a", "a\\", "a\\é", "a\\é😀", "a\\é😀😀"]);
});

Deno.test("generated texts, good and damaged, take nothing back and end as fromJson does", async () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 3 });
  await any.holds(
    fc.property(any.trees(any.exactScalar), any.layouts, sizes, (value, layout, sizes) => {
      const text = toJson(value, layout);
      for (const whole of [text, text.slice(0, -sizes[0]!)]) {
        checkPartial(whole, cut(whole, ...sizes), {});
        checkPartial(bytesOf(whole), cut(bytesOf(whole), ...sizes), {});
      }
    }),
    1500,
  );
  for (let seed = 0; seed < scaled(8000); seed++) {
    const { input, options } = mutant(seed);
    if (input.length < 2000) checkPartial(input, cut(input, 1 + seed % 5), options);
  }
});

Deno.test("the limits are on the whole document, and a cut one is truncated", async () => {
  const codeOf = async (chunks: string[], options?: JsonDecodeStreamOptions) =>
    (await assertRejects(() => valuesOf(chunks, options), JsonDecodeError)).code;
  assertEquals(await codeOf(['{"a":', "[1"]), "truncated");
  assertEquals(await codeOf([]), "truncated");
  assertEquals(await codeOf(["[1,", '"é",', "3]"], { maxSize: 9 }), "size");
  assertEquals((await valuesOf(["[1,", '"é",', "3]"], { maxSize: 10 })).length, 3);
  assertEquals(await codeOf(["[[", "["], { maxDepth: 2 }), "depth");
  for (
    const given of [{ reviver: String }, { filterJsonObject: String }, {
      filterJsonSingleKeyObject: { a: String },
    }]
  ) {
    assertThrows(
      () => new JsonDecodeStream({ format: "partial", ...given }),
      TypeError,
      `"${Object.keys(given)}"`,
    );
  }
});

Deno.test("what is copied stays in proportion to the input, and a long answer loses no value", () => {
  const items = Array.from({ length: 40_000 }, (_, i) => i);
  for (const value of [items, Object.fromEntries(items.map((i) => [`k${i}`, i]))]) {
    const text = toJson(value), { values } = readChunks(cut(text, 60), { format: "partial" });
    const copied = values.reduce(
      (sum: number, each) => sum + ((each as unknown[]).length ?? Object.keys(each!).length),
      0,
    );
    assert(copied < 50 * text.length, `${copied} members for ${text.length} characters`);
    assertEquals(values.at(-1), value);
  }
  const answer = toJson({ steps: items.slice(0, 300).map(() => ({ text: "word ".repeat(40) })) });
  const texts = checkPartial(answer, cut(answer.slice(0, 30), 6).concat(answer.slice(30)), {});
  assertEquals(texts.at(-1), fromJson(answer));
  const chunks = cut(answer, 6), changing = chunks.filter((chunk) => /[wod {]/.test(chunk));
  assert(readChunks(chunks, { format: "partial" }).values.length >= changing.length);
});

Deno.test("the error for a line that begins with data: names server-sent events, at any cut", () => {
  const text = 'data: {"a":1}\n\n';
  assertThrows(() => fromJson(text), JsonDecodeError, "server-sent events");
  for (const format of ["partial", "lines", "concatenated", "array"] as const) {
    for (const size of [1, 3, 99]) {
      assertStringIncludes(
        readChunks(cut(text, size), { format }).error!.message as string,
        "server-sent events",
      );
    }
  }
  const coder = new JsonXS();
  assertThrows(() => coder.incrParse("data:12 "), JsonDecodeError);
  coder.incrSkip();
  assertEquals(coder.incrParse(), 12);
});

Deno.test("a string that is cut inside any escape shows what came before it, and goes on", () => {
  for (const escape of ["\\u00E9", "\\u00e9", "\\uD83D\\uDE00", "\\xE9", "\\0", "\\\\", "\\\r\n"]) {
    const text = `"a${escape}b`, whole = fromJson(`${text}"`, { json5: true });
    for (let end = 3; end < text.length; end++) {
      const { values } = readChunks([text.slice(0, end), text.slice(end)], {
        format: "partial",
        json5: true,
      });
      assertEquals(values.at(-1), whole, `${escape} at ${end}`);
    }
  }
});

Deno.test("without allowNonref, a string is shown only inside a container", () => {
  const shown = (chunks: string[]) =>
    readChunks(chunks, { format: "partial", allowNonref: false }).values;
  assertEquals([shown(['"a', 'b"']), shown(['["a', 'b"]'])], [[], [["a"], ["ab"]]]);
});

const partials = (chunks: string[], options?: object) =>
  readChunks(chunks, { format: "partial", ...options }).values;

Deno.test("a value is left out only if the chunks and the bytes so far have not paid for its copy", async () => {
  const chunks = ["[", ...Array(4000).fill("1,")], lengths: number[] = [];
  for (let count = 0, credit = 2 ** 20, spent = 0; count < chunks.length; count++) {
    const cost = 16 + count * (count > 2048 ? 16 : 1);
    credit += 512 + 32 * chunks[count].length;
    if (spent + cost > credit) continue;
    spent += cost;
    lengths.push(count);
  }
  const values = await Array.fromAsync(
    decoded([...chunks, "1]"], { format: "partial", maxSize: 0 }),
  );
  assertEquals(values.map((array) => (array as unknown[]).length), [...lengths, 4001]);
});

Deno.test("an open string grows in either quotes, and stops growing at a fault", () => {
  assertEquals(partials(["'a\"", "\\", "'b\\x4", "1"], { json5: true }), ['a"', "a\"'b", "a\"'bA"]);
  for (const fault of ["\x1f", "\\q"]) assertEquals(partials(['"a', fault, "b", "\\n"]), ["a"]);
  assertEquals(partials(['{"__proto__":"a', "b"]).map((object) => Object.entries(object!)), [[[
    "__proto__",
    "a",
  ]], [["__proto__", "ab"]]]);
});
