import { assertEquals, assertThrows } from "@std/assert";
import { runInNewContext } from "node:vm";
import { decodeJson } from "../../mod.ts";
import { decode } from "../support/backends.ts";
import { bytesOf } from "../support/inputs.ts";

Deno.test("input is told apart by type, from any realm, and other types are refused", () => {
  assertEquals(decodeJson(bytesOf("xx[1]yy").subarray(2, 5)), [1]);
  assertEquals(decodeJson(runInNewContext("Uint8Array.of(55)")), 7);
  for (const input of [undefined, null, 5, {}, new Uint16Array(1)]) {
    assertThrows(() => decodeJson(input as never), TypeError, "must be a string");
  }
});

Deno.test("bytes may be in a shared or a resizable buffer", () => {
  for (const buffer of [new SharedArrayBuffer(3), new ArrayBuffer(3, { maxByteLength: 9 })]) {
    new Uint8Array(buffer).set(bytesOf("[1]"));
    assertEquals([decode(buffer), decode(new Uint8Array(buffer))], [[1], [1]]);
  }
});
