import { assertEquals, assertThrows } from "@std/assert";
import { JsonXS } from "../../../mod.ts";
import { engineResults } from "../../support/engine.ts";
import { readChunks } from "../../support/inputs.ts";

Deno.test("values that were read ahead follow a change of the text or the options", () => {
  const coder = new JsonXS();
  coder.incrFeed("[1][2][9007199254740993][4][5][6,]");
  assertEquals([coder.incrParse(), coder.incrParse()], [[1], [2]]);
  assertEquals(coder.bigIntegers("string").incrParse(), ["9007199254740993"]);
  coder.incrText = coder.incrText.replace("4", "7");
  assertEquals([coder.incrParseAll(), coder.incrText], [[[7], [5]], "[6,]"]);
});

/** What the engine has parsed, while a stream reads these chunks. */
const runsIn = (chunks: string[], options = {}) =>
  engineResults("parse", () => readChunks(chunks, options));

Deno.test("small values go to the engine in runs, and a run does not take the whole input", () => {
  const lengths = runsIn([`["${"x".repeat(200)}"]`.repeat(1000)]).map((run) => (run as []).length);
  assertEquals([lengths.length < 100, Math.max(...lengths) < 500], [true, true]);
});

Deno.test("a value that may be too large is left out of a run, and none is under no limit", () => {
  const text = '[0][1]["éé"][3]',
    lengths = (maxSize: number) =>
      runsIn([text], { maxSize }).map((run) => (run as unknown[]).length);
  assertEquals([lengths(0), lengths(18), lengths(17)], [[1, 3], [1, 3], [1, 1, 1, 1]]);
  assertEquals(readChunks([text], { maxSize: 7 }).error?.code, "size");
});

Deno.test("no run begins inside a comment or a value that an earlier chunk has opened", () => {
  assertEquals(readChunks(["[1]/*", "[2]*/[", "[3]]"], { relaxed: true }).values, [[1], [[3]]]);
});

Deno.test("a value that was read ahead is refused if a limit has been lowered since", () => {
  const coder = new JsonXS();
  coder.incrFeed("[1][2][[3]]");
  assertEquals([coder.incrParse(), coder.incrParse()], [[1], [2]]);
  assertThrows(() => coder.maxDepth(1).incrParse(), SyntaxError, "at most 1 levels");
});
