import { assertEquals } from "@std/assert";
import { containerEnd, runEnd, SMALL_CONTAINER } from "../../../lib/decode/fast/extent.ts";

Deno.test("the pattern takes a small container whole, and nothing that a scanner must see", () => {
  const isTaken = (text: string) => {
    SMALL_CONTAINER.lastIndex = 0;
    return SMALL_CONTAINER.exec(`${text} [1]`)?.[0] === text;
  };
  const small = ["[]", ' \t\r\n{"":-1.5, "long ]/#\' key" : [{"a":null}], "b":"é"}'];
  const others = ['["\\""]', '["\n"]', "[1/**/]", "[1#\n]", "['a']", "[[[[]]]]", "1 []"];
  assertEquals([small.filter(isTaken), others.filter(isTaken)], [small, []]);
});

Deno.test("a run ends after its last whole member, wherever the text is cut", () => {
  const members = ['"a,]\\""', "12", '{"b":[1,"}"]}', "[[[[2,3]]]]", "null"];
  const text = `${members}], 4`;
  const ends = members.map((_, i) => members.slice(0, i + 1).join().length);
  for (let length = 0; length <= text.length; length++) {
    assertEquals(runEnd(text.slice(0, length)), ends.findLast((end) => end < length) ?? 0);
  }
});

Deno.test("the search for a container's end gives up past the depth that the engine is given", () => {
  const endAt = (levels: number) =>
    containerEnd(`${"[".repeat(levels)}"\\n"${"]".repeat(levels)}`, 0);
  assertEquals([endAt(512), endAt(513), containerEnd("[[1]", 0)], [1028, -1, -1]);
});
