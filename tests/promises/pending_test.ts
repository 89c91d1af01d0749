import { assertEquals } from "@std/assert";
import { handleResult, Lifetime, type ResultHandlers } from "../../lib/promises/pending.ts";
import { pause } from "../support/pause.ts";

Deno.test("a promise's result goes to its last handler, and to earlier ones that are at work", async () => {
  const { promise, resolve } = Promise.withResolvers(),
    handlers: ResultHandlers = new WeakMap(),
    got: string[] = [];
  const ended = new Lifetime();
  const lifetimes = { none: undefined, ended, working: new Lifetime(), last: undefined };
  for (const [name, lifetime] of Object.entries(lifetimes)) {
    handleResult(promise, handlers, (result) => got.push(`${name} ${result}`), lifetime);
  }
  ended.end();
  resolve(1);
  await pause(0);
  assertEquals(got, ["working 1", "last 1"]);
});
