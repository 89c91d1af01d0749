import { assertEquals } from "@std/assert";
import { Progress } from "../../lib/cli/progress.ts";
import { cli } from "../support/cli.ts";

Deno.test("long work shows progress on a terminal, and erases it", () => {
  const input = "1234\n".repeat(10);
  assertEquals(cli("-f jsonl", input, true).stderr, "\r\x1b[K0.0 MB read (100%)\r\x1b[K");
  assertEquals(cli("-f jsonl", input, false).stderr, "");
  assertEquals(cli("-f jsonl", "1\n", true).stderr, "");
});

Deno.test("progress is shown after a second, and then at most four times a second", () => {
  // The mock takes 100 ms over each five bytes, so these are shown at 1.0, 1.3, 1.6 and 1.9 s.
  const { stderr } = cli("-f jsonl", "1234\n".repeat(20), true);
  assertEquals(stderr.match(/\d+%/g), ["50%", "65%", "80%", "95%"]);
});

Deno.test("a line of progress is erased only once", () => {
  let time = 0, stderr = "";
  const writeError = (text: string) => stderr += text;
  const progress = new Progress({ showsProgress: true, now: () => time, writeError } as never, 4);
  time = 5000;
  progress.add(2);
  progress.clear();
  progress.clear();
  assertEquals(stderr, "\r\x1b[K0.0 MB read (50%)\r\x1b[K");
});
