import { assertEquals } from "@std/assert";
import { fromJson, JsonXS } from "../../mod.ts";
import { decode, refusal } from "../support/backends.ts";
import { bytesOf, cut, ENCODINGS, parseChunks, rawBytes } from "../support/inputs.ts";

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

Deno.test("zero bytes that spell the start of a text still tell its encoding", () => {
  for (const encoding of ENCODINGS) {
    for (const text of ["1", "[]", '"日"', '"Ā"', " null", "-1", "#é\n1"]) {
      const expected = fromJson(text, { relaxed: true }), bytes = bytesOf(text, encoding);
      assertEquals(decode(bytes, { relaxed: true }), expected);
      assertEquals(parseChunks(cut(bytes, 1), { relaxed: true }).values, [expected]);
    }
  }
});
