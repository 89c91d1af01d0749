import { assertEquals } from "@std/assert";
import { run } from "../../lib/cli/run.ts";
import { bytesOf, cut } from "../support/inputs.ts";

/** What the command writes to standard error when it reads `text` in chunks of `size` bytes. */
function report(format: string, text: string, size: number): string {
  const bytes = bytesOf(text), chunks = cut(bytes, size);
  let stderr = "";
  run(["-f", format, "-t", "none"], {
    open: () => ({
      size: bytes.length,
      read: () => chunks.shift() ?? new Uint8Array(),
      close() {},
    }),
    writeOutput() {},
    writeError: (message) => void (stderr += message),
    showsProgress: false,
    now: () => 0,
  });
  return stderr;
}

Deno.test("a skipped BOM moves neither the column nor the caret", () => {
  for (const format of ["jsonl", "concatenated"]) {
    for (const [before, line] of [["", 1], ["\ufeff[1]\n", 2]] as const) {
      for (let size = 1; size <= 14; size++) {
        const [head, ...excerpt] = report(format, `${before}\ufeff[x]\n`, size).split("\n");
        assertEquals(/:(\d+:\d+): /.exec(head!)?.[1], `${line}:2`);
        assertEquals(excerpt, ["[x]", " ^", ""]);
      }
    }
  }
});
