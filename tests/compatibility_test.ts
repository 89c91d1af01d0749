/** What programs written against a release rely on. */

import { assertEquals } from "@std/assert";
import { JsonDump } from "../dump.ts";
import { type readState, stateScriptTag } from "../lib/state/mod.ts";
import { JsonXS } from "../mod.ts";
import { BACKENDS } from "./support/backends.ts";
import { releasedOutcomes } from "./support/released.ts";
import RELEASED from "./vectors/released.json" with { type: "json" };

Deno.test("released calls give their released results and error codes", () => {
  for (const backend of BACKENDS) assertEquals(releasedOutcomes(backend), RELEASED.outcomes);
});

Deno.test("released methods are all there, and released options keep their defaults", () => {
  const missing = (names: string[], from: object) => names.filter((name) => !(name in from));
  assertEquals(missing(RELEASED.coderMethods, JsonXS.prototype), []);
  assertEquals(missing(["dump", "jsEscape"], JsonDump.prototype), []);
  for (const [name, value] of Object.entries(RELEASED.defaults)) {
    assertEquals(new JsonXS().property(name as "ascii"), value as unknown, name);
  }
});

Deno.test("types that a program derives from released functions still compile", () => {
  const options: Parameters<typeof stateScriptTag>[1] = { id: "state" };
  const idOf = (...[id]: Parameters<typeof readState>): string => id;
  const html = stateScriptTag(1, options);
  assertEquals(html, `<script type="application/json" id="${idOf(options.id)}">[1,1]</script>`);
});
