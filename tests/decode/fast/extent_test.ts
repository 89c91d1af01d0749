import { assertEquals } from "@std/assert";
import { decodePrefix, JsonXS } from "../../../mod.ts";
import { engineResults } from "../../support/engine.ts";

Deno.test("a prefix, and a run of small values, each take one call of the engine", () => {
  assertEquals(engineResults("parse", () => decodePrefix(' {"a":["]\\""]} [')), [{ a: [']"'] }]);
  const coder = new JsonXS();
  assertEquals(engineResults("parse", () => coder.incrParseAll("[1] [2]\n{} [3")), [[1], [
    [2],
    {},
  ]]);
});
