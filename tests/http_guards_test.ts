/** No body, source or callback can crash, hang or exhaust a server. The runner fails on an unhandled rejection. */

import { assert, assertEquals, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { jsonResponse, readJson } from "../lib/http/mod.ts";
import { JsonDecodeStream, JsonEncodeError, JsonXS, streamJson } from "../mod.ts";
import { valibot as v, z } from "./support/npm.ts";
import { ROOT } from "./support/package.ts";
import { pause } from "./support/pause.ts";
import { post, refusal } from "./support/requests.ts";
import { textOf } from "./support/writers.ts";

const typed = (type: string) => ({ "content-type": type });
const failing = (milliseconds = 0) =>
  pause(milliseconds).then(() => Promise.reject(new RangeError("db")));

function watched() {
  const source = Object.assign(
    new ReadableStream({ cancel: () => void (source.isClosed = true) }),
    {
      isClosed: false,
    },
  ) as ReadableStream & { isClosed: boolean };
  return source;
}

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

Deno.test("a problem is at most 64 KiB, however long the keys and the messages", async () => {
  const schemas = [
    z.record(z.string(), z.array(z.string())),
    v.record(v.string(), v.array(v.string())),
  ];
  for (const key of ["k".repeat(50_000), "\u0001~".repeat(60_000), "k".repeat(700)]) {
    for (const schema of schemas) {
      const error = await refusal(post(JSON.stringify({ [key]: Array(2500).fill(0) })), { schema });
      const bytes = await error.getResponse().bytes(),
        { issues } = JSON.parse(new TextDecoder().decode(bytes));
      const path = `/${key.replaceAll("~", "~0")}/`;
      assertEquals([error.issues.length, error.issues[2499]!.path], [2500, path + 2499]);
      assertEquals(issues[0].path, key.length > 60_000 ? "" : path + 0);
      assert(JSON.stringify(error).length < 2e6, "a logger would write every path");
      assert(bytes.length <= 65_536 && error.message.length < 400, String(bytes.length));
    }
  }
  const echoing = await refusal(post(JSON.stringify("\u0001".repeat(100_000))), {
    schema: v.number(),
  });
  assert((await echoing.getResponse().bytes()).length <= 65_536);
});

Deno.test("a schema's message stays whole, and a path into a set or a map is usable", async () => {
  const message = "bad; the plan option is gone";
  const problem = await (await refusal(post("1"), { schema: z.string(message) })).getResponse()
    .json();
  assertEquals([problem.detail.endsWith(message), problem.issues], [true, [{ path: "", message }]]);
  const schema = v.object({
    set: v.pipe(v.array(v.unknown()), v.transform((all) => new Set(all)), v.set(v.string())),
    map: v.pipe(
      v.unknown(),
      v.transform(() => new Map([[Object.create(null), 1], ["k", 1]])),
      v.map(v.any(), v.string()),
    ),
  });
  const { issues } = await refusal(post('{"set":[1],"map":0}'), { schema });
  assertEquals(issues.map(({ path }) => path), ["/set", "/map", "/map/k"]);
});

Deno.test("a response that cannot be made leaves no source open and no promise unwatched", async () => {
  for (
    const bad of [{ headers: { a: "€" } }, { status: 204 }, { status: 99 }, { unknown: 1 }, {
      signal: 1,
    }]
  ) {
    const source = watched();
    assertThrows(
      () => jsonResponse([source, failing()], { stream: true, ...bad as object }),
      Error,
    );
    await pause(2);
    assert(source.isClosed);
  }
  const source = watched();
  assertThrows(() => streamJson([source, failing()], { unknown: 1 } as never), TypeError);
  assertThrows(() => jsonResponse([failing(), { a: failing() }]), JsonEncodeError);
  assertThrows(() => jsonResponse({ toJSON: failing }), JsonEncodeError);
  await pause(5);
  assert(source.isClosed);
});

Deno.test("the headers of another body are dropped", () => {
  const headers = {
    "content-length": "5",
    "content-encoding": "br",
    "transfer-encoding": "chunked",
    "x-a": "1",
  };
  for (const stream of [false, true]) {
    assertEquals([...jsonResponse(1, { headers, stream }).headers.keys()], ["content-type", "x-a"]);
  }
});

Deno.test("an abort closes every source and errors the stream, even one that nobody reads", async () => {
  for (const when of ["before", "unread", "waiting"]) {
    const controller = new AbortController(),
      { signal } = controller,
      reason = new RangeError("gone");
    if (when === "before") controller.abort(reason);
    const sources = [watched(), watched()];
    const body = jsonResponse([sources[0], failing(), Promise.resolve(sources[1])], {
      stream: true,
      signal,
    }).body!;
    const reading = when === "waiting" ? textOf(body).catch((error) => error) : undefined;
    await pause(5);
    controller.abort(reason);
    await pause(1);
    assertEquals(sources.map(({ isClosed }) => isClosed), [true, true]);
    assertStrictEquals(await (reading ?? textOf(body).catch((error) => error)), reason);
  }
  assertEquals(await textOf(streamJson([1], { signal: new AbortController().signal })), "[1]");
});

Deno.test("an emitter that fails or speaks before its turn neither ends the process nor hangs", async () => {
  const missing = () => createReadStream(`${ROOT}missing`);
  class Report {
    constructor(readonly rows: unknown) {}
  }
  const makers = [
    missing,
    () => createInterface({ input: missing() }),
    () => Promise.resolve(missing()),
    () => new Report(missing()),
  ];
  for (const make of makers) {
    const value = { total: pause(30), rows: make() };
    await assertRejects(
      () => textOf(streamJson(value, { convertBlessedUniversally: true })),
      Error,
      "missing",
    );
  }
  const lines = createInterface({ input: Readable.from(["a\nb\n"]) });
  assertEquals(await textOf(streamJson([pause(20), lines])), '[null,["a","b"]]');
});

Deno.test("promises behind a getter or under a skipped key are watched, and a skipped source is left open", async () => {
  const socket = watched();
  const value = [{ a: 1, hidden: { socket, late: failing() } }, { hidden: failing() }];
  assertEquals(await textOf(streamJson(value, { skipKeys: "hidden" })), '[{"a":1},{}]');
  const lazy = Object.defineProperty({}, "total", { enumerable: true, get: () => failing() });
  await assertRejects(() => textOf(streamJson([lazy])), RangeError, "db");
  await pause(5);
  assertEquals(socket.isClosed, false);
});

Deno.test("an async onError of lines is awaited, and its failure is the stream's", async () => {
  const read = (onError: () => Promise<unknown>) =>
    Array.fromAsync(
      new Response("1\n{\n2\n{").body!.pipeThrough(
        new JsonDecodeStream({ format: "lines", onError }),
      ),
    );
  let reported = 0;
  assertEquals([await read(() => pause(5).then(() => reported++)), reported], [[1, 2], 2]);
  await assertRejects(() => read(() => failing()), RangeError, "db");
});

Deno.test("each option of one direction is marked where it has no effect, and is accepted there", async () => {
  const read = (file: string) => Deno.readTextFileSync(`${ROOT}lib/${file}`);
  const [, reading, writing] = read("http/unused_options.ts").split("export interface");
  for (const [direction, marks] of [["Encoding", reading!], ["Decoding", writing!]] as const) {
    const names = [
      ...read("options/coder.ts").matchAll(new RegExp(`${direction}:.*\\n +(\\w+):`, "g")),
    ];
    const spellings = names.flatMap((
      [, name],
    ) => [name, name!.replace(/[A-Z]/g, "_$&").toLowerCase()]);
    const marked = [...marks.matchAll(/@deprecated.*\n +(\w+)\?/g)].map(([, name]) => name);
    assert(marked.length > 20);
    assertEquals(marked, [...new Set(spellings)]);
  }
  const both = new JsonXS({ space: 1, relaxed: true }).property();
  assertEquals(await readJson(jsonResponse([1], both), both), [1]);
});
