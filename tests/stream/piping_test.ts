/** What holds for the decoding stream and the encoding stream alike. */

import { assert, assertEquals, assertThrows } from "@std/assert";
import { JsonDecodeStream, JsonEncodeStream } from "../../mod.ts";
import { bytesOf } from "../support/inputs.ts";
import { echoLines } from "../support/loopback.ts";
import { pause } from "../support/pause.ts";
import { needs } from "../support/scope.ts";
import { endless } from "../support/streams.ts";

Deno.test("both streams hold back their source, and pass a cancellation to it", async () => {
  for (const stream of [new JsonDecodeStream(), new JsonEncodeStream()]) {
    const { source, state, cancelled } = endless("[1][2]");
    const reader = source.pipeThrough<unknown>(stream).getReader();
    await reader.read();
    await pause(1);
    assert(state.pulls <= 4, `${state.pulls} pulls`);
    await reader.cancel("enough");
    assertEquals(await cancelled, "enough");
  }
});

Deno.test("options that cannot work together are refused", () => {
  assertThrows(() => new JsonDecodeStream({ path: "/a" }), TypeError, '"path"');
  assertThrows(() => new JsonDecodeStream({ format: "array", path: "a" }), RangeError, '"path"');
  assertThrows(() => new JsonDecodeStream({ on_error() {} }), TypeError, '"onError"');
  assertThrows(() => new JsonEncodeStream({ pretty: true }), TypeError, '"pretty"');
  assertThrows(() => new JsonEncodeStream({ format: "csv" as never }), RangeError, '"format"');
});

Deno.test("lines round-trip through a real server", needs("net"), async () => {
  const lines = '{"id":505874924095815681,"text":"日本語😀","price":1.50}\n'.repeat(3000);
  assertEquals(await echoLines(bytesOf(lines)), lines);
});
