import { assertEquals } from "@std/assert";
import {
  assignScriptTag,
  builtinTypes,
  inlineJson,
  jsonAttribute,
  jsonScriptTag,
} from "../../dump.ts";
import * as any from "../support/arbitraries.ts";
import { holds } from "../support/arbitraries.ts";
import { dump, onBoth } from "../support/backends.ts";
import { fc } from "../support/fast_check.ts";
import { outcome } from "../support/outcome.ts";

const anything = fc.oneof(any.trees(any.anyLeaf), any.living);

const maxDepth = fc.constantFrom(512, 512, 2);

Deno.test("the backends write alike for the dumper and the helpers", async () => {
  const shared = fc.record({
    maxDepth,
    playCoderefs: fc.boolean(),
    strict: fc.boolean(),
    skipKeys: fc.constant(["a", "9"]),
    skipKeysQr: fc.constant(/</g),
    handleUnknownTypes: fc.constant(builtinTypes),
  }, { requiredKeys: [] });
  const own = any.flags("singleQuote", "noTagSplitting");
  const options = fc.tuple(any.dumpLayouts, shared, any.dumpValues)
    .map(([layout, rules, values]) => ({ ...layout, ...rules, ...values }));
  const helpers = [
    inlineJson,
    jsonScriptTag,
    assignScriptTag.bind(null, "x"),
    jsonAttribute.bind(null, "x"),
  ];
  await holds(fc.property(anything, options, own, (value, options, flags) => {
    outcome(() => dump([value, value], { ...options, ...flags }));
    for (const helper of helpers) {
      outcome(() => onBoth((backend) => helper(value, { ...options, backend })));
    }
  }));
});

Deno.test("the backends quote and break long strings alike", async () => {
  const lines = fc.array(any.text, { minLength: 5, maxLength: 40 }).map((all) => all.join("\n"));
  const options = any.flags("pretty", "singleQuote", "noTagSplitting", "ascii", "escapeSlash");
  await holds(fc.property(lines, options, (text, flags) => {
    assertEquals(new Function(`return ${dump({ text: [text] }, flags)}`)(), { text: [text] });
  }));
});
