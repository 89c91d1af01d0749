import { assertEquals } from "@std/assert";
import { Draft } from "../../../lib/stream/read/draft.ts";

Deno.test("a copy costs 16 for each open container, and more for each member of a larger one", () => {
  const costOf = (isArray: boolean, count: number) => {
    const draft = new Draft();
    draft.open("", isArray);
    for (let i = 0; i < count; i++) draft.add(isArray ? i : `k${i}`, 0);
    return (draft.copyCost - 16) / count;
  };
  const counts = [16, 17, 2048, 2049];
  assertEquals(counts.map((count) => costOf(true, count)), [1, 1, 1, 16]);
  assertEquals(counts.map((count) => costOf(false, count)), [4, 64, 64, 1024]);
});
