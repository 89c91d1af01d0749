import { assertEquals } from "@std/assert";
import * as any from "../support/arbitraries.ts";
import { holds } from "../support/arbitraries.ts";
import { encode } from "../support/backends.ts";
import { common } from "../support/built_ins.ts";
import { fc } from "../support/npm.ts";

Deno.test("layout options change only the space between tokens", () => {
  const value = [3e25, "1+1", { "a: b": "x, y" }];
  assertEquals(
    encode(value, { spaceAfter: 1, spaceBefore: 1 }),
    '[3e+25, "1+1", {"a: b" : "x, y"}]',
  );
  assertEquals(
    encode(value, { indent: 1, indentLength: 0 }),
    '[\n3e+25,\n"1+1",\n{\n"a: b":"x, y"\n}\n]\n',
  );
});

Deno.test("space gives JSON.stringify's layout", async () => {
  const space = fc.oneof(fc.nat(10), fc.constantFrom("", "\t", " \r\n", " ".repeat(12)));
  await holds(
    fc.property(any.trees(fc.oneof(common, fc.constant(undefined))), space, (value, space) => {
      assertEquals(encode([value], { space }), JSON.stringify([value], null, space));
    }),
  );
  assertEquals(
    encode([{ 9: [1n << 64n, { b: 0, a: new Set([[-0]]) }], 10: 0 }], {
      space: 1,
      canonical: true,
      allowTags: true,
    }),
    '[\n {\n  "10": 0,\n  "9": [\n   18446744073709551616,\n   {\n    "a": ("Set")[[\n     -0\n    ]],\n    "b": 0\n   }\n  ]\n }\n]',
  );
});
