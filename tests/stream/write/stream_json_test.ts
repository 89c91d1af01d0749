import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { inlineJson, jsonDump } from "../../../dump.ts";
import { stringifyState } from "../../../lib/state/mod.ts";
import {
  encodeJson,
  JsonEncodeError,
  streamJson,
  type StreamJsonOptions,
  toJson,
} from "../../../mod.ts";
import * as any from "../../support/arbitraries.ts";
import { fc } from "../../support/fast_check.ts";
import { describeError, outcome } from "../../support/outcome.ts";
import { Random } from "../../support/random.ts";
import { LONG } from "../../support/scope.ts";
import { later } from "../../support/sources.ts";
import { streamed } from "../../support/streams.ts";

const streamedBytes = async (value: unknown, options?: StreamJsonOptions) =>
  Uint8Array.from(
    (await Array.fromAsync(streamJson(value, options))).flatMap((chunk) => [...chunk]),
  );

const streamedText = (value: unknown, options?: StreamJsonOptions) =>
  new Response(streamJson(value, options)).text();

/** The same data, with promises and sources in some of its places. */
function scattered(value: unknown, random: Random): unknown {
  let result = value;
  if (Array.isArray(value) && Object.getPrototypeOf(value) === Array.prototype) {
    const items = value.map((item) => scattered(item, random));
    result = random.pick([
      () => items,
      () => items.values(),
      () => later(items),
      () => ReadableStream.from(items),
    ])();
  } else if (
    value && Object.getPrototypeOf(value) === Object.prototype && !Object.hasOwn(value, "toJSON")
  ) {
    result = Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, scattered(item, random)]),
    );
  }
  return random.below(4) === 0 ? Promise.resolve(result) : result;
}

Deno.test("the bytes or the error are encodeJson's for the gathered value, under every option", async () => {
  const values = fc.oneof(any.trees(any.anyLeaf), any.living);
  await any.holds(
    fc.asyncProperty(values, any.encodings, fc.nat(), async (value, options, seed) => {
      const expected = outcome(() => encodeJson(value, options));
      for (const given of [value, scattered(value, new Random(seed))]) {
        const actual = await streamedBytes(given, options).then(
          (value) => ({ value }),
          (error) => ({ error: describeError(error) }),
        );
        assertEquals<unknown>(actual, expected);
      }
    }),
    2500,
  );
});

Deno.test("large arrays, dictionaries, tags and strings come in chunks of about 64 KiB", async () => {
  const rows = Array.from({ length: 9000 }, (_, id) => ({ id, at: new Date(id), none: undefined }));
  const value = [rows, { ...rows, last: undefined }, new Set(rows), "é😀\n".repeat(60_000), later];
  const options = { pretty: true, allowTags: true, allowUnknown: true, ascii: true };
  const chunks = await Array.fromAsync(streamJson(value, options));
  assertEquals(await new Blob(chunks).bytes(), encodeJson(value, options));
  assertEquals(chunks.slice(0, -1).filter(({ length }) => length < 65_536 || length > 140_000), []);
  assertEquals(
    await streamedText("😀".repeat(9000) + "\ud83d" + "😀".repeat(9000)),
    JSON.stringify("😀".repeat(9000) + "\ud83d" + "😀".repeat(9000)),
  );
});

Deno.test("a text may be longer than the longest string", LONG, async () => {
  let length = 0;
  for await (const chunk of streamJson({ a: Array(5).fill("x".repeat(2 ** 27)) })) {
    length += chunk.length;
  }
  assertEquals(length, 5 * (2 ** 27 + 3) + 7);
});

Deno.test("promises and sources may come from a toJSON, a map, a getter or a thenable", async () => {
  let calls = 0;
  class Query {
    then = (resolve: (rows: unknown) => void) => resolve([++calls]);
  }
  const value = {
    a: { toJSON: () => Promise.resolve(later([1])) },
    b: new Map([["c", Promise.resolve(undefined)]]),
    get d() {
      return later([++calls]);
    },
    e: new Query(),
  };
  assertEquals(
    await streamedText(value, { convertBlessedUniversally: true }),
    '{"a":[1],"b":{},"d":[1],"e":[2]}',
  );
  const loop: unknown[] = [];
  loop.push(Promise.resolve(loop));
  assertEquals((await assertRejects(() => streamedBytes(loop), JsonEncodeError)).code, "cycle");
});

Deno.test('"lines" gives a line to each item of an array or an iterable', async () => {
  const format = "lines", items = [1, { a: Promise.resolve([2]) }];
  for (
    const value of [
      items,
      new Set(items),
      later(items),
      Promise.resolve(items),
      Object.assign([0], { toJSON: () => items }),
    ]
  ) {
    assertEquals(await streamedText(value, { format, maxDepth: 2 }), '1\n{"a":[2]}\n');
  }
  assertEquals([await streamedText([], { format }), await streamedText("ab", { format })], [
    "",
    '"ab"\n',
  ]);
  assertEquals(
    (await assertRejects(() => streamedBytes([1, [NaN]], { format }), JsonEncodeError)).path,
    "/1/0",
  );
  assertThrows(() => streamJson([], { format, pretty: true }), TypeError, '"pretty"');
});

