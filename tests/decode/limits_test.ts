import { assertEquals } from "@std/assert";
import { decode, refusal } from "../support/backends.ts";
import { bytesOf, ENCODINGS, parseChunks } from "../support/inputs.ts";

Deno.test("maxSize counts UTF-8 bytes in every encoding", () => {
  for (const encoding of ENCODINGS) {
    assertEquals(decode(bytesOf('"€€"', encoding), { maxSize: 8 }), "€€");
    assertEquals(refusal(bytesOf('"€€"', encoding), { maxSize: 7 }), ["size", 0]);
  }
});

Deno.test("a million-digit integer, a text over maxSize and an endless value are refused", () => {
  assertEquals(refusal(`[${"9".repeat(1e6)}]`), ["number", 1]);
  assertEquals(refusal(new Uint8Array(1e6).fill(0x5b), { maxSize: 1000 }), ["size", 0]);
  for (const start of ['"', "[", "1", "[/*"]) {
    const chunks = [start, ...Array(100).fill("1".repeat(1000))];
    assertEquals(parseChunks(chunks, { maxSize: 5000, relaxed: true }).error?.code, "size");
  }
});
