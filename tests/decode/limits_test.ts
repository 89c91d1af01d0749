import { assertEquals } from "@std/assert";
import { refusal } from "../support/backends.ts";
import { parseChunks } from "../support/inputs.ts";

Deno.test("a million-digit integer, a text over maxSize and an endless value are refused", () => {
  assertEquals(refusal(`[${"9".repeat(1e6)}]`), ["number", 1]);
  assertEquals(refusal(new Uint8Array(1e6).fill(0x5b), { maxSize: 1000 }), ["size", 0]);
  for (const start of ['"', "[", "1", "[/*"]) {
    const chunks = [start, ...Array(100).fill("1".repeat(1000))];
    assertEquals(parseChunks(chunks, { maxSize: 5000, relaxed: true }).error?.code, "size");
  }
});
