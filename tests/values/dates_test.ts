import { assertEquals } from "@std/assert";
import { toJson } from "../../mod.ts";
import { holds } from "../support/arbitraries.ts";
import { encode } from "../support/backends.ts";
import { blessed } from "../support/converting.ts";
import { fc } from "../support/fast_check.ts";

Deno.test("a date is written as its own toJSON writes it", async () => {
  const times = fc.oneof(fc.integer({ min: -1e12, max: 2.6e14 }), fc.date().map(Number));
  await holds(
    fc.property(
      times,
      (time) => assertEquals(toJson([new Date(time)], blessed), JSON.stringify([new Date(time)])),
    ),
    5000,
  );
  // The first and the last moment of each month, around leap years and the ends of the fast range.
  for (
    const year of [-1, 0, 999, 1969, 1970, 1972, 1999, 2000, 2001, 2099, 2100, 2400, 9999, 10_000]
  ) {
    const starts = Array.from(
      { length: 13 },
      (_, month) => new Date(0).setUTCFullYear(year, month, 1),
    );
    const dates = starts.flatMap((time) => [new Date(time - 1), new Date(time)]);
    assertEquals(toJson(dates, blessed), JSON.stringify(dates));
  }
  const changed = [{ toJSON: () => 1 }, { toISOString: () => "x" }, { valueOf: () => NaN }, {
    [Symbol.toPrimitive]: () => NaN,
  }].map((methods) =>
    Object.defineProperties(new Date(0), Object.getOwnPropertyDescriptors(methods))
  );
  assertEquals(encode(changed, blessed), JSON.stringify(changed));
});

Deno.test("the methods of the first date are trusted only if they are the engine's own", async () => {
  const { isStandardDate } = await import("../../lib/values/dates.ts?unused");
  const { toJSON, getTime } = Date.prototype,
    dateWith = (methods: object) => Object.assign(new Date(0), methods);
  const disguised = { toJSON() {} },
    nameless = Object.create(Date.prototype, {
      toJSON: {},
      toISOString: {},
      valueOf: {},
      [Symbol.toPrimitive]: {},
    });
  const dates = [
    dateWith(disguised),
    dateWith({ valueOf: getTime }),
    nameless,
    new Date(0),
    dateWith({ toJSON }),
    dateWith({ valueOf: getTime }),
  ];
  assertEquals(dates.map((date) => isStandardDate(date)), [false, false, false, true, true, false]);
});
