import { assertEquals, assertThrows } from "@std/assert";
import { JsonEncodeError, toJson } from "../../mod.ts";
import { select } from "../support/streams.ts";

Deno.test("a pointer escapes its keys as RFC 6901 says, in both directions", () => {
  const steps = { "~1": "~01", "/": "~1", "~": "~0", "~0": "~00", "a/~/b": "a~1~0~1b", "": "" };
  const text = JSON.stringify(steps);
  for (const [key, step] of Object.entries(steps)) {
    assertEquals(assertThrows(() => toJson({ [key]: NaN }), JsonEncodeError).path, `/${step}`);
    assertEquals(select(text, [`/${step}`]).values, [{ path: `/${step}`, value: step }]);
  }
  for (const pointer of ["a", "/~", "/~2"]) assertThrows(() => select("1", [pointer]), RangeError);
});
