import { assertEquals } from "@std/assert";
import { TASK } from "./support/scope.ts";

Deno.test({
  name: "the test task runs with the __proto__ setter, as Node and browsers have it",
  // A bare `deno test` runs without the setter.
  ignore: TASK === undefined,
  fn() {
    const object: Record<string, unknown> = {};
    object["__proto__"] = null;
    assertEquals([Object.getPrototypeOf(object), Object.keys(object)], [null, []]);
  },
});
