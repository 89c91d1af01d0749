import { assertEquals } from "@std/assert";
import { decode, dump, encode } from "./support/backends.ts";
import { needs } from "./support/scope.ts";

for (const [name, write] of [["coder", encode], ["dump", dump]] as const) {
  Deno.test(
    `the ${name} vectors match Perl's output byte for byte on both backends`,
    needs("read"),
    () => {
      const file = new URL(`vectors/${name}.jsonl`, import.meta.url);
      const lines = Deno.readTextFileSync(file).trim().split("\n");
      assertEquals(lines.length, 300);
      for (const line of lines) {
        const { input, options, output } = JSON.parse(line);
        if (options.skipKeysQr) options.skipKeysQr = new RegExp(options.skipKeysQr);
        assertEquals(write(decode(input), options), output, line);
      }
    },
  );
}
