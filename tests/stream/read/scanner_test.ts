import { assertEquals } from "@std/assert";
import { fromJson } from "../../../mod.ts";
import * as any from "../../support/arbitraries.ts";
import { holds } from "../../support/arbitraries.ts";
import { ACCEPTED, REFUSED } from "../../support/cases.ts";
import { bytesOf, ENCODINGS, LENIENT, parseChunks, readChunks } from "../../support/inputs.ts";
import type { Loose } from "../../support/model.ts";
import { checkCuts, mutant } from "../../support/mutation.ts";
import { fc } from "../../support/npm.ts";
import { outcome } from "../../support/outcome.ts";

Deno.test("every cut of every test case, in every encoding, gives what the whole does", () => {
  const cases = [
    ...ACCEPTED.map(([text, , options]) => [text, options] as const),
    ...REFUSED.map(([text, , , , options]) => [text, options] as const),
  ];
  for (const [text, own] of cases.filter(([text]) => text.length < 100)) {
    for (const input of [text, ...ENCODINGS.map((encoding) => bytesOf(text, encoding))]) {
      for (const options of [own, LENIENT]) {
        const whole = parseChunks([input], options);
        for (let i = 1; i < input.length; i++) {
          assertEquals(parseChunks([input.slice(0, i), input.slice(i)], options), whole, text);
        }
      }
    }
  }
});

Deno.test("any cuts of any input, under any lenient options, give what the whole does", async () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });
  await holds(fc.property(fc.nat(), any.leniencies, sizes, (seed, options, sizes) => {
    checkCuts(mutant(seed).input, options, sizes);
  }));
});

Deno.test("a stream that stops at any point fails as fromJson does", () => {
  const text = `[/**/ {a: 'b\\u00e9', "c": [-1.5e3, true]} /* * **/, // d\n] /** e **/ # f`;
  const options = { relaxed: true, allowBarekey: true, allowSinglequote: true };
  for (let length = 1; length <= text.length; length++) {
    const start = text.slice(0, length), { error } = outcome(() => fromJson(start, options));
    for (const format of ["concatenated", "array", "partial"] as const) {
      const streamed = readChunks([...start], { format, ...options }).error;
      assertEquals((streamed as Loose)?.code, (error as Loose)?.code, `${format}: ${start}`);
    }
  }
});
