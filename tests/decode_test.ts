import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { assertSpyCalls, spy } from "@std/testing/mock";
import { runInNewContext } from "node:vm";
import { BigFloat, decodeJson, decodePrefix, fromJson, JsonDecodeError, JsonXS } from "../mod.ts";
import { BACKENDS, decode, encode, refusal } from "./support/backends.ts";
import { ACCEPTED, REFUSED } from "./support/cases.ts";
import { bytesOf, ENCODINGS, LENIENT, rawBytes } from "./support/inputs.ts";

Deno.test("accepted texts decode to their values, as strings and as bytes", () => {
  for (const [text, value, options] of ACCEPTED) {
    assertEquals(decode(text, options), value, text);
    assertEquals(decode(bytesOf(text), options), value, text);
    assertEquals(decode(text, { ...options, shrink: true }), value, text);
  }
  assertStrictEquals(decode("-0"), -0);
});

Deno.test("refused texts name the fault, its place and the option that would help", () => {
  for (const [text, code, offset, inMessage, options] of REFUSED) {
    assertEquals(refusal(text, options, inMessage), [code, offset], text);
  }
});

Deno.test("numbers that only a host would coerce are refused under every flag", () => {
  for (const text of ["[007]", "[-02]", "[1.]", "[+1]", "[.5]", "[0x10]", "[-]", "[1e+]"]) {
    for (const options of [{}, LENIENT, { allowBignum: true }]) {
      assertEquals(refusal(text, options)[0], "syntax", text);
    }
  }
});

Deno.test("every proper prefix of a document is truncated, not malformed", () => {
  const text = '{"a\\u00e9€😀":[-1.5e+3,true,null,{}]}';
  for (const input of [text, ...ENCODINGS.map((encoding) => bytesOf(text, encoding))]) {
    for (let end = 4; end < input.length; end++) {
      assertEquals(refusal(input.slice(0, end))[0], "truncated");
    }
  }
});

Deno.test("an integer may have 10,000 digits and no more", () => {
  assertEquals(decode("-" + "9".repeat(10_000)), 1n - 10n ** 10_000n);
  assertEquals(refusal("9".repeat(10_001), {}, "10000 digits"), ["number", 0]);
  assertEquals(refusal("9".repeat(10_001), { bigIntegers: "string" }), ["number", 0]);
});

Deno.test("__proto__ and constructor are ordinary own keys", () => {
  const text = '{"constructor":"Lotus","__proto__":{"z":1}}';
  for (const backend of BACKENDS) {
    const value = fromJson(text, { backend, allowDupkeys: false }) as object;
    assertStrictEquals(Object.getPrototypeOf(value), Object.prototype);
    assertEquals(Object.entries(value), [["constructor", "Lotus"], ["__proto__", { z: 1 }]]);
    assertEquals(encode(value, { canonical: true }), '{"__proto__":{"z":1},"constructor":"Lotus"}');
  }
});

Deno.test("an error counts its offset in the input's units and its column in characters", () => {
  const text = '\ufeff[\r\n "😀é" x]';
  const offsets = [11, 16, 22, 22, 40, 40];
  [text, ...ENCODINGS.map((encoding) => bytesOf(text, encoding))].forEach((input, i) => {
    const error = assertThrows(() => decode(input), JsonDecodeError);
    assertEquals([error.offset, error.line, error.column], [offsets[i], 2, 7]);
    assertEquals(
      error.message,
      'Cannot decode JSON: expected "," or "]" at line 2, column 7, found "x"',
    );
    assert(error instanceof SyntaxError);
  });
  assertEquals(assertThrows(() => decode("\ufeffx"), JsonDecodeError).column, 1);
});

Deno.test("a message quotes at most 20 characters of input", () => {
  const key = "k".repeat(50);
  refusal(`{"${key}":1,"${key}":2}`, { allowDupkeys: false }, `"${"k".repeat(20)}"... again`);
});

Deno.test("every encoding is told from a BOM or from zero bytes", () => {
  for (const encoding of ENCODINGS) {
    for (const value of [7, 42, "Ā", ["😀\ufffd", "x".repeat(5000)]]) {
      assertEquals(decode(bytesOf(JSON.stringify(value), encoding)), value);
      assertEquals(decode(bytesOf("\ufeff" + JSON.stringify(value), encoding).buffer), value);
    }
  }
});

Deno.test("a BOM does not change later calls", () => {
  const coder = new JsonXS();
  assertEquals(coder.decode(rawBytes("\xef\xbb\xbf[]")), []);
  assertEquals(coder.decode(bytesOf('["ж"]')), ["ж"]);
});

