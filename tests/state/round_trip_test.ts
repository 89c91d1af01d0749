import { assertEquals, assertThrows } from "@std/assert";
import { inlineJson } from "../../dump.ts";
import { parseState, stateScriptTag, stringifyState } from "../../lib/state/mod.ts";
import * as any from "../support/arbitraries.ts";
import { fc } from "../support/fast_check.ts";
import { graph, sameGraph, tags } from "../support/graphs.ts";
import { scriptIn } from "../support/page.ts";
import { carried } from "../support/state.ts";

const shared = { a: 1 };

Deno.test("a random graph arrives as the same graph, through a page too", async () => {
  await any.holds(
    fc.property(fc.nat(), fc.boolean(), (seed, ascii) => {
      const value = graph(seed), options = { ascii, ...seed % 2 ? { skipKeys: "absent" } : {} };
      sameGraph(carried(value, options), value);
      sameGraph(value, graph(seed));
      const { source, attributes } = scriptIn(stateScriptTag(value, { tags, id: '"<$&' }));
      sameGraph(parseState(source, { tags }), value);
      assertEquals(attributes, { type: "application/json", id: '"<$&' });
    }),
    4000,
  );
  assertThrows(() => sameGraph([shared, { ...shared }], [shared, shared]), Error, "sharing");
});

Deno.test("plain data grows by four bytes, even if it looks like marks", async () => {
  const marks = fc.nat().map((seed) => JSON.parse(stringifyState(graph(seed), { tags })));
  await any.holds(fc.property(fc.oneof(marks, any.trees(any.text)), (value) => {
    assertEquals(
      stringifyState(value),
      `[1,${inlineJson(value).replaceAll("1.152921504606847e+18", String(2 ** 60))}]`,
    );
    assertEquals(carried([value, 1n]), [value, 1n]);
  }));
});
