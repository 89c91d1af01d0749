/** The examples in the manuals of JSON::XS and JSON.pm. */

import { assertEquals } from "@std/assert";
import { decodeJson, encodeJson, FREEZE, fromJson, JsonXS, THAW, toJson } from "../../mod.ts";
import { BACKENDS, refusal } from "../support/backends.ts";
import { bytesOf, cut } from "../support/inputs.ts";

function example(name: string, check: (coder: () => JsonXS) => void) {
  Deno.test(name, () => BACKENDS.forEach((backend) => check(() => new JsonXS({ backend }))));
}

example("JSON::XS: the functions equal their chains of methods", (coder) => {
  const value = { a: [1, "é"] };
  assertEquals(encodeJson(value), coder().utf8().encode(value));
  assertEquals(decodeJson(encodeJson(value)), coder().utf8().decode(encodeJson(value)));
  assertEquals(toJson(value, { utf8: 1, pretty: 1 }), coder().utf8(1).pretty(1).encode(value));
  assertEquals(
    toJson(value, { ascii: 1, pretty: 1 }),
    coder().ascii().pretty().allowNonref().encode(value),
  );
  assertEquals(fromJson(bytesOf('["foo"]'), { utf8: 1 }), ["foo"]);
  assertEquals(coder().decode(bytesOf(coder().encode(value), "utf-32le")), value);
  assertEquals(coder().utf8(0).encode("\u03e8"), '"\u03e8"');
  assertEquals(coder().utf8(1).encode("\u03e8"), Uint8Array.of(0x22, 0xcf, 0xa8, 0x22));
});

example("JSON::XS: layouts and character sets", (coder) => {
  assertEquals(coder().utf8().spaceAfter().encode({ a: [1, 2] }), bytesOf('{"a": [1, 2]}'));
  assertEquals(
    coder().pretty(1).encode({ a: [1, 2] }),
    '{\n   "a" : [\n      1,\n      2\n   ]\n}\n',
  );
  assertEquals(coder().indent().spaceBefore().spaceAfter().getPretty(), true);
  assertEquals(coder().pretty().indentLength(2).encode([1]), "[\n  1\n]\n");
  assertEquals(coder().spaceBefore().encode({ key: "value" }), '{"key" :"value"}');
  assertEquals(coder().spaceAfter().encode({ key: "value" }), '{"key": "value"}');
  assertEquals(coder().ascii(1).encode(["\u{10401}"]), '["\\ud801\\udc01"]');
  assertEquals(coder().latin1().encode(["\x89\u0abc"]), '["\x89\\u0abc"]');
  assertEquals(coder().encode(["\u2028"]), '["\u2028"]');
  assertEquals(coder().ascii().encode(["\u2028"]), '["\\u2028"]');
});

example("JSON::XS: scalars", (coder) => {
  assertEquals(coder().allowNonref().encode("Hello, World!"), '"Hello, World!"');
  const scalars = [false, true, 2, -3.0e17, 5, "5", undefined, `${3.1}`, +"3"];
  assertEquals(coder().encode(scalars), '[false,true,2,-3e+17,5,"5",null,"3.1",3]');
  const short =
    '{"method": "handleMessage", "params": ["user1", "we were just talking"], "id": null, "array":[1,11,234,-5,1e5,1e7, 1, 0]}';
  assertEquals(coder().decode(short), JSON.parse(short));
});

example("JSON::XS: relaxed", (coder) => {
  assertEquals(coder().relaxed().decode("[\n 1,\n 2,\n]"), [1, 2]);
  assertEquals(coder().relaxed().decode('{\n "k1": "v1",\n "k2": "v2",\n}'), {
    k1: "v1",
    k2: "v2",
  });
  assertEquals(coder().relaxed().decode("[\n 1, # one comment\n # and another\n]"), [1]);
});

example("JSON::XS: filters", (coder) => {
  assertEquals(coder().filterJsonObject(() => 5).decode("[{}]"), [5]);
  assertEquals(refusal('{"a":1, "b":2}', { filterJsonObject: () => 5, allowNonref: false }), [
    "nonref",
    0,
  ]);
  class Widget {
    TO_JSON = () => ({ __widget__: 5 });
  }
  const widgets = new Map<unknown, Widget>([[5, new Widget()]]);
  const json = coder().convertBlessed().filterJsonSingleKeyObject(
    "__widget__",
    (id) => widgets.get(id),
  );
  assertEquals(json.encode(widgets.get(5)), '{"__widget__":5}');
  assertEquals(json.decode('{"__widget__": 5}') === widgets.get(5), true);
});

