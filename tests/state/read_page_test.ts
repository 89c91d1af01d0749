/** What `readState` does without a page. The browser checks give it real pages. */

import { assertEquals, assertThrows } from "@std/assert";
import { readState, stringifyState } from "../../lib/state/mod.ts";

Deno.test("readState says on the server that it needs a page", () => {
  assertThrows(() => readState("state"), TypeError, "needs a page");
});

Deno.test("readState reads an element that it is given", () => {
  assertEquals(readState({ textContent: stringifyState(new Set([1n])) }), new Set([1n]));
  assertThrows(() => readState(null as never), TypeError, "an id or an element, not null");
});
