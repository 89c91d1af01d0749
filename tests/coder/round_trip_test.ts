import { assertEquals } from "@std/assert";
import { encodeJson } from "../../mod.ts";
import * as any from "../support/arbitraries.ts";
import { holds } from "../support/arbitraries.ts";
import { decode, encode } from "../support/backends.ts";
import { fc } from "../support/fast_check.ts";
import { bytesOf } from "../support/inputs.ts";

Deno.test("decoding what was encoded gives the value back, under any options", async () => {
  const values = any.trees(fc.oneof(any.exactScalar, any.exactScalar, any.builtinInstance));
  const others = any.flags("shrink", "allowUnknown", "allowBlessed", "convertBlessedUniversally");
  await holds(
    fc.property(values, any.layouts, any.leniencies, others, fc.boolean(), (value, ...rest) => {
      const options = {
        ...rest[0],
        ...rest[1],
        ...rest[2],
        allowTags: true,
        allowDupkeys: rest[3],
      };
      assertEquals(decode(encode(value, options), options), value);
      assertEquals(decode(encodeJson(value, options), options), value);
    }),
  );
});

Deno.test("without tags too, and the text is the same the second time", async () => {
  await holds(fc.property(any.trees(any.exactScalar), any.layouts, (value, options) => {
    const text = encode(value, options);
    assertEquals(decode(text), value);
    assertEquals(encode(decode(text), options), text);
    assertEquals(encode(decode(text, { allowBignum: true }), options), text);
    assertEquals(encodeJson(value, options), bytesOf(text));
  }));
});