example("JSON::XS: objects", (coder) => {
  class Thing {
    constructor(readonly type: unknown, readonly id: unknown) {}
    [FREEZE] = () => [this.type, this.id];
    static [THAW] = (serialiser: string, type: unknown, id: unknown) => [serialiser, type, id];
  }
  const json = coder().allowTags().tags({ "My::Object": Thing, URI: URL });
  assertEquals(json.encode(new Thing("pen", 7)), '("My::Object")["pen",7]');
  assertEquals(json.decode('("My::Object")["pen",7]'), ["JSON", "pen", 7]);
  assertEquals(json.encode(new URL("http://example.com")), '("URI")["http://example.com/"]');
  assertEquals(
    coder().convertBlessed().encode([new URL("http://example.com")]),
    '["http://example.com/"]',
  );
  assertEquals(
    coder().convertBlessedUniversally().encode(new Thing("pen", 7)),
    '{"type":"pen","id":7}',
  );
});

example("JSON::XS: a value and its tail", (coder) => {
  assertEquals(coder().decodePrefix("[1] the tail"), [[1], 3]);
  assertEquals(coder().incrParseAll("[5][7][1,2]"), [[5], [7], [1, 2]]);
  const json = coder();
  assertEquals(json.incrParse("[1,2,3] hello"), [1, 2, 3]);
  assertEquals(json.incrText, " hello");
});

example("JSON::XS: requests from a socket", (coder) => {
  const json = coder(), requests = [];
  for (const buffer of cut(bytesOf('{"get":"é"}\n["put", 1]\n'), 4)) {
    for (const request of json.incrParseAll(buffer)) requests.push(request);
  }
  assertEquals(requests, [{ get: "é" }, ["put", 1]]);
});

example("JSON::XS: values separated by commas", (coder) => {
  const json = coder(), values = [];
  json.incrFeed("[1],[2], [3]");
  for (let value; (value = json.incrParse());) {
    values.push(value);
    json.incrText = json.incrText.replace(/^\s*,/, "");
  }
  assertEquals(values, [[1], [2], [3]]);
});

function readGiantArray(json: JsonXS, file: Uint8Array[]): unknown[] {
  const values = [];
  const feed = () => json.incrFeed(file.shift() ?? (null as never));
  const remove = (pattern: RegExp) => {
    const found = pattern.test(json.incrText);
    json.incrText = json.incrText.replace(pattern, "");
    return found;
  };
  do feed(); while (!remove(/^\s*\[/));
  for (;;) {
    let value;
    while (!(value = json.incrParse())) feed();
    values.push(value);
    for (;; feed()) {
      remove(/^\s*/);
      if (remove(/^\]/)) return values;
      if (remove(/^,/)) break;
      if (json.incrText.length > 0) throw new Error(`parse error near ${json.incrText}`);
    }
  }
}

example("JSON::XS: a giant array", (coder) => {
  const items = Array.from({ length: 20 }, (_, id) => ({ id, text: "é],😀" }));
  const file = bytesOf(` \n${JSON.stringify(items, null, 1)}`);
  for (const size of [1, 2, 7, 65536]) {
    assertEquals(readGiantArray(coder(), cut(file, size)), items);
  }
});

example("JSON.pm: the options of JSON::PP", (coder) => {
  assertEquals(coder().allowNonref().escapeSlash().encode("/"), '"\\/"');
  assertEquals(toJson(["/"], { escape_slash: 1 }), '["\\/"]');
  for (const text of [`{"foo":'bar'}`, `{'foo':"bar"}`, "{'foo':'bar'}"]) {
    assertEquals(coder().allowSinglequote().decode(text), { foo: "bar" });
  }
  assertEquals(coder().allowBarekey().decode('{foo:"bar"}'), { foo: "bar" });
  assertEquals(fromJson("{foo:'bar'}", { allow_barekey: 1, allow_singlequote: 1 }), { foo: "bar" });
  assertEquals(coder().loose().decode('["abc\n def"]'), ["abc\n def"]);
  const json = coder().allowNonref().allowBlessed().allowBignum();
  assertEquals(
    json.encode(json.decode("2.000000000000000000000000001")),
    "2.000000000000000000000000001",
  );
  assertEquals(
    coder().sortBy((a, b) => a < b ? -1 : 1).encode({ c: 3, a: 1, b: 2 }),
    '{"a":1,"b":2,"c":3}',
  );
  assertEquals(coder().sortBy((a, b) => +a - +b).encode({ "1.5": 0, "-2": 0 }), '{"-2":0,"1.5":0}');
});

example("JSON.pm: property", (coder) => {
  const json = coder();
  assertEquals(json.property("utf8"), false);
  json.utf8();
  assertEquals([json.property("utf8"), json.property().utf8], [true, true]);
  assertEquals(json.property("utf8", 0).getUtf8(), false);
});
