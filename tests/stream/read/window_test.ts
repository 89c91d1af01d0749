import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { Window } from "../../../lib/stream/read/window.ts";
import { JsonDecodeError, JsonXS } from "../../../mod.ts";
import { lengthGivenTo } from "../../support/engine.ts";
import { bytesOf, cut, rawBytes, readChunks } from "../../support/inputs.ts";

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

Deno.test("a window's progress follows the input, and its head is the start of the token in hand", () => {
  const window = new Window(), seen: unknown[] = [];
  for (const chunk of ["ab", "cd", "ef"]) window.inbox.feed(chunk);
  while (window.refill(0)) {
    if (seen.length === 0) window.start = 1;
    window.index = 1;
    seen.push([window.head(3), window.progress]);
    window.index = 2;
  }
  assertEquals(seen, [["", 1], ["bc", 2], ["bcd", 2]]);
});

Deno.test("a window is extended by each chunk that waits, and then by none", () => {
  const window = new Window();
  for (const chunk of ["a", "b"]) window.inbox.feed(chunk);
  assertEquals([window.extend(), window.extend(), window.extend(), window.text], [
    true,
    true,
    false,
    "ab",
  ]);
  const chunks = ["[1,x", "y", "z "];
  assertStringIncludes(
    readChunks(chunks, { format: "array" }).error!.message as string,
    'found "xyz"',
  );
});

Deno.test("text that has come as UTF-8 is not measured again, and strings are measured once", () => {
  const text = `"${"é".repeat(5000)}" `.repeat(4);
  const measured = (input: string | Uint8Array) =>
    lengthGivenTo(TextEncoder.prototype, "encodeInto", () => readChunks(cut(input, 3000), {}));
  const bytes = bytesOf(text);
  assert(measured(bytes) < text.length / 5);
  assert(measured(text) <= text.length);
});

Deno.test("an offset counts bytes after a value that has spanned chunks, or after replaced text", () => {
  const chunks = cut(bytesOf(`"${"é".repeat(40)}" 1 [x]`), 30);
  assertEquals(readChunks(chunks, {}).error?.offset, 86);
  const coder = new JsonXS();
  coder.incrFeed("\ufeff[1");
  coder.incrFeed("\ufeff2,x]");
  assertEquals(coder.incrText, "[1\ufeff2,x]");
  coder.incrText = coder.incrText.slice(5);
  assertEquals(nextFault(coder), ["syntax", 6, 1, 6]);
});

Deno.test("skipping a fault leaves the text between it and a later bad byte", () => {
  const coder = new JsonXS();
  coder.incrFeed(rawBytes("@ [1] \xff"));
  assertEquals([coder.incrText, nextFault(coder)], ["@ [1] ", ["syntax", 0, 1, 1]]);
  coder.incrSkip();
  assertEquals([coder.incrParse(), nextFault(coder)], [[1], ["encoding", 6, 1, 7]]);
});

Deno.test("incrText leaves out only the first BOM, and reading it moves nothing", () => {
  const coder = new JsonXS();
  coder.incrFeed("\ufeff[1]");
  assertEquals(coder.incrText, "[1]");
  coder.incrFeed("\ufeff[2]");
  assertEquals([coder.incrText, coder.incrParseAll()], ["[1]\ufeff[2]", [[1], [2]]]);
});

Deno.test("a BOM takes a column if it begins a later chunk, inside a value", () => {
  const { error } = readChunks(["[1,", '"a', '\ufeff",x]'], { format: "array" });
  assertEquals([error?.offset, error?.column], [8, 9]);
});
