import { assertEquals } from "@std/assert";
import type { JsonDecodeStreamOptions, JsonInput } from "../../../mod.ts";
import { BACKENDS } from "../../support/backends.ts";
import { everyCut } from "../../support/cuts.ts";
import { bytesOf, cut, readChunks } from "../../support/inputs.ts";

/** The values, and the line, column and text of each bad line. */
function readLines(chunks: JsonInput[], options?: JsonDecodeStreamOptions) {
  const bad: [number, number, string][] = [];
  const { values, error } = readChunks(chunks, {
    ...options,
    format: "lines",
    onError: ({ line, column }, text) => void bad.push([line, column, text]),
  });
  assertEquals(error, undefined);
  return { values, bad };
}

Deno.test("a BOM before a line takes bytes, but no column", () => {
  for (const [before, line] of [["", 1], ["1\n", 2], ["\ufeff1\r\n\ufeff\n", 3]] as const) {
    const text = `${before}\ufeff[x]`;
    for (const chunks of everyCut(text)) {
      const { error } = readChunks(chunks, { format: "lines" });
      assertEquals([error?.line, error?.column], [line, 2]);
    }
    for (const input of [text, bytesOf(text)]) {
      assertEquals(readChunks([input], { format: "lines" }).error?.offset, input.length - 2);
    }
  }
});

Deno.test("onError gets the same column and text for a line after a BOM, wherever it is", () => {
  const lines = [["[x]", 2], ["[1,", 4], ['["\ufeff" x]', 6], ['"far too long"', 1]] as const;
  for (const [text, column] of lines) {
    const bad = [1, 2, 4].map((line): [number, number, string] => [line, column, text]);
    for (const chunks of everyCut(`\ufeff${text}\n\ufeff${text}\r\n\ufeff1\n\ufeff${text}`)) {
      for (const backend of BACKENDS) {
        assertEquals(readLines(chunks, { backend, maxSize: 9 }), { values: [1], bad });
      }
    }
  }
});

Deno.test("onError gets the start of a long line without its BOM", () => {
  const long = JSON.stringify("a".repeat(5000));
  for (const size of [1, 100, 10_000]) {
    const { bad } = readLines(cut(`1\n\ufeff${long}\n`, size), { maxSize: 10 });
    assertEquals(bad, [[2, 1, long.slice(0, 4096)]]);
  }
});

Deno.test("a line's BOM and carriage return do not count towards maxSize", () => {
  for (const chunks of everyCut("\ufeff[1,2]\r\n\ufeff[3,4]\r\n\ufeff[5,67]\r\n")) {
    assertEquals(readLines(chunks, { maxSize: 5 }), {
      values: [[1, 2], [3, 4]],
      bad: [[3, 1, "[5,67]"]],
    });
  }
});
