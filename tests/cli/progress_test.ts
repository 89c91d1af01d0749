import { assertEquals } from "@std/assert";
import { cli } from "../support/cli.ts";

Deno.test("long work shows progress on a terminal, and erases it", () => {
  const input = "1234\n".repeat(10);
  assertEquals(cli("-f jsonl", input, true).stderr, "\r\x1b[K0.0 MB read (100%)\r\x1b[K");
  assertEquals(cli("-f jsonl", input, false).stderr, "");
  assertEquals(cli("-f jsonl", "1\n", true).stderr, "");
});
