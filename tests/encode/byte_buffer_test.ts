import { assertEquals } from "@std/assert";
import * as Out from "../../lib/encode/byte_buffer.ts";
import { ATTRIBUTE_SENSITIVE, Profile } from "../../lib/escape.ts";
import { encodeJson, toJson } from "../../mod.ts";
import { encode, failure } from "../support/backends.ts";
import { callsOf } from "../support/engine.ts";
import { bytesOf } from "../support/inputs.ts";
import { LONG } from "../support/scope.ts";

Deno.test("bytes are UTF-8 in a buffer of their own, with lone surrogates escaped", () => {
  const first = encodeJson("ok😀".slice(0, 3));
  const long = "é😀".repeat(30_000);
  assertEquals(encodeJson(long), bytesOf(`"${long}"`));
  assertEquals(encodeJson("é", { latin1: true }), bytesOf('"é"'));
  assertEquals(first, bytesOf('"ok\\ud83d"'));
  assertEquals(first.buffer.byteLength, first.length);
});

Deno.test("a getter that encodes does not disturb the bytes being written", () => {
  const value = {
    a: 1n,
    get b() {
      return toJson([2n], { spaceAfter: true });
    },
  };
  assertEquals(encode(value, { spaceAfter: true }), '{"a": 1, "b": "[2]"}');
  assertEquals(failure(() => encodeJson(1n, { allowNonref: false })), ["nonref", ""]);
});

Deno.test("wide characters are whole wherever the blocks of bytes meet", () => {
  const value = Array.from({ length: 3000 }, (_, i) => "日".repeat(i % 129));
  const expected = new TextEncoder().encode(JSON.stringify(value, null, 1) + "\n");
  assertEquals(encodeJson(value, { indent: true, indentLength: 1 }), expected);
});

/** The blocks that `put` fills, each decoded by itself. */
function blocksOf(put: () => number): string[] {
  const blocks: string[] = [], decoder = new TextDecoder("utf-8", { fatal: true });
  Out.reset((bytes) => blocks.push(decoder.decode(bytes)));
  Out.finish(put());
  Out.reset();
  return blocks;
}

Deno.test("a string is left to its profile only if it is long, or may need a rare escape", () => {
  const simple = [
    "",
    "a",
    '"',
    "\x7f",
    "\x80",
    "ÿ",
    "\u07ff",
    "\u0800",
    "\u2027",
    "\ufffd",
    "😀",
    "x".repeat(50),
  ];
  const others = [
    "\n",
    "\\",
    "<",
    "\u2028",
    "\u2029",
    "\ufffe",
    "\uffff",
    "\ud83d",
    "\ude00",
    "x".repeat(5000),
  ];
  for (const charset of [undefined, "latin1"] as const) {
    const profile = new Profile({ also: ATTRIBUTE_SENSITIVE, charset });
    const isLeft = (text: string) => {
      const literal = profile.quote(text), put = () => Out.putString(0, text, profile, false);
      return callsOf(profile, "quote", () => assertEquals(blocksOf(put), [literal])).length > 0;
    };
    const outside = simple.filter((text) => charset && text > "ÿ");
    assertEquals([...simple, ...others].filter(isLeft), [...outside, ...others]);
  }
});

Deno.test("whatever is put near the end of a block arrives whole, in blocks that are nearly full", () => {
  const profile = new Profile({}), wide = "日".repeat(20), packed = Out.pack(wide);
  const puts: [string, (at: number) => number][] = [
    [`"${wide}"`, (at) => Out.putString(at, wide, profile, false)],
    [wide, (at) => Out.putVerbatim(at, wide)],
    [wide, (at) => Out.putPacked(at, packed)],
    ["x".repeat(60), (at) => Out.putAscii(at, "x".repeat(60))],
  ];
  for (const [text, put] of puts) {
    const size = bytesOf(text).length;
    for (const [room, count] of [[size, 1], [size - 1, 2]] as const) {
      let padding = 0;
      const blocks = blocksOf(() => {
        while (padding < 65_536 - room) padding = Out.putByte(padding, 0x20);
        return put(padding);
      });
      assertEquals([blocks.length, blocks.join("").trimStart()], [count, text]);
    }
  }
});

Deno.test("a text of any length, or with a lone surrogate, is put as it is", () => {
  for (const text of ["x", "é".repeat(200), "€".repeat(22_000), "1".repeat(70_000), "\ud83d"]) {
    Out.reset();
    assertEquals(Out.finish(Out.putVerbatim(Out.putByte(0, 0x20), text)), " " + text);
    if (text.isWellFormed()) assertEquals(blocksOf(() => Out.putVerbatim(0, text)).join(""), text);
  }
});

Deno.test("a text is packed unless it is long or has a lone surrogate, and is written either way", () => {
  const texts = ["", "é".repeat(256), "é".repeat(257), "a\ud83d"], packs = texts.map(Out.pack);
  assertEquals(packs.map(({ words }) => words?.length), [0, 64, undefined, undefined]);
  Out.reset();
  assertEquals(Out.finish(packs.reduce(Out.putPacked, 0)), texts.join(""));
});

Deno.test("bytes have the limit of the longest string", LONG, () => {
  const value = Array(513).fill("x".repeat(2 ** 20));
  assertEquals(failure(() => encodeJson(value, { backend: "pure" }), "too long"), ["size", ""]);
});
