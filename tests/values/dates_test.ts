import { assert, assertEquals } from "@std/assert";
import { toJson } from "../../mod.ts";
import { holds } from "../support/arbitraries.ts";
import { encode } from "../support/backends.ts";
import { blessed } from "../support/converting.ts";
import { fc } from "../support/npm.ts";

Deno.test("a date is written as its own toJSON writes it", async () => {
  const times = fc.oneof(fc.integer({ min: -1e12, max: 2.6e14 }), fc.date().map(Number));
  await holds(
    fc.property(
      times,
      (time) => assertEquals(toJson([new Date(time)], blessed), JSON.stringify([new Date(time)])),
    ),
    5000,
  );
  for (let day = 0; day < 160_000; day++) {
    const date = new Date(day * 86_400_000 - day % 2);
    assert(toJson(date, blessed) === JSON.stringify(date), date.toISOString());
  }
  const changed = [{ toJSON: () => 1 }, { toISOString: () => "x" }, { valueOf: () => NaN }, {
    [Symbol.toPrimitive]: () => NaN,
  }].map((methods) =>
    Object.defineProperties(new Date(0), Object.getOwnPropertyDescriptors(methods))
  );
  assertEquals(encode(changed, blessed), JSON.stringify(changed));
});
