/** What Jest runs for `tests/jest_test.ts`, in a project that has installed the packed library. */

/* global document, expect, test */

import process from "node:process";

// The long string takes the paths that short strings skip.
const LONG_TEXT = "é😀</script>\n".repeat(2000);

test("the environment has a page, and no TextEncoder or TextDecoder", () => {
  expect(typeof document).toBe("object");
  expect([typeof TextEncoder, typeof TextDecoder]).toEqual(["undefined", "undefined"]);
});

test.each([
  ["@json-xs/core", "toJson"],
  ["@json-xs/core/dump", "jsonDump"],
  ["@json-xs/core/state", "readState"],
  ["@json-xs/core/http", "readJson"],
])("%s can be imported", async (entry, name) => {
  expect(typeof (await import(entry))[name]).toBe("function");
});

test("@json-xs/core/cli can be imported, and does not run", async () => {
  await import("@json-xs/core/cli");
  expect(process.exitCode).toBeUndefined();
});

test("the coder works on strings, and counts maxSize in bytes", async () => {
  const { fromJson, toJson } = await import("@json-xs/core");
  const data = { id: 2n ** 63n + 1n, text: LONG_TEXT };
  const text = `{"id":9223372036854775809,"text":${JSON.stringify(LONG_TEXT)}}`;
  expect(toJson(data)).toBe(text);
  expect(fromJson(toJson(data, { pretty: true }))).toEqual(data);
  expect(fromJson(toJson(data, { ascii: true }))).toEqual(data);
  expect(toJson({ a: ["é"] }, { pretty: true })).toBe('{\n   "a" : [\n      "é"\n   ]\n}\n');
  // Each repetition has 17 bytes in JSON.
  const size = 36 + 17 * 2000;
  expect(fromJson(text, { maxSize: size })).toEqual(data);
  expect(() => fromJson(text, { maxSize: size - 1 }))
    .toThrow(expect.objectContaining({ code: "size" }));
  expect(() => fromJson('["é",]')).toThrow("line 1, column 6");
});

test("the dumper works on strings", async () => {
  const { inlineJson, jsonAttribute, jsonDump } = await import("@json-xs/core/dump");
  const data = { id: 1, text: LONG_TEXT };
  for (const options of [{}, { pretty: true }, { singleQuote: true }]) {
    expect(new Function(`return ${jsonDump(data, options)}`)()).toEqual(data);
  }
  expect(JSON.parse(inlineJson(data))).toEqual(data);
  document.body.innerHTML = `<p ${jsonAttribute("data-value", data)}></p>`;
  expect(JSON.parse(document.querySelector("p").dataset.value)).toEqual(data);
});

test("state is written and read, as text and in the page", async () => {
  const { parseState, readState, stateScriptTag, stringifyState } = await import(
    "@json-xs/core/state"
  );
  const user = { joined: new Date(0), roles: new Set(["author"]) };
  const data = { user, viewer: user, text: LONG_TEXT, bytes: Uint8Array.of(1, 2, 255) };
  document.body.innerHTML = stateScriptTag(data, { id: "state" });
  for (const arrived of [parseState(stringifyState(data)), readState("state")]) {
    expect(arrived).toEqual(data);
    expect(arrived.viewer).toBe(arrived.user);
  }
});

test("a call that needs bytes throws, and names what is missing", async () => {
  const { decodeJson, encodeJson } = await import("@json-xs/core");
  expect(() => encodeJson(["é"])).toThrow("TextEncoder");
  expect(() => decodeJson(Uint8Array.of(0x22, 0xc3, 0xa9, 0x22))).toThrow("TextDecoder");
});
