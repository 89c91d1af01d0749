import { assertEquals } from "@std/assert";
import { parseState, stateScriptTag, streamState, stringifyState } from "../../lib/state/mod.ts";

Deno.test("state leaves out an error's cause if skipKeys or skipKeysQr names it", async () => {
  const error = new Error("failed", { cause: "hunter2" });
  assertEquals((parseState(stringifyState(error)) as Error).cause, "hunter2");
  for (const options of [{ skipKeys: "cause" }, { skipKeysQr: /^cause$/ }]) {
    const copy = parseState(stringifyState(error, options)) as Error;
    assertEquals([copy.message, "cause" in copy], ["failed", false]);
    const tag = stateScriptTag({ error }, { ...options, id: "state" });
    const body = await new Response(streamState([Promise.resolve(error)], options)).text();
    for (const text of [tag, body]) {
      assertEquals([text.includes("failed"), text.includes("hunter2")], [true, false]);
    }
  }
});
