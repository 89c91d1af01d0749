import { assertEquals } from "@std/assert";

Deno.test({
  name: "the test task runs with the __proto__ setter, as Node and browsers have it",
  // A bare `deno test` runs without the setter.
  ignore: Deno.env.get("JSON_XS_TEST_TASK") !== "1",
  fn() {
    const object: Record<string, unknown> = {};
    object["__proto__"] = null;
    assertEquals([Object.getPrototypeOf(object), Object.keys(object)], [null, []]);
  },
});
