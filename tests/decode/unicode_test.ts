import { assert, assertEquals } from "@std/assert";
import { detectEncoding, readValidText, sniffEncoding } from "../../lib/decode/unicode.ts";
import { fromJson, JsonXS } from "../../mod.ts";
import { decode, refusal } from "../support/backends.ts";
import { callsOf, withProperty } from "../support/engine.ts";
import { bytesOf, cut, ENCODINGS, parseChunks, rawBytes } from "../support/inputs.ts";
import { everyString } from "../support/strings.ts";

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

Deno.test("a BOM counts only if all of its bytes are there", () => {
  const boms = Object.entries({
    "\0\0\xfe\xff": "UTF-32BE",
    "\xff\xfe\0\0": "UTF-32LE",
    "\xfe\xff": "UTF-16BE",
    "\xff\xfe": "UTF-16LE",
  });
  for (const start of everyString("\0\x01\xfe\xff", 4)) {
    const [, encoding = "UTF-8"] = boms.find(([bom]) => start.startsWith(bom)) ?? [];
    assertEquals(detectEncoding(rawBytes(start)), encoding, JSON.stringify(start));
  }
});

Deno.test("a stream's encoding is told as soon as its first bytes decide it, and no sooner", () => {
  const needed = {
    "[1": 2,
    "\xfe\xff": 2,
    "\xff\xfe[\0": 4,
    "\0\0\xfe\xff": 4,
    "[\x001\0": 4,
    "\0[\x001": 4,
    "[\0\0\x001\0\0\0": 8,
    "\0\0\0[\0\0\x001": 8,
  };
  for (const [start, count] of Object.entries(needed)) {
    const bytes = rawBytes(start),
      told = (length: number) => sniffEncoding(bytes.subarray(0, length), true);
    assertEquals([start, told(count)], [start, detectEncoding(bytes)]);
    for (let length = 0; length < count; length++) assertEquals(told(length), undefined);
  }
});

Deno.test("valid UTF-8 is decoded once, even if it stops inside a character", () => {
  const bytes = bytesOf("aé😀"),
    decodes = (work: () => unknown) =>
      callsOf(TextDecoder.prototype, "decode", work).map(([given]) => (given as Uint8Array).length);
  const lengths = [1, 2, 3, 4, 5, 6, 7].map((length) =>
    decodes(() => readValidText(bytes.subarray(0, length), "UTF-8"))
  );
  assertEquals(lengths, [[1], [1], [3], [3], [3], [3], [7]]);
  assertEquals(decodes(() => readValidText(rawBytes("a\xffbcd"), "UTF-8", false)), [1]);
});

Deno.test("wide text of any length is read up to its last whole character", () => {
  const text = "😀a".repeat(70_000), unit = bytesOf("😀a", "utf-16le");
  const bytes = new Uint8Array(unit.length * 70_000).map((_, i) => unit[i % unit.length]!);
  assert(readValidText(bytes, "UTF-16LE").text === text);
  assertEquals(readValidText(unit.subarray(0, 4), "UTF-16LE"), {
    text: "😀",
    length: 4,
    invalid: false,
  });
  assertEquals(readValidText(rawBytes("\0\xd8\0\0\0\xdc\0\0"), "UTF-32LE").invalid, true);
  assertEquals(readValidText(rawBytes("\0\xd8\x01\0"), "UTF-32LE").text, "\u{1d800}");
  assertEquals(refusal(bytesOf("1 é").subarray(0, -1), {}, "the rest of a UTF-8 character"), [
    "truncated",
    2,
  ]);
});

Deno.test("bytes in a shared or a resizable buffer are read where the decoder refuses those", () => {
  const { decode } = TextDecoder.prototype;
  const buffers = [new SharedArrayBuffer(1), new ArrayBuffer(1, { maxByteLength: 2 })];
  function value(this: TextDecoder, bytes: Uint8Array) {
    if (buffers.includes(bytes.buffer)) throw new TypeError("refused");
    return decode.call(this, bytes);
  }
  withProperty(TextDecoder.prototype, "decode", { value }, () => {
    for (const buffer of buffers) assertEquals(fromJson(new Uint8Array(buffer).fill(0x37)), 7);
  });
});
