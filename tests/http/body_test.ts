import { assertEquals, assertRejects, assertStrictEquals } from "@std/assert";
import { bodyTooLarge, discard, gather } from "../../lib/http/body.ts";

const gathered = (chunks: unknown[], declared: number) =>
  gather(
    ReadableStream.from(chunks as Uint8Array[]).getReader(),
    declared,
    9,
    () => bodyTooLarge(9),
  );

Deno.test("a body in one chunk is not copied, and a false length loses no byte", async () => {
  const [a, b] = [Uint8Array.of(1, 2), Uint8Array.of(3)], empty = new Uint8Array();
  assertStrictEquals(await gathered([a], 2), a);
  for (let declared = 0; declared < 5; declared++) {
    assertEquals(await gathered([empty, a, b, empty], declared), Uint8Array.of(1, 2, 3));
  }
  await assertRejects(() => gathered(["12"], 2), TypeError, "must be bytes, not String");
});

Deno.test("a refused body that fails is read no further", async () => {
  let calls = 0;
  const fail = () => (calls++, Promise.reject(new Error("gone")));
  await discard({ read: fail, cancel: fail } as never, undefined);
  await Promise.resolve();
  assertEquals(calls, 1);
});
