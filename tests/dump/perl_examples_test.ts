/** The examples in the manual of CGI::Ex::JSONDump. */

import { assertEquals } from "@std/assert";
import { JsonDump, jsonDump } from "../../dump.ts";
import { dump } from "../support/backends.ts";

Deno.test("CGI::Ex::JSONDump: layout and quotes", () => {
  assertEquals(dump({ a: [1, 2] }, { pretty: 0 }), '{"a":[1,2]}');
  assertEquals(dump({ a: [1, 2] }, { pretty: 1 }), '{\n  "a" : [\n    1,\n    2\n  ]\n}');
  assertEquals(new JsonDump({ pretty: 1 }).dump([1]), jsonDump([1], { pretty: 1 }));
  assertEquals([dump("a", { single_quote: 0 }), dump("a", { single_quote: 1 })], ['"a"', "'a'"]);
  const lines = [
    "This is a long string\n",
    "with plenty of embedded newlines\n",
    "and is greater than 80 characters.\n",
  ];
  assertEquals(
    dump(lines.join(""), { pretty: 1 }),
    lines.map((line) => JSON.stringify(line)).join("\n  +"),
  );
  assertEquals(dump(lines.join(""), { pretty: 1, str_nl: "" }), JSON.stringify(lines.join("")));
});

Deno.test("CGI::Ex::JSONDump: unknown types and skipped keys", () => {
  class A {}
  const handler = (self: JsonDump, data: unknown) => self.jsEscape(`Ref=${data!.constructor.name}`);
  assertEquals(
    dump({ a: new A(), b: 1 }, { handle_unknown_types: handler, pretty: 0 }),
    '{"a":"Ref=A","b":1}',
  );
  assertEquals(dump({ a: new A(), b: 1 }, { pretty: 0 }), '{"b":1}');
  assertEquals(dump({ a: 1, b: 1 }, { skip_keys: ["a"], pretty: 0 }), '{"b":1}');
  assertEquals(dump({ a: 1, _b: 1 }, { skip_keys_qr: /^_/, pretty: 0 }), '{"a":1}');
});

Deno.test("CGI::Ex::JSONDump: tag splitting", () => {
  const html = "<html><!-- comment --><script></script></html>";
  assertEquals(dump(html), '"<htm"+"l><!-"+"- comment --"+"><scrip"+"t></scrip"+"t></htm"+"l>"');
  assertEquals(dump(html, { no_tag_splitting: 1 }), `"${html}"`);
});
