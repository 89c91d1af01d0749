import { assertEquals } from "@std/assert";
import { suggestion } from "../../lib/errors/nearest.ts";

const nearest = (typed: string, ...names: string[]) => /"(.*)"/.exec(suggestion(typed, names))?.[1];

Deno.test("one letter in four may be added, dropped, changed or swapped", () => {
  const near = ["canonicall", "canonicl", "kanonikal", "acnonicla", "CANON_ICAL"];
  const far = ["kanonikel", "acnnoicla", "canon", ""];
  assertEquals([...near, ...far].filter((typed) => nearest(typed, "canonical")), near);
  assertEquals([nearest("ab", "ax"), nearest("ab", "xy")], ["ax", undefined]);
});

Deno.test("the nearest name is suggested, the first of equals, and a synonym before any", () => {
  assertEquals(nearest("abcdefgh", "abcdefxy", "abcdefgx", "abcdefgy"), "abcdefgx");
  assertEquals(nearest("ndjson", "ndjsom", "lines"), "lines");
});
