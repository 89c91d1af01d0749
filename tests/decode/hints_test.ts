import { assertEquals } from "@std/assert";
import { hintFor, HINTS, UNFINISHED } from "../../lib/decode/hints.ts";
import { DEFAULTS } from "../../lib/options/coder.ts";

Deno.test("a hint is for what stands at the fault, and not for anything after it", () => {
  assertEquals(HINTS.filter(([, pattern]) => !pattern.source.startsWith("^")), []);
});

Deno.test("a hint is given where the text stops after its first character, or has its other form", () => {
  const hinted = (ahead: string, at: Parameters<typeof hintFor>[1], changes = {}) =>
    hintFor(ahead, at, { ...DEFAULTS, ...changes }) !== undefined;
  const given = [
    hinted("/", "value"),
    hinted("(", "value"),
    hinted("Inf", "value"),
    hinted("/1", "afterNumber"),
  ];
  assertEquals(given, [true, true, true, true]);
  assertEquals([hinted("(", "end"), hinted("(", "end", { allowTags: true })], [false, true]);
});

Deno.test("a fault waits only while more text could change its word or its hint", () => {
  const open = ["a", "x".repeat(20), "<", "<think", ")]", "/", "("];
  const finished = ["a ", " a", "x".repeat(21), "<think>", "//", "@"];
  assertEquals([...open, ...finished].filter((text) => UNFINISHED.test(text)), open);
});
