import { assertThrows } from "@std/assert";
import {
  parseState,
  stateScriptStream,
  stateScriptTag,
  stringifyState,
} from "../../lib/state/mod.ts";

Deno.test("options are checked", () => {
  assertThrows(() => stringifyState(1, { skipKey: "a" } as never), TypeError, "skipKeys");
  assertThrows(() => stateScriptTag(1, {} as never), TypeError, '"id"');
  assertThrows(() => stateScriptTag(1, { id: "" }), RangeError, '"id"');
  assertThrows(() => stateScriptStream(1, { id: "a", onError: 1 as never }), TypeError, "onError");
  assertThrows(() => parseState("[1,1]", { tag: {} } as never), TypeError, '"tag"');
});
