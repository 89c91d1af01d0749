import { assertEquals } from "@std/assert";
import { JsonXS } from "../../../mod.ts";

Deno.test("values that were read ahead follow a change of the text or the options", () => {
  const coder = new JsonXS();
  coder.incrFeed("[1][2][9007199254740993][4][5][6,]");
  assertEquals([coder.incrParse(), coder.incrParse()], [[1], [2]]);
  assertEquals(coder.bigIntegers("string").incrParse(), ["9007199254740993"]);
  coder.incrText = coder.incrText.replace("4", "7");
  assertEquals([coder.incrParseAll(), coder.incrText], [[[7], [5]], "[6,]"]);
});
