import { assertEquals } from "@std/assert";
import {
  hasRightKeys,
  isFlatAndNarrow,
  isNestingBomb,
} from "../../../lib/decode/fast/estimates.ts";
import { HASHED_KEYS } from "../../../lib/values/engine_objects.ts";

/** A flat object in each usual layout. Its last member has `lastKey`, after `count` others. */
function dictionaries(count: number, keyOf: (i: number) => string, lastKey: string): string[] {
  const values = ['a "b"\n', -1.5, null, "", "[c], d"];
  const members = Array.from({ length: count }, (_, i) => [keyOf(i), values[i % values.length]]);
  const texts = [...members, [lastKey, 0]].map((pair) => pair.map((each) => JSON.stringify(each)));
  return [[",", ":"], [",\n  ", ": "], [" , ", " : "]]
    .map(([comma, colon]) => `{${texts.map((pair) => pair.join(colon)).join(comma)}}`);
}

Deno.test("a dictionary is trusted if V8 hashes its names, or if no key has an escape", () => {
  const keys = {
    names: (i: number) => `name${i}`,
    escapedNames: (i: number) => `"${i}\\`,
    integers: (i: number) => `${i}`,
  };
  for (const [kind, keyOf] of Object.entries(keys)) {
    for (const count of [HASHED_KEYS - 1, HASHED_KEYS, 300]) {
      for (const lastKey of ["z", "\n"]) {
        const isTrusted = count >= HASHED_KEYS && (kind !== "integers" || lastKey === "z");
        const answers = dictionaries(count, keyOf, lastKey).map(hasRightKeys);
        assertEquals(answers, Array(3).fill(isTrusted), `${count} ${kind}, then ${lastKey}`);
      }
    }
  }
  // An inner object has too few names of its own.
  const [outer] = dictionaries(300, keys.names, "inner");
  assertEquals(hasRightKeys(outer!.replace(/0}$/, '{"\\n":0}}')), false);
});

Deno.test("a long text needs no survey, unless it has many brackets or a wide number", () => {
  const textWith = (value: string) => `{"a":"${"x".repeat(8192)}","b":${value}}`;
  const narrow = ["1", "[[1]]", "123456789012345", "1e99", "-1E99"];
  const others = ["[[[[1]]]]", "9007199254740993", "1e999", "[1E+999]", "1e0999 ", "1e999 "];
  assertEquals(narrow.filter((value) => !isFlatAndNarrow(textWith(value), 9)), []);
  assertEquals(others.filter((value) => isFlatAndNarrow(textWith(value), 9)), []);
  assertEquals([2, 3].map((depth) => isFlatAndNarrow(textWith("[[1]]"), depth)), [false, true]);
});

Deno.test("a long text is a nesting bomb only if its brackets outside strings go too deep", () => {
  const many = "[".repeat(3_200_000), shallow = `[${'{"a":[]},'.repeat(600_000)}`;
  const texts = [many, `["${many}"]`, `["${many}`, `${shallow}[[]]]`, `${shallow}[{"a":[]}]]`];
  assertEquals(texts.map((text) => isNestingBomb(text, 3)), [true, false, false, false, true]);
});
