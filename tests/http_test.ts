import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import * as httpModule from "../lib/http/mod.ts";
import { JsonDecodeError, JsonEncodeError, JsonXS } from "../mod.ts";
import { REFUSED } from "./support/cases.ts";
import { bytesOf } from "./support/inputs.ts";
import { pause } from "./support/pause.ts";
import { post, refusal } from "./support/requests.ts";

const { jsonResponse, readJson } = httpModule;

function endless() {
  const state = { bytes: 0, cancelled: false };
  const body = new ReadableStream({
    pull: (controller) => controller.enqueue(new Uint8Array((state.bytes += 1000, 1000)).fill(32)),
    cancel: () => void (state.cancelled = true),
  }, { highWaterMark: 0 });
  return { body, state };
}

Deno.test("http exports exactly the promised names", () => {
  assertEquals(Object.keys(httpModule), ["JsonBodyError", "jsonResponse", "readJson"]);
});

Deno.test("readJson reads exactly, under the coder's options", async () => {
  assertEquals(await readJson(post("[9007199254740993]")), [9007199254740993n]);
  assertEquals(await readJson(post("[1,]"), { relaxed: true }), [1]);
  assertEquals(
    await readJson(new Response(ReadableStream.from([bytesOf("["), bytesOf("1"), bytesOf("]")]))),
    [1],
  );
  await assertRejects(() => readJson(post("1"), { maxsize: 1 } as never), TypeError, "maxSize");
});

Deno.test("a request must say that it is JSON, and not be compressed", async () => {
  for (
    const type of ["application/json; charset=utf-8", "Application/JSON", "application/ld+json"]
  ) {
    assertEquals(
      await readJson(post("1", { "content-type": type, "content-encoding": "identity" })),
      1,
    );
  }
  for (
    const type of [
      "",
      "text/plain",
      "text/plain; application/json",
      "application/jsonl",
      "application/json, text/plain",
    ]
  ) {
    assertEquals((await refusal(post("1", { "content-type": type }))).status, 415);
    assertEquals(await readJson(post("1", { "content-type": type }), { any_type: true }), 1);
  }
  assertEquals(
    (await refusal(post("1", { "content-encoding": "gzip" }), { anyType: true })).status,
    415,
  );
  assertEquals(await readJson(new Response("1", { headers: { "content-encoding": "gzip" } })), 1);
});

Deno.test("a large body is refused by its length, or as soon as it passes the limit", async () => {
  for (const length of ["2000000", "5", undefined]) {
    const { body, state } = endless();
    assertEquals(
      (await refusal(post(body, length ? { "content-length": length } : {}))).status,
      413,
    );
    // The answer must get out before a cancellation, which may destroy the socket.
    assertEquals(state.cancelled, false);
    await pause(0);
    assert(state.cancelled && state.bytes < 10_000_000, String(state.bytes));
  }
  const { body, state } = endless();
  assertEquals((await refusal(new Response(body), { maxSize: 5000 })).status, 413);
  assertEquals(state, { bytes: 6000, cancelled: true });
  const full = `"${"x".repeat(2 ** 20 - 2)}"`;
  assertEquals((await readJson(post(full)) as string).length, 2 ** 20 - 2);
  assertEquals((await refusal(post(full + " "))).status, 413);
  assert(
    await readJson(post(full + " "), { maxSize: 0 }) && await readJson(new Response(full + " ")),
  );
  const twin = post(endless().body);
  assertEquals((await refusal(twin.clone())).status, 413);
});

Deno.test("a body that is absent, cut off or already read has a clear error", async () => {
  const absent = await refusal(new Request("http://example.test/"));
  assertEquals([absent.status, /empty/.test(absent.message)], [400, true]);
  const reset = new Error("connection reset");
  const cutOff = await refusal(post(new ReadableStream({ pull: (body) => body.error(reset) })));
  assertEquals([cutOff.status, /cut off/.test(cutOff.message), cutOff.cause], [400, true, reset]);
  const used = post("1");
  await used.text();
  await assertRejects(() => readJson(used), TypeError, "already been read");
  await assertRejects(() => readJson({} as never), TypeError, "c.req.raw");
});

Deno.test("a problem says what and where, and names none of the server's options", async () => {
  const error = await refusal(post("[1,\n2,]")), response = error.getResponse();
  assert(error.cause instanceof JsonDecodeError && error.message.includes("relaxed"));
  assertEquals(response.headers.get("content-type"), "application/problem+json");
  assertEquals(await response.json(), {
    type: "about:blank",
    title: "Bad Request",
    status: 400,
    detail: 'Cannot decode JSON: expected a value at line 2, column 3, found "]"',
    code: "syntax",
    offset: 6,
    line: 2,
    column: 3,
  });
  const names = new RegExp(
    `option|decodePrefix|\\b(${Object.keys(new JsonXS().property()).join("|")})\\b`,
  );
  const errors = [
    await refusal(post("1", { "content-type": "text/plain" })),
    await refusal(post("NaN")),
  ];
  for (const [text, , , , options] of REFUSED) {
    if (!text.startsWith("\ufeff")) errors.push(await refusal(post(text), options));
  }
  for (const error of errors) {
    const text = await error.getResponse().text();
    assert(!names.test(text), text);
  }
});

Deno.test("a schema gives the result and its type, or issues with pointers", async () => {
  const schema = <T>(result: httpModule.SchemaResult<T>) => ({
    "~standard": { validate: () => Promise.resolve(result) },
  });
  const typed: string = await readJson(post("1"), { schema: schema({ value: "one" }) });
  assertEquals(typed, "one");
  const issues = [
    { message: "a", path: ["a/b", { key: 0 }] },
    ...Array(200).fill({ message: "b" }),
  ];
  const error = await refusal(post("1"), { schema: schema({ issues }) });
  assertEquals([error.status, error.issues.length], [422, 201]);
  const sent = (await error.getResponse().json()).issues;
  assertEquals([sent.length, sent[0], sent[1]], [100, { path: "/a~1b/0", message: "a" }, {
    path: "",
    message: "b",
  }]);
  await assertRejects(
    () => readJson(post("1"), { schema: {} as never }),
    TypeError,
    "Standard Schema",
  );
  const mine = new RangeError("mine"),
    filterJsonObject = () => {
      throw mine;
    };
  assertStrictEquals(
    await assertRejects(() => readJson(post("{}"), { filterJsonObject }), Error),
    mine,
  );
});

Deno.test("jsonResponse converts dates, and takes a status, headers and the coder's options", async () => {
  const response = jsonResponse({ b: new Date(0), a: 1n }, {
    status: 201,
    status_text: "Made",
    headers: [["x-a", "1"]],
    canonical: true,
  });
  assertEquals([response.status, response.statusText, ...response.headers], [201, "Made", [
    "content-type",
    "application/json",
  ], ["x-a", "1"]]);
  assertEquals(await response.text(), '{"a":1,"b":"1970-01-01T00:00:00.000Z"}');
  assertEquals(
    jsonResponse(1, { headers: { "Content-Type": "a/b" } }).headers.get("content-type"),
    "a/b",
  );
  assertThrows(() => jsonResponse(new Date(0), { convert_blessed: false }), JsonEncodeError);
  assertThrows(() => jsonResponse([], { format: "lines" }), TypeError, '"stream"');
  const lines = jsonResponse(ReadableStream.from([1, 2]), { stream: true, format: "lines" });
  assertEquals([lines.headers.get("content-type"), await lines.text()], [
    "application/x-ndjson",
    "1\n2\n",
  ]);
});
