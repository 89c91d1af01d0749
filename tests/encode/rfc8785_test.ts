import { assertEquals } from "@std/assert";
import { BigFloat } from "../../mod.ts";
import * as any from "../support/arbitraries.ts";
import { holds } from "../support/arbitraries.ts";
import { decode, encode, failure } from "../support/backends.ts";
import { fc } from "../support/fast_check.ts";
import { canonicalize } from "../support/npm.ts";

Deno.test("rfc8785 agrees with npm's canonicalize", async () => {
  const values = any.trees(any.scalar).filter((value) =>
    !/\\ud[89a-f]|"toJSON"/.test(JSON.stringify(value))
  );
  await holds(
    fc.property(
      values,
      (value) => assertEquals(encode(value, { rfc8785: true }), canonicalize(value)),
    ),
    3000,
  );
  assertEquals(
    encode({ "～": -0, "😀": 2 ** 60 }, { rfc8785: true }),
    '{"😀":1152921504606847000,"～":0}',
  );
});

Deno.test("rfc8785 refuses a lone surrogate, and a number that no double equals", () => {
  const canonical = (value: unknown) => encode(value, { rfc8785: true });
  assertEquals(failure(() => canonical({ a: ["\ud800"] })), ["encoding", "/a/0"]);
  assertEquals(failure(() => canonical({ "\udc00": 1 })), ["encoding", "/\udc00"]);
  for (
    const value of [
      2n ** 53n + 1n,
      10n ** 23n,
      10n ** 400n,
      new BigFloat("0.10000000000000000001"),
      new BigFloat("1e-400"),
    ]
  ) {
    assertEquals(failure(() => canonical([value])), ["number", "/0"]);
  }
  const floats = ["1.50", "0.1", "-0.0", "1E30", "18446744073709551616.0"].map((text) =>
    new BigFloat(text)
  );
  assertEquals(
    canonical([5n, 2n ** 64n, ...floats]),
    "[5,18446744073709552000,1.5,0.1,0,1e+30,18446744073709552000]",
  );
});

Deno.test("rfc8785 gives the same bytes for its own text", () => {
  for (let power = 53; power < 80; power++) {
    const text = encode([2 ** power, -(3 ** power)], { rfc8785: true });
    assertEquals(encode(decode(text), { rfc8785: true }), text);
  }
});
