/** What stands for an object, where writers could disagree or lose data. */

import { assertEquals, assertRejects } from "@std/assert";
import { Buffer } from "node:buffer";
import { builtinTypes } from "../../dump.ts";
import { jsonResponse } from "../../lib/http/mod.ts";
import { BigFloat, JsonEncodeError } from "../../mod.ts";
import { dump, encode, failure } from "../support/backends.ts";
import { carried } from "../support/state.ts";
import { streamed } from "../support/streams.ts";

Deno.test("a toJSON or a TO_JSON comes before an iterator, in every format", async () => {
  for (const name of ["toJSON", "TO_JSON"]) {
    class Page {
      [name] = () => [{ id: 1 }];
      async *[Symbol.asyncIterator]() {
        yield { hash: "x" };
      }
    }
    assertEquals(await jsonResponse(new Page(), { stream: true }).text(), '[{"id":1}]');
    assertEquals(
      await streamed(new Page(), { format: "lines", convertBlessed: true }),
      '{"id":1}\n',
    );
    await assertRejects(() => streamed(new Page()), JsonEncodeError, "convertBlessed");
  }
});

Deno.test("a toJSON comes before a built-in tag, builtinTypes and a number's class", () => {
  const toJSON = () => "public";
  class Price extends BigFloat {
    override toJSON() {
      return "public";
    }
  }
  const standard = [new Map(), new URL("http://a/"), new Date(0), Buffer.from("a")];
  for (
    const value of [...standard.map((each) => Object.assign(each, { toJSON })), new Price("1")]
  ) {
    assertEquals(dump(value, { handleUnknownTypes: builtinTypes }), '"public"');
    const options = { allowTags: true, base64Bytes: true };
    assertEquals(encode(value, { ...options, convertBlessed: true }), '"public"');
    assertEquals(failure(() => encode(value, options), "convertBlessed"), ["blessed", ""]);
    assertEquals(carried(value), "public");
  }
});
