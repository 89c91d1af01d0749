import { assertEquals, assertStringIncludes } from "@std/assert";
import { BigFloat, fromJson } from "../../mod.ts";
import * as any from "../support/arbitraries.ts";
import { holds } from "../support/arbitraries.ts";
import { decode, refusal } from "../support/backends.ts";
import { fc } from "../support/fast_check.ts";
import { readChunks } from "../support/inputs.ts";
import { checkCuts, checkJson5 } from "../support/mutation.ts";
import { JSON5 } from "../support/npm.ts";
import { LONG } from "../support/scope.ts";

Deno.test("json5 agrees with npm's json5, whole and in chunks", async () => {
  const tokens = fc.constantFrom(
    ..."[]{}:,'\"\\ \n\r\t\v\u00a0\u2028-+.019eExabé$_/*\u0301",
    ...["true", "null", "NaN", "Infinity", "0x", "\\u0061", "//", "/*", "*/", "'a'", "{a:", "1}"],
  );
  await holds(
    fc.property(fc.array(tokens, { maxLength: 7 }).map((all) => all.join("")), (text) => {
      checkJson5(text);
      checkCuts(text, { json5: true }, [1]);
    }),
    15_000,
  );
  await holds(
    fc.property(any.trees(fc.oneof(any.scalar, fc.double())), fc.nat(2), (value, space) => {
      checkJson5(JSON5.stringify(value, null, space));
      checkCuts(JSON5.stringify(value, null, space), { json5: true }, [1, 3]);
    }),
  );
  assertEquals(decode("[+.50,5.e1,-0x0,+9007199254740993]", { json5: true, allowBignum: true }), [
    new BigFloat("0.50"),
    new BigFloat("5.0e1"),
    -0,
    9007199254740993n,
  ]);
  assertEquals(refusal("0x" + "f".repeat(10_001), { json5: true }), ["number", 0]);
});

Deno.test("json5 reads a bare key with millions of escapes", LONG, () => {
  assertEquals(fromJson(`{${"ж\\u0061".repeat(3e6)}:1}`, { json5: true }), {
    ["жa".repeat(3e6)]: 1,
  });
});

Deno.test("a syntax error names json5 in streams too", () => {
  for (const format of ["lines", "concatenated", "array"] as const) {
    assertStringIncludes(readChunks(["[NaN]"], { format }).error!.message as string, "json5");
  }
});

Deno.test("json5's rarer tokens are read as its specification says", () => {
  const json5 = { json5: true };
  assertEquals(decode("[\v1e10\f,1e5,'a\\\rb\\\r\nc'] // d\u2028", json5), [1e10, 1e5, "abc"]);
  assertEquals(decode("[.5,5.]", { ...json5, allowBignum: true }), [
    new BigFloat("0.5"),
    new BigFloat("5.0"),
  ]);
  const bad = {
    "'\\1'": 2,
    "'a\nb'": 2,
    "'a\rb'": 2,
    "{a\\u0020:1}": 1,
    "1eI": 2,
    "[1 // \u2028x\n]": 7,
  };
  for (const [text, offset] of Object.entries(bad)) {
    assertEquals(refusal(text, json5), ["syntax", offset]);
  }
  assertEquals(refusal("'\\", json5), ["truncated", 2]);
});
