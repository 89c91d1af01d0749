import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { JsonXS, toJson } from "../../mod.ts";
import { BACKENDS } from "../support/backends.ts";

Deno.test("a callback that encodes does not disturb the outer call", () => {
  const coder: JsonXS = new JsonXS().pretty().convertBlessed();
  const item = (n: number) => ({ toJSON: () => coder.encode([n]) });
  assertEquals(
    coder.encode([item(1), item(2)]),
    '[\n   "[\\n   1\\n]\\n",\n   "[\\n   2\\n]\\n"\n]\n',
  );
  assertEquals(
    coder.encode([{ toJSON: () => coder.pretty(false) && 1 }, 2]),
    "[\n   1,\n   2\n]\n",
  );
});

Deno.test("what a callback or a getter throws passes through unchanged", () => {
  const mine = new RangeError("Invalid string length");
  const other = new Error("mine");
  for (const backend of BACKENDS) {
    const converted = [{
      toJSON() {
        throw mine;
      },
    }];
    assertStrictEquals(
      assertThrows(() => toJson(converted, { backend, convertBlessed: true }), RangeError),
      mine,
    );
    assertStrictEquals(
      assertThrows(() =>
        toJson({
          get a() {
            throw other;
          },
        }, { backend }), Error),
      other,
    );
  }
});

Deno.test("a callback's own stack overflow passes through", () => {
  const toJSON = (): unknown => [toJSON()];
  assertThrows(() => toJson({ toJSON }, { convertBlessed: true }), RangeError, "call stack");
});