Deno.test("invalid bytes are an encoding error at their offset", () => {
  for (
    const bad of [
      "\xe9",
      "\xc0\xaf",
      "\xe0\x80\x80",
      "\xed\xa0\x80",
      "\xf4\x90\x80\x80",
      "\x80",
      "\xe2\x82",
    ]
  ) {
    assertEquals(refusal(rawBytes(`["\xc3\xa9${bad}"]`), {}, "legacy code page"), ["encoding", 4]);
  }
  assertEquals(refusal(rawBytes("[1]\xff")), ["encoding", 3]);
  assertEquals(refusal(rawBytes('[x"\xff')), ["syntax", 1]);
  assertEquals(refusal(bytesOf('"\ud800x"', "utf-16le"), {}, "UTF-16LE"), ["encoding", 2]);
  assertEquals(refusal(bytesOf('"\udc00"', "utf-32be")), ["encoding", 4]);
  assertEquals(refusal(rawBytes('"\0\0\0\0\0\x11\0')), ["encoding", 4]);
});

Deno.test("maxSize counts UTF-8 bytes in every encoding", () => {
  for (const encoding of ENCODINGS) {
    assertEquals(decode(bytesOf('"€€"', encoding), { maxSize: 8 }), "€€");
    assertEquals(refusal(bytesOf('"€€"', encoding), { maxSize: 7 }), ["size", 0]);
  }
});

Deno.test("input is told apart by type, from any realm, and other types are refused", () => {
  assertEquals(decodeJson(bytesOf("xx[1]yy").subarray(2, 5)), [1]);
  assertEquals(decodeJson(runInNewContext("Uint8Array.of(55)")), 7);
  for (const input of [undefined, null, 5, {}, new Uint16Array(1)]) {
    assertThrows(() => decodeJson(input as never), TypeError, "must be a string");
  }
});

Deno.test("decodePrefix counts in the input's own units and ignores the tail", () => {
  assertEquals(decodePrefix(' ["é😀"] x'), [["é😀"], 8]);
  assertEquals(decodePrefix(rawBytes('\xef\xbb\xbf["\xc3\xa9"]\xff\0')), [["é"], 9]);
  assertEquals(decodePrefix(bytesOf("12 x", "utf-32le")), [12, 8]);
  assertEquals(assertThrows(() => decodePrefix("[1"), JsonDecodeError).code, "truncated");
});

Deno.test("a BigFloat is one leaf that keeps its digits", () => {
  const filter = spy(() => undefined);
  const options = { allowBignum: true, filterJsonObject: filter };
  const value = fromJson('{"b":1.10,"a":[1e999,7]}', options);
  assertSpyCalls(filter, 1);
  assertEquals(value, { b: new BigFloat("1.10"), a: [new BigFloat("1e999"), 7] });
  assertEquals(encode(value, { canonical: true }), '{"a":[1e999,7],"b":1.10}');
  assertEquals(`${new BigFloat("1.50")} ${+new BigFloat("1.50")}`, "1.50 1.5");
  assertThrows(() => new BigFloat("1;alert(1)"), TypeError, "JSON number");
});

Deno.test("filters run once an object, inside out; undefined declines and null is a value", () => {
  for (const backend of BACKENDS) {
    const seen: unknown[] = [];
    const value = fromJson('[{"n":0},{"u":{}},{"n":0,"x":1},{"toString":1}]', {
      backend,
      filterJsonSingleKeyObject: { n: () => null, u: () => undefined },
      filterJsonObject: (object) => void seen.push(Object.keys(object)),
    });
    assertEquals(value, [null, { u: {} }, { n: 0, x: 1 }, { toString: 1 }]);
    assertEquals(seen, [[], ["u"], ["n", "x"], ["toString"]]);
  }
});

Deno.test("a callback's error passes through, and a callback may use the same coder", () => {
  const mine = new RangeError("Maximum call stack size exceeded");
  const coder: JsonXS = new JsonXS().filterJsonSingleKeyObject("json", (text) => {
    if (text === 0) throw mine;
    return coder.decode(text as string);
  });
  assertStrictEquals(assertThrows(() => coder.decode('{"json":0}'), RangeError), mine);
  assertEquals(coder.decode('[{"json":"[1]"},2]'), [[1], 2]);
});

Deno.test("decodePrefix gives the same wherever the first value of many bytes ends", () => {
  const tail = " ]".repeat(5000);
  for (let padding = 495; padding < 515; padding++) {
    for (const token of ["1234.5e10", '"é😀"', "[true]"]) {
      const head = " ".repeat(padding) + token;
      assertEquals(decodePrefix(bytesOf(head + tail)), [JSON.parse(token), bytesOf(head).length]);
    }
  }
  const { offset } = assertThrows(() => decodePrefix(bytesOf("[1,}" + tail)), JsonDecodeError);
  assertEquals(offset, 3);
  assertThrows(
    () => decodePrefix(bytesOf("1" + tail), { maxSize: 99 }),
    JsonDecodeError,
    "maxSize",
  );
});