Deno.test("what there is goes out when a source keeps it waiting", async () => {
  const gate = Promise.withResolvers();
  const reader = streamJson({ rows: later([1, 2, gate.promise]) }).pipeThrough(
    new TextDecoderStream(),
  ).getReader();
  assertEquals((await reader.read()).value, '{"rows":[1,2');
  gate.resolve(3);
  assertEquals([(await reader.read()).value, (await reader.read()).done], [",3]}", true]);
});

Deno.test("sources nested without end are a depth error, whatever maxDepth allows", async () => {
  function* plain(): Generator<unknown> {
    yield plain();
  }
  async function* waiting(): AsyncGenerator<unknown> {
    yield waiting();
  }
  for (const source of [plain, waiting]) {
    const error = await assertRejects(
      () => streamedText(source(), { maxDepth: 1e6 }),
      JsonEncodeError,
    );
    assertEquals(error.code, "depth");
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

Deno.test('under "lines", skipKeys drops the entries of a map, and no item of a set', async () => {
  const pairs = [["password", 1], ["a", 2]] as const,
    options = { format: "lines", skipKeys: "password" };
  assertEquals(await streamed(new Map(pairs), options), '["a",2]\n');
  assertEquals(await streamed(new Set(pairs), options), '["password",1]\n["a",2]\n');
});

Deno.test('under "lines", each item of a collection gets a line, and anything else gets one', async () => {
  class Pairs {
    *[Symbol.iterator]() {
      yield 1;
    }
    toJSON() {
      return this;
    }
  }
  const map = new Map<unknown, unknown>([["a", 1], [["a"], 2]]);
  const cases: [unknown, object, string][] = [
    [null, {}, "null\n"],
    [map, {}, '["a",1]\n[["a"],2]\n'],
    [map, { skipKeysQr: /a/ }, '[["a"],2]\n'],
    [new Pairs(), { allowBlessed: true }, "null\n"],
    [Buffer.from("a"), { base64Bytes: true }, '"YQ=="\n'],
  ];
  for (const [value, options, text] of cases) {
    assertEquals(await streamed(value, { ...options, format: "lines" }), text);
  }
});

Deno.test("a chunk is sent as soon as it has 64 KiB, from any kind of container", async () => {
  // Each item takes 64 code units with its comma, and the opening bracket takes the last comma's place.
  const keys = Array.from({ length: 1100 }, (_, i) => `k${i}`.padEnd(59)),
    replacer = (_: string, value: unknown) => value;
  const cases: [unknown, object, number][] = [
    [keys.map((key) => key + "  "), {}, 65_536],
    [Object.fromEntries(keys.map((key) => [key, 0])), {}, 65_536],
    [new Map(keys.map((key) => [key.slice(0, 57), 0])), { allowTags: true, replacer }, 65_543],
  ];
  for (const [value, options, length] of cases) {
    const [first] = await Array.fromAsync(streamJson(value, options));
    assertEquals(first!.length, length);
  }
  const pair = "x".repeat(16_383) + "😀";
  assertEquals(await streamed(pair), JSON.stringify(pair));
});

Deno.test("a getter runs once in a record, and a dictionary's small members are written whole", async () => {
  for (const [count, reads] of [[127, 1], [128, 3]]) {
    let calls = 0;
    const member = {
      get a() {
        return calls++, 1;
      },
    };
    await streamed({ ...Array(count! - 1).fill(0), member });
    assertEquals(calls, reads);
  }
});

Deno.test("a replacer's this has a promise's result beside the other members, or is an array", async () => {
  const holders: unknown[] = [];
  const value = {
    a: Promise.resolve(1),
    b: [Promise.resolve(2)],
    c: later([3]),
    d: new Map([["k", Promise.resolve(4)]]),
  };
  await streamed(value, {
    allowTags: true,
    replacer(this: Record<string, unknown>, key: string, each: unknown) {
      if (typeof each === "number") {
        holders.push([Array.isArray(this), { ...this }, this[key], this.b === value.b]);
      }
      return each;
    },
  });
  assertEquals(holders, [[false, { a: 1 }, 1, true], [true, { 0: 2 }, 2, false], [
    true,
    { 0: 3 },
    3,
    false,
  ], [false, { k: 4 }, 4, false]]);
});

Deno.test("a source that gives itself again through a toJSON is a cycle", async () => {
  const holder = { toJSON: () => source }, source: AsyncGenerator<unknown> = later([holder]);
  await assertRejects(() => streamed(holder), TypeError, "contains itself at /0");
});
