import { assertEquals } from "@std/assert";
import { type Settings, settingsWith } from "../../../lib/options/coder.ts";
import { Scanner } from "../../../lib/stream/read/scanner.ts";
import { Window } from "../../../lib/stream/read/window.ts";
import { fromJson } from "../../../mod.ts";
import * as any from "../../support/arbitraries.ts";
import { holds } from "../../support/arbitraries.ts";
import { ACCEPTED, REFUSED } from "../../support/cases.ts";
import { fc } from "../../support/fast_check.ts";
import { bytesOf, ENCODINGS, LENIENT, parseChunks, readChunks } from "../../support/inputs.ts";
import type { Loose } from "../../support/model.ts";
import { checkCuts, mutant } from "../../support/mutation.ts";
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

/** The token that the scanner finds at the start of `text`, or `undefined` if it waits for more. */
function tokenIn(text: string, options: Partial<Settings>, asKey: boolean, step: number) {
  const scanner = new Scanner(), window = new Window(), settings = settingsWith(options);
  window.text = text[0]!;
  scanner.begin(window, settings, asKey);
  while (!scanner.scan(window, settings, 3)) {
    if (window.text === text) return undefined;
    window.text = text.slice(0, window.text.length + step);
  }
  return text.slice(0, window.index);
}

Deno.test("the scanner stops at a token's end or its first fault, and waits only if it must", () => {
  // A bar marks the place where it stops.
  const cases: [Partial<Settings>, asKey: boolean, string[]][] = [
    [{}, false, [
      "true|",
      "tr|x",
      "NaN|",
      "inf",
      "inf| ",
      "nan|x",
      "data:|",
      "-Infinity|",
      "-|-",
      "1|N",
      "1|-2",
      "1e-2|+",
      "1",
    ]],
    [{}, false, [
      '"\n|',
      '["a\n|]',
      "[[[[|]]]]",
      "[[[1]]]|",
      "[[[],[[|1]]]]",
      "[#]|",
      "[/]|",
      "@|a",
    ]],
    [{}, true, ["a|b", "[|]", "1|2"]],
    [{ allowBarekey: true }, true, ["a1$|:", "-|a", "true"]],
    [{ relaxed: true }, false, [
      "[#]\n]|",
      "[//]\n]|",
      "[/*]**/]|",
      "[/**/]|",
      "[/]|",
      "[/*/]",
      "[']|",
    ]],
    [{ json5: true }, false, [
      "+0x1F|,",
      "1\\u0041|,",
      "1é|\u00a0",
      "1|\x7f",
      "true|a",
      "[#]|",
      "@|a",
    ]],
    [{ json5: true }, false, ['["a\n|"]', '"a\\\n"|', '"a\\\r\n"|', '"a\\b\n|"']],
    [{ json5: true }, true, ["true1|:", "\\u0041|:", "é|\ufeff", "@|a"]],
  ];
  for (const [options, asKey, texts] of cases) {
    for (const marked of texts) {
      const token = marked.includes("|") ? marked.split("|")[0] : undefined,
        text = marked.replace("|", "");
      assertEquals(
        [1, 99].map((step) => tokenIn(text, options, asKey, step)),
        [token, token],
        marked,
      );
    }
  }
});
