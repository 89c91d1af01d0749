import { assertEquals, assertStrictEquals } from "@std/assert";
import { Encoder } from "../../../lib/encode/encoder.ts";
import { settingsWith } from "../../../lib/options/coder.ts";
import { SizeEstimator } from "../../../lib/stream/write/size_estimator.ts";
import { later } from "../../support/sources.ts";

const dialectWith = (options = {}) =>
  new Encoder(settingsWith({ skipKeys: ["secret"], ...options }), "stream").dialect;

Deno.test("the obstacle is the first promise or source, and anything that needs a callback is too large", () => {
  const estimator = new SizeEstimator(dialectWith(), 1000),
    promise = Promise.resolve(),
    source = later([]);
  assertStrictEquals(estimator.obstacleIn([1, promise, source]), promise);
  assertStrictEquals(estimator.obstacleIn({ a: source, b: promise }), source);
  const heavy = [{ toJSON() {} }, new Map(), { secret: [] }];
  const computed = Object.create(Object.prototype, { secret: { enumerable: true, get: () => [] } });
  const light = [{ secret: null }, { secret: 1 }, computed];
  assertEquals([...heavy, ...light].map((value) => estimator.obstacleIn(value)), [
    ...heavy.map(() => "too large" as const),
    ...light.map(() => undefined),
  ]);
});
