/**
 * The stand-ins in `offline/` refuse what @std refuses. These tests import @std by its name, so
 * wherever JSR can be reached they show that the real packages do the same.
 */

import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { spy } from "@std/testing/mock";

class Vault {
  #amount;
  constructor(amount: number) {
    this.#amount = amount;
  }
  get amount() {
    return this.#amount;
  }
}

const bytes = new ArrayBuffer(4);

/** Each makes equal values of equal numbers, and different values of different numbers. */
const MAKERS: Record<string, (n: number) => unknown> = {
  "Temporal date": (n) => new Temporal.PlainDate(2000, 1, n),
  "Temporal duration": (n) => new Temporal.Duration(n),
  "Temporal instant": (n) => new Temporal.Instant(BigInt(n)),
  locale: (n) => new Intl.Locale(n === 1 ? "fr" : "de"),
  "search parameters": (n) => new URLSearchParams({ n: `${n}` }),
  getter: (n) => new Vault(n),
  "hidden property": (n) => Object.defineProperty(new Vault(0), "hidden", { value: n }),
  stack: (n) => Object.assign(new Error(), { stack: `${n}` }),
  "offset of a view": (n) => new DataView(bytes, n, 1),
  "weak reference": (n) => new WeakRef(n === 1 ? bytes : Vault),
  blob: (n) => new Blob(["x".repeat(n)]),
};

const HOLDERS: ((value: unknown) => unknown)[] = [
  (value) => value,
  (value) => [{ value }],
  (value) => new Map([["key", value]]),
  (value) => new Map([[value, 0]]),
  (value) => new Set([{}, value]),
  (value) => Object.assign(new Vault(0), { value }),
];

Deno.test("assertEquals tells apart values that differ only out of sight", () => {
  for (const [name, make] of Object.entries(MAKERS)) {
    for (const hold of HOLDERS) {
      // Node's comparison refuses any two blobs, which only makes the stand-in stricter.
      if (name !== "blob") assertEquals(hold(make(1)), hold(make(1)), name);
      assertThrows(() => assertEquals(hold(make(1)), hold(make(2))), Error, undefined, name);
    }
  }
  assertThrows(() => assertEquals(new WeakSet(), new WeakSet()), Error);
});

Deno.test("assertRejects does not take a throw or a plain value for a rejection", async () => {
  for (const work of [() => JSON.parse("["), () => 1 as never]) {
    await assertRejects(async () => await assertRejects(work, SyntaxError), Error);
  }
});

Deno.test("a spy records each call's receiver and outcome", () => {
  const self = { read: spy((text: string) => JSON.parse(text)) };
  self.read("1");
  const error = assertThrows(() => self.read("["), SyntaxError);
  assertEquals(self.read.calls as unknown, [
    { args: ["1"], self, returned: 1 },
    { args: ["["], self, error },
  ]);
});
