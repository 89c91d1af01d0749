/** A stand-in for the parts of `@std/testing/mock` that the tests use, for machines without JSR. */

import { assertEquals } from "./assert.ts";

export interface Spy<Self, Args extends unknown[], Return> {
  (this: Self, ...args: Args): Return;
  calls: { args: Args }[];
}

export function spy<Self, Args extends unknown[], Return>(
  func: (this: Self, ...args: Args) => Return,
): Spy<Self, Args, Return> {
  const calls: { args: Args }[] = [];
  return Object.assign(function (this: Self, ...args: Args): Return {
    calls.push({ args });
    return func.apply(this, args);
  }, { calls });
}

export function assertSpyCalls<Self, Args extends unknown[], Return>(
  spy: Spy<Self, Args, Return>,
  expectedCalls: number,
): void {
  assertEquals(spy.calls.length, expectedCalls, "the number of calls");
}
