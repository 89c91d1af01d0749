import { assertEquals, assertThrows } from "@std/assert";
import { encodeJson, fromJson, JsonDecodeError, toJson } from "../mod.ts";
import { failure, refusal } from "./support/backends.ts";
import { LONG } from "./support/scope.ts";

Deno.test("a message quotes at most 20 characters of input", () => {
  const key = "k".repeat(50);
  refusal(`{"${key}":1,"${key}":2}`, { allowDupkeys: false }, `"${"k".repeat(20)}"... again`);
});

Deno.test("a text too long for the engine is a size error", LONG, () => {
  const text = "x".repeat(2 ** 27);
  assertEquals(failure(() => toJson(Array(5).fill(text), { backend: "pure" })), ["size", ""]);
  assertEquals(failure(() => encodeJson(Array(5).fill(text), { pretty: true })), ["size", ""]);
  const bytes = new Uint8Array(2 ** 29).fill(0x20);
  assertEquals(assertThrows(() => fromJson(bytes), JsonDecodeError).code, "size");
});
