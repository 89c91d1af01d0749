/** A stand-in for the parts of `@std/testing/mock` that the tests use, for machines without JSR. */

import { assertEquals } from "./assert.ts";

interface Call<Self, Args, Return> {
  args: Args;
  self?: Self;
  returned?: Return;
  error?: Error;
}

export interface Spy<Self, Args extends unknown[], Return> {
  (this: Self, ...args: Args): Return;
  calls: Call<Self, Args, Return>[];
}

export function spy<Self, Args extends unknown[], Return>(
  func: (this: Self, ...args: Args) => Return,
): Spy<Self, Args, Return> {
  const calls: Call<Self, Args, Return>[] = [];
  return Object.assign(function (this: Self, ...args: Args): Return {
    const call = this ? { args, self: this } : { args };
    try {
      const returned = func.apply(this, args);
      calls.push({ ...call, returned });
      return returned;
    } catch (error) {
      calls.push({ ...call, error: error as Error });
      throw error;
    }
  }, { calls });
}

export function assertSpyCalls<Self, Args extends unknown[], Return>(
  spy: Spy<Self, Args, Return>,
  expectedCalls: number,
): void {
  assertEquals(spy.calls.length, expectedCalls, "the number of calls");
}
