import { assert, assertEquals, assertRejects } from "@std/assert";
import { gzipSync } from "node:zlib";
import { JsonBodyError, readJson } from "../../lib/http/mod.ts";
import { bytesOf } from "../support/inputs.ts";
import { z } from "../support/npm.ts";
import { pause } from "../support/pause.ts";
import { post, refusal } from "../support/requests.ts";
import { failing } from "../support/sources.ts";

function endless() {
  const state = { bytes: 0, cancelled: false };
  const body = new ReadableStream({
    pull: (controller) => controller.enqueue(new Uint8Array((state.bytes += 1000, 1000)).fill(32)),
    cancel: () => void (state.cancelled = true),
  }, { highWaterMark: 0 });
  return { body, state };
}

/** A response as Node and browsers give it: inflated, with the headers that were sent. */
function inflated(text: string): Response {
  const length = String(gzipSync(text).length);
  return new Response(text, { headers: { "content-encoding": "gzip", "content-length": length } });
}

const typed = (type: string) => ({ "content-type": type });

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

Deno.test("the limit on a compressed response counts its inflated bytes", async () => {
  const small = inflated("[1]");
  assert(Number(small.headers.get("content-length")) > 3);
  assertEquals(await readJson(small, { maxSize: 3 }), [1]);

  const large = inflated(`[${" ".repeat(1000)}]`);
  assert(Number(large.headers.get("content-length")) < 100);
  const error = await assertRejects(() => readJson(large, { maxSize: 100 }), JsonBodyError);
  assertEquals(error.status, 413);
});

Deno.test("a response that is not compressed is refused by its Content-Length", async () => {
  const response = new Response("[1]", { headers: { "content-length": "23" } });
  const error = await assertRejects(() => readJson(response, { maxSize: 3 }), JsonBodyError);
  assertEquals(error.status, 413);
});

Deno.test("verify gets the raw body first, and any result but true is a 403", async () => {
  const seen: unknown[] = [];
  const verify = (bytes: Uint8Array, headers: Headers) =>
    Promise.resolve(
      seen.push(new TextDecoder().decode(bytes.buffer), headers.get("content-type")) > 0,
    );
  assertEquals(
    await readJson(
      post(ReadableStream.from(["[ ", "1", "]"]).pipeThrough(new TextEncoderStream())),
      { verify },
    ),
    [1],
  );
  assertEquals(seen, ["[ 1]", "application/json"]);
  for (const result of [false, 1, "true", undefined]) {
    for (
      const request of [post("1"), post("{"), post(""), post(null), post("1", typed("text/plain"))]
    ) {
      const error = await refusal(request, { verify: () => result as boolean, allowEmpty: true });
      assertEquals([error.status, (await error.getResponse().json()).title], [403, "Forbidden"]);
    }
  }
  assertEquals((await refusal(post("1", typed("text/plain")), { verify })).status, 415);
  assertEquals(
    (await refusal(post("[1]"), { verify: () => assert(false) as never, maxSize: 2 })).status,
    413,
  );
  await assertRejects(() => readJson(post("1"), { verify: () => failing() }), RangeError, "db");
  await assertRejects(() => readJson(post("1"), { verify: null as never }), TypeError, '"verify"');
});

Deno.test("allowEmpty gives undefined for an empty body of any type, and the schema sees it", async () => {
  const empties = () => [
    post(null),
    post(""),
    post("", typed("text/plain")),
    post(ReadableStream.from([]), typed("")),
  ];
  for (const request of empties()) {
    assertEquals(await readJson(request, { allowEmpty: true }), undefined);
  }
  for (const request of empties()) {
    assertEquals(await readJson(request, { allow_empty: 1, schema: z.number().default(7) }), 7);
  }
  assertEquals(
    await readJson(new Response(null, { status: 204 }), { allowEmpty: true }),
    undefined,
  );
  const others = [post(" "), post("1", typed("text/plain"))];
  assertEquals(
    await Promise.all(
      others.map(async (each) => (await refusal(each, { allowEmpty: true })).status),
    ),
    [400, 415],
  );
});

