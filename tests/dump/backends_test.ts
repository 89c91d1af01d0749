import { assignScriptTag, builtinTypes, inlineJson, jsonScriptTag } from "../../dump.ts";
import * as any from "../support/arbitraries.ts";
import { holds } from "../support/arbitraries.ts";
import { dump, onBoth } from "../support/backends.ts";
import { fc } from "../support/npm.ts";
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
  await holds(fc.property(anything, any.dumpLayouts, shared, own, (value, layout, rules, flags) => {
    const options = { ...layout, ...rules };
    outcome(() => dump([value, value], { ...options, ...flags }));
    for (const helper of [inlineJson, jsonScriptTag, assignScriptTag.bind(null, "x")]) {
      outcome(() => onBoth((backend) => helper(value, { ...options, backend })));
    }
  }));
});
