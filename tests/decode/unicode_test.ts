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

Deno.test("UTF-8 is valid exactly where a fatal TextDecoder says so", () => {
  const edges = [0x41, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0];
  const leads = [
    0x80,
    0xc1,
    0xc2,
    0xdf,
    0xe0,
    0xe1,
    0xec,
    0xed,
    0xee,
    0xef,
    0xf0,
    0xf1,
    0xf3,
    0xf4,
    0xf5,
  ];
  const decoder = new TextDecoder("utf-8", { fatal: true });
  for (const lead of leads) {
    for (const second of edges) {
      for (const rest of [[], [0x80], [0xbf, 0xbf], [0x80, 0xc0], [0xc0], [0x7f]]) {
        // U+FFFD makes the decoder check each character itself.
        const bytes = Uint8Array.of(0x22, 0xef, 0xbf, 0xbd, lead, second, ...rest, 0x22);
        let expected: unknown[] = [[], "encoding"];
        try {
          expected = [[JSON.parse(decoder.decode(bytes))], undefined];
        } catch { /* The bytes are invalid. */ }
        for (const chunks of [[bytes], cut(bytes, 1)]) {
          const { values, error } = parseChunks(chunks);
          assertEquals([values, error?.code], expected, `${bytes}`);
        }
      }
    }
  }
});
