import { assert, assertEquals, assertThrows } from "@std/assert";
import { jsonResponse } from "../../lib/http/mod.ts";
import { JsonEncodeError, streamJson } from "../../mod.ts";
import { pause } from "../support/pause.ts";
import { failing, watched } from "../support/sources.ts";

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

Deno.test("a response that cannot be made leaves no source open and no promise unwatched", async () => {
  for (
    const bad of [{ headers: { a: "€" } }, { status: 304, headers: { a: "€" } }, { status: 99 }, {
      unknown: 1,
    }, {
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

Deno.test("a response that fails closes its sources only if it was to be streamed", async () => {
  const [plain, streamed] = [watched(), watched()];
  assertThrows(() => jsonResponse([plain]), TypeError);
  // Only the stream's own rules look inside this instance.
  const options = { stream: true, convertBlessedUniversally: true, status: 99 };
  assertThrows(() =>
    jsonResponse(
      new class {
        rows = streamed;
      }(),
      options,
    ), RangeError);
  await pause(0);
  assertEquals([plain.isClosed, streamed.isClosed], [false, true]);
});

Deno.test("a status that allows no body gets none, whatever the value", () => {
  for (const status of [204, 205, 304]) {
    const upstream = new Response(null, {
      status,
      headers: { etag: '"1"', "content-length": "9" },
    });
    for (const value of [undefined, null, { id: 1 }, new Map()]) {
      const passed = jsonResponse(value, upstream);
      assertEquals([passed.status, passed.body, ...passed.headers], [status, null, [
        "etag",
        '"1"',
      ]]);
      const own = jsonResponse(value, { status, stream: value === null });
      assertEquals([own.status, own.body, ...own.headers], [status, null]);
    }
  }
});

Deno.test("a status that allows no body closes the sources of a streamed value", async () => {
  const [listed, inInstance] = [watched(), watched()];
  const page = new class {
    rows = inInstance;
  }();
  const options = { status: 304, stream: true, convertBlessedUniversally: true };
  assertEquals(jsonResponse([listed, page, failing()], options).body, null);
  // Without `stream` too, a promise that the program has forgotten to await must not end it.
  assertEquals(jsonResponse({ user: failing() }, { status: 204 }).body, null);
  await pause(5);
  assertEquals([listed.isClosed, inInstance.isClosed], [true, true]);
});

Deno.test("another server's reason phrase stays, unless no response can have it", () => {
  // Node reads the phrase as UTF-8, so a Latin-1 letter in it becomes U+FFFD.
  const phrases = ["Bad\tRequest", "Requête", "Requ\ufffdte", "Ошибка", "a\x7f"];
  const passed = phrases.map((value) => {
    const upstream = new Response(null, { status: 400 });
    return jsonResponse(1, Object.defineProperty(upstream, "statusText", { value })).statusText;
  });
  assertEquals(passed, ["Bad\tRequest", "Requête", "", "", ""]);
});

Deno.test("another server's Content-Range stays only if it counts rows", () => {
  const ofRows = ["0-24/319", "*/0", "0-24/*", "posts 0-24/319", "posts 0--1/0", "items=0-9/100"];
  const passed = [...ofRows, "bytes 0-24/319", "Bytes */319", "bytes=0-24/319"].flatMap((range) => {
    const upstream = new Response(null, { headers: { "content-range": range } });
    return jsonResponse([], upstream).headers.get("content-range") ?? [];
  });
  assertEquals(passed, ofRows);
});

Deno.test("another server's answer loses the headers of its connection and its digests", () => {
  const dropped = "keep-alive proxy-connection te trailer upgrade x-hop x-next " +
    "digest content-digest repr-digest content-md5";
  const kept = [["cache-control", "no-store"], ["etag", "1"], ["set-cookie", "a=1"], [
    "set-cookie",
    "b=2",
  ]];
  const headers = [
    ...dropped.split(" ").map((name) => [name, "1"]),
    ["connection", "close, X-Hop,, not a name ,x-next"],
    ...kept,
  ];
  const passed = jsonResponse(1, new Response(null, { headers })).headers;
  assertEquals([...passed], [...new Headers([...kept, ["content-type", "application/json"]])]);
  assertEquals(jsonResponse(1, { headers: { digest: "own" } }).headers.get("digest"), "own");
});

Deno.test("another server's type stays, without a charset that is not UTF-8", () => {
  for (
    const [given, passed] of [
      ["application/json; charset=iso-8859-1", "application/json"],
      ['application/vnd.a+json;Charset="UTF-16"; v=2', "application/vnd.a+json; v=2"],
      ["application/json; charset=UTF-8"],
      ['application/json;charset="utf-8"'],
    ]
  ) {
    const upstream = new Response(null, { headers: { "content-type": given! } });
    assertEquals(jsonResponse("é", upstream).headers.get("content-type"), passed ?? given);
  }
});
