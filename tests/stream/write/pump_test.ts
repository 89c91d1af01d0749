/** When `streamJson` sends what it has written. */

import { assertEquals } from "@std/assert";
import { streamJson } from "../../../mod.ts";
import { pause } from "../../support/pause.ts";

const textIn = ({ value }: { value?: Uint8Array }) => new TextDecoder().decode(value);

Deno.test("text that was written between two reads is sent while the next promise is pending", async () => {
  const first = Promise.withResolvers(),
    reader = streamJson([first.promise, new Promise(() => {})]).getReader();
  assertEquals(textIn(await reader.read()), "[");
  first.resolve(1);
  await pause(0);
  assertEquals(textIn(await reader.read()), "1");
  await reader.cancel();
});

Deno.test("no chunk is empty, however long the stream waits with nothing to send", async () => {
  const chunks = await Array.fromAsync(streamJson([pause(10).then(() => 1)], { format: "lines" }));
  assertEquals(chunks.map((value) => textIn({ value })), ["1\n"]);
  assertEquals(await Array.fromAsync(streamJson([], { format: "lines" })), []);
});
