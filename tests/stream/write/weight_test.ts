import { assertEquals, assertStrictEquals } from "@std/assert";
import { Encoder } from "../../../lib/encode/encoder.ts";
import { settingsWith } from "../../../lib/options/coder.ts";
import { Scale } from "../../../lib/stream/write/weight.ts";
import { Watcher } from "../../../lib/values/watcher.ts";
import { later } from "../../support/sources.ts";

const dialectWith = (options = {}) =>
  new Encoder(settingsWith({ skipKeys: ["secret"], ...options }), "stream").dialect;

/** The least limit under which a value is light. */
function weightOf(value: unknown, dialect = dialectWith(), watcher?: Watcher): number {
  return [...Array(300).keys()].findIndex((limit) =>
    !new Scale(dialect, limit, watcher).obstacleIn(value)
  );
}

Deno.test("a value weighs about as much as its text, and 64 more for each level that is open", () => {
  const date = new Date(0), bare = Object.assign(Object.create(null), { key: 1 });
  const values = ["abcd", 1, null, date, [], [1, "a"], { key: 1 }, bare, [[], []], {
    secret: "abc",
    b: 1,
  }];
  assertEquals(values.map((value) => weightOf(value)), [7, 8, 8, 26, 64, 76, 75, 75, 130, 73]);
  assertEquals(weightOf(date, dialectWith({ allowTags: true })), 26);
  const shared = Array(5000).fill(0), watcher = new Watcher();
  watcher.watch(shared, { handlers: new WeakMap(), visit: () => "enter" });
  assertEquals(weightOf([shared], dialectWith(), watcher), 64);
});

Deno.test("the obstacle is the first promise or source, and anything that needs a callback is heavy", () => {
  const scale = new Scale(dialectWith(), 1000), promise = Promise.resolve(), source = later([]);
  assertStrictEquals(scale.obstacleIn([1, promise, source]), promise);
  assertStrictEquals(scale.obstacleIn({ a: source, b: promise }), source);
  const heavy = [{ toJSON() {} }, new Map(), { secret: [] }];
  const computed = Object.create(Object.prototype, { secret: { enumerable: true, get: () => [] } });
  const light = [{ secret: null }, { secret: 1 }, computed];
  assertEquals([...heavy, ...light].map((value) => scale.obstacleIn(value)), [
    ...heavy.map(() => "heavy" as const),
    ...light.map(() => undefined),
  ]);
});
