/** Coders share their presets, but never their changes. */

import { assertEquals, assertThrows } from "@std/assert";
import { presetAfter, presetFor } from "../../lib/coder/presets.ts";
import { fromJson, JsonXS, toJson } from "../../mod.ts";
import type { Loose } from "../support/model.ts";
import { outcome } from "../support/outcome.ts";
import { Random } from "../support/random.ts";
import { scaled } from "../support/scope.ts";

const CHOICES: Record<string, unknown[]> = {
  ascii: [true, 0, undefined],
  canonical: [1, false],
  max_depth: [1, 2, undefined],
  relaxed: [true, false],
  smallIntegers: ["bigint", undefined],
  skipKeys: ["a", ["b"], undefined],
  space: [1, "\t", null],
};

Deno.test("a change to one coder changes no other, in any order of calls", () => {
  const random = new Random(1), value = { b: ["é"], a: 1 }, text = "[[1],]";
  const fresh = () => ({ coder: new JsonXS(), options: {} as Loose });
  const all = [fresh(), fresh(), fresh()];
  for (let i = 0; i < scaled(20_000); i++) {
    if (random.below(4) === 0) all[random.below(all.length)] = fresh();
    const changed = random.pick(all), name = random.pick(Object.keys(CHOICES));
    changed.options[name] = random.pick(CHOICES[name]!);
    changed.coder.property(name as never, changed.options[name] as never);
    for (const { coder, options } of all) {
      assertEquals(outcome(() => coder.encode(value)), outcome(() => toJson(value, options)));
      assertEquals(outcome(() => coder.decode(text)), outcome(() => fromJson(text, options)));
    }
  }
});

Deno.test("a list counts by what it holds at the call, and a refused change is refused again", () => {
  const keys = ["a"], write = () => new JsonXS().skipKeys(keys).utf8(0).encode({ a: 1, b: 2 });
  assertEquals([write(), (keys[0] = "b", write())], ['{"b":2}', '{"a":1}']);
  for (let i = 0; i < 2; i++) assertThrows(() => new JsonXS().pretty().space(2), TypeError);
});

Deno.test("equal chains share an encoder and a grammar, until many others have been made", () => {
  const chain = () => presetAfter(presetAfter(presetFor(undefined), "utf8", true), "ascii", 1);
  // The cache may start again in the middle of the first chain.
  const [, first, second] = [chain(), chain(), chain()];
  assertEquals([first.encoder === second.encoder, first.grammar === second.grammar], [true, true]);
  for (let size = 0; size < 5000; size++) new JsonXS().maxSize(size);
  assertEquals(chain() === first, false);
});
