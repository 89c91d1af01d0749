import { assertEquals, assertThrows } from "@std/assert";
import { JsonDecodeError, JsonXS } from "../../../mod.ts";
import { bytesOf, rawBytes, readChunks } from "../../support/inputs.ts";

/** The code, offset, line and column of the coder's next error. */
function nextFault(coder: JsonXS) {
  const { code, offset, line, column } = assertThrows(() => coder.incrParse(), JsonDecodeError);
  return [code, offset, line, column];
}

Deno.test("a bad byte that has been skipped takes one column", () => {
  const coder = new JsonXS();
  assertEquals(coder.incrParse(rawBytes("[1] \xff \xff [x]")), [1]);
  assertEquals(nextFault(coder), ["encoding", 4, 1, 5]);
  coder.incrSkip();
  assertEquals(nextFault(coder), ["encoding", 6, 1, 7]);
  coder.incrSkip();
  assertEquals(nextFault(coder), ["syntax", 9, 1, 10]);
});

Deno.test("a skipped BOM takes no column after incrText has been read or replaced", () => {
  const coder = new JsonXS();
  assertEquals(coder.incrParse("[1]\n\ufeff[x]"), [1]);
  assertEquals(coder.incrText, "\n\ufeff[x]");
  assertEquals(nextFault(coder), ["syntax", 6, 2, 2]);
  coder.incrText = "[y]";
  assertEquals(nextFault(coder), ["syntax", 6, 2, 2]);
});

Deno.test("bytes that stop inside a character are cut off only if no string follows them", () => {
  const start = bytesOf('["é').subarray(0, -1),
    codeOf = (...chunks: (string | Uint8Array)[]) =>
      (readChunks(chunks, {}).error as { code: string }).code;
  assertEquals([codeOf(start), codeOf(start, '"]')], ["truncated", "encoding"]);
});
