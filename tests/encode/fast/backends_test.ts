import { assertEquals } from "@std/assert";
import { encodeJson } from "../../../mod.ts";
import * as any from "../../support/arbitraries.ts";
import { holds } from "../../support/arbitraries.ts";
import { encode, onBoth } from "../../support/backends.ts";
import { fc } from "../../support/fast_check.ts";
import { bytesOf } from "../../support/inputs.ts";
import { outcome } from "../../support/outcome.ts";

const anything = fc.oneof(any.trees(any.anyLeaf), any.living);

Deno.test("the backends write alike for the coder, in results and in errors", async () => {
  await holds(
    fc.property(anything, any.encodings, (value, options) => {
      // The second copy meets the shapes that the first has left in the cache.
      outcome(() => encode([value, value], options));
      outcome(() => onBoth((backend) => encodeJson(value, { ...options, backend })));
    }),
    4000,
  );
});

Deno.test("the backends write alike across the blocks of a long text", async () => {
  const records = fc.array(any.trees(any.exactScalar), { minLength: 8, maxLength: 8 });
  await holds(
    fc.property(records, any.layouts, any.text, (items, options, text) => {
      const value = [Array(400).fill(items), text.repeat(9000), 1n << 4000n, items];
      assertEquals(encodeJson(value, options), bytesOf(encode(value, options)));
    }),
    15,
  );
});

Deno.test("keys, strings and integers of every length are printed as JSON.stringify prints them", () => {
  for (let length = 1; length < 300; length += length < 140 ? 1 : 40) {
    const digits = "9".repeat(length + 16);
    for (const text of ["k".repeat(length), "é".repeat(length), "k".repeat(length) + "\ud800"]) {
      const row = (id: unknown) => ({ [text]: [text, id] });
      const expected = JSON.stringify([row(0), row(0)], null, 3).replace(/ 0$/gm, ` ${digits}`);
      const rows = [row(BigInt(digits)), row(BigInt(digits))];
      assertEquals(encode(rows, { indent: true, spaceAfter: true }), `${expected}\n`);
    }
  }
});