Deno.test("the type is extracted as Fetch does, but none that a form can send gets in", async () => {
  for (
    const type of [
      "application/json, application/json",
      'text/html, application/json;a="b,c/d"',
      "application/json, */*, x",
    ]
  ) {
    assertEquals(await readJson(post("1", typed(type))), 1, type);
  }
  for (
    const type of [
      "text/plain;,application/json",
      'a/b;c=",application/json;"',
      "application/json, a/b",
    ]
  ) {
    assertEquals((await refusal(post("1", typed(type)))).status, 415, type);
  }
});

Deno.test("a false Content-Length neither cuts a body short nor gets past the limit", async () => {
  const declaring = (length: number) => {
    const request = post(
      ReadableStream.from(["12", "34", "5"]).pipeThrough(new TextEncoderStream()),
    );
    request.headers.set("content-length", String(length));
    return request;
  };
  for (const length of [0, 2, 4]) {
    assertEquals(await readJson(declaring(length)), 12345);
    assertEquals((await refusal(declaring(length), { maxSize: 4 })).status, 413);
  }
});

Deno.test("a framework's own limit is a 413, and a stalled sender still gets its refusal", async () => {
  const cause = Object.assign(new Error("limit"), { status: 413 });
  const error = await refusal(post(new ReadableStream({ start: (body) => body.error(cause) })));
  assertEquals([error.status, error.cause], [413, cause]);
  assertEquals((await refusal(post(new ReadableStream(), typed("text/plain")))).status, 415);
});

Deno.test("a request with no body property, as Firefox has, is read under the limit", async () => {
  const hidden = (text: string) => Object.defineProperty(post(text), "body", { value: undefined });
  assertEquals(await readJson(hidden("[9007199254740993]")), [9007199254740993n]);
  assertEquals((await refusal(hidden("[1,2,3]"), { maxSize: 4 })).status, 413);
  assertEquals(await readJson(hidden(""), { allowEmpty: true }), undefined);
});

Deno.test("a framework's own request gets the advice for that framework", async () => {
  for (const [key, advice] of [["source", "ctx.request.source"], ["raw", "c.req.raw"]] as const) {
    const { message } = await assertRejects(
      () => readJson({ [key]: post("1") } as never),
      TypeError,
    );
    assert(message.includes("the web's standard Request") && message.endsWith(advice), message);
    assertEquals(message.match(/Oak|Hono/g)!.length, 1);
  }
});

Deno.test("a body is too large by its size in UTF-8, and none is under a maxSize of 0", async () => {
  const wide = bytesOf(`"${"日".repeat(10)}"`, "utf-16le");
  assertEquals((await refusal(post(wide), { maxSize: wide.length })).status, 413);
  assertEquals(await readJson(post(wide), { maxSize: 0 }), "日".repeat(10));
});

Deno.test("what is no standard source gets only the advice that fits it", async () => {
  const adviceFor = async (source: unknown) => {
    const { message } = await assertRejects(
      () => readJson(source as never),
      TypeError,
      "not standard",
    );
    return message.split("; ").slice(1).map((advice) => advice.split(" ")[0]);
  };
  const pipe = () => {}, sources = [undefined, {}, { raw: {} }, { raw: { pipe } }, { pipe }];
  const both = ["Hono", "Oak"];
  assertEquals(await Promise.all(sources.map(adviceFor)), [both, both, ["Hono"], [], []]);
  await assertRejects(
    () => readJson(post("1"), { schema: null as never }),
    TypeError,
    "Standard Schema",
  );
});

Deno.test("a body that is locked, or has been read in part, is refused as read already", async () => {
  const [locked, used] = [post("1"), post("1")], reader = used.body!.getReader();
  locked.body!.getReader();
  await reader.read();
  reader.releaseLock();
  for (const request of [locked, used]) {
    await assertRejects(() => readJson(request), TypeError, "already been read");
  }
});

Deno.test("a request that has no body property, as in Firefox, is read from its blob", async () => {
  const inFirefox = (request: Request) =>
    Object.defineProperty(request, "body", { value: undefined });
  assertEquals(await readJson(inFirefox(post("[1]"))), [1]);
  const bodiless = inFirefox(post(null, { "content-type": "text/plain" }));
  assertEquals((await refusal(bodiless)).status, 400);
});
