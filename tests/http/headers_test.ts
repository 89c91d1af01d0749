import { assertEquals } from "@std/assert";
import { isCompressed, mediaError } from "../../lib/http/headers.ts";

Deno.test("the last valid type of a Content-Type counts, unless a form could have sent it", () => {
  const isJson = (type: string) => !mediaError(new Headers({ "content-type": type }), false);
  const json = [
    "application/json ; a=1",
    'text/html, application/ld+json; a="b,text/html"',
    "xtext/plain;a, application/json",
    'application/json;a="b,text/html',
  ];
  const others = [
    "",
    "x application/json",
    "xapplication/json",
    "application/json x",
    'text/html;a="b"application/json',
    "text/plain ;,application/json",
  ];
  assertEquals([...json, ...others].filter(isJson), json);
});

Deno.test('a body is compressed unless its encoding is empty or "identity"', () => {
  const encodings = ["", "Identity", "gzip", "identity, gzip"];
  const compressed = encodings.filter((it) =>
    isCompressed(new Headers({ "content-encoding": it }))
  );
  assertEquals(compressed, ["gzip", "identity, gzip"]);
});
