/** The coder's options for values, in the dumper and its helpers. */

import { assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { assignScriptTag, builtinTypes, inlineJson } from "../../dump.ts";
import { toJson } from "../../mod.ts";
import { dump, failure } from "../support/backends.ts";
import { dayjs, Decimal, ObjectId } from "../support/npm.ts";
import { DUMPERS } from "../support/writers.ts";

class User {
  id = 2n ** 64n;
  password = "hunter2";
  roles = new Set(["a/b"]);
}

const ALL = {
  convertBlessedUniversally: true,
  quoteBigints: true,
  base64Bytes: true,
  escapeSlash: true,
  skipKeys: "password",
};

Deno.test("the options write what they write in the coder", () => {
  const value = {
    user: new User(),
    map: new Map([["password", 1], ["b", 2]]),
    bytes: [Uint8Array.of(255, 255), Buffer.from("ab"), new ArrayBuffer(1), Uint16Array.of(1)],
    others: [new Date(0), new URL("https://a.example"), new Decimal("1.5"), dayjs(0)],
    id: new ObjectId("507f1f77bcf86cd799439011"),
    perl: new (class {
      password = "hunter2";
      TO_JSON = () => "converted";
    })(),
  };
  const replacer = (key: string, item: unknown) => key === "b" ? [new User()] : item;
  for (const options of [ALL, { ...ALL, replacer }]) {
    const expected = toJson(value, { ...options, convertBlessed: true });
    assertEquals(inlineJson(value, options), expected);
    assertEquals(dump(value, { ...options, sortKeys: false }), expected);
  }
});

Deno.test("every form takes them, and has them off by default", async () => {
  const value = { user: new User() }, expected = String.raw`{"id":"${2n ** 64n}","roles":["a\/b"]}`;
  for (const [name, write] of Object.entries(DUMPERS)) {
    if (name.includes("builtinTypes")) continue;
    assertEquals(await write(value, ALL), (await write({ user: 0 })).replace("0", expected));
    assertEquals(await write(value), await write({}));
  }
  assertEquals(dump([1n, "/", Uint8Array.of(1)]), '[1n,"/","[Uint8Array]"]');
});

Deno.test("a replacer is called as JSON.stringify calls it", () => {
  const value = { at: new Date(0), list: [1, { toJSON: () => ({ a: 2 }) }], gone: 3 };
  const callsBy = (write: (replacer: (key: string, item: unknown) => unknown) => string) => {
    const calls: unknown[] = [];
    const text = write(function (this: unknown, key, item) {
      calls.push([this, key, item]);
      return key === "gone" ? undefined : item;
    });
    return [text, calls];
  };
  assertEquals(
    callsBy((replacer) => inlineJson(value, { replacer })),
    callsBy((replacer) => JSON.stringify(value, replacer)),
  );
  assertEquals(inlineJson(1, { replacer: null }), "1");
});

Deno.test("what a replacer returns is escaped and filtered too", () => {
  const replacer = (key: string, item: unknown) =>
    key === "0" ? { password: 1, a: "</script>" } : item;
  assertEquals(
    assignScriptTag("x", [new Map()], { replacer, skipKeys: "password" }),
    '<script>x=[{"a":"\\u003c/script\\u003e"}];</script>',
  );
});

Deno.test("handleUnknownTypes is asked first", () => {
  const value = [new User(), Uint8Array.of(1)];
  assertEquals(
    dump(value, { ...ALL, handleUnknownTypes: builtinTypes }),
    String.raw`[{"id":"${2n ** 64n}","roles":new Set(["a\/b"])},new Uint8Array([1])]`,
  );
  const replacer = (key: string, item: unknown) => key ? "replaced" : item;
  assertEquals(dump(value, { replacer, handleUnknownTypes: () => "0" }), "[0,0]");
});

Deno.test("strict reports what no option covers, and names the option that would", () => {
  const strictly = (value: unknown, options: object, advice: string) =>
    failure(() => dump({ a: value }, { strict: true, ...options }), advice);
  assertEquals(strictly(new User(), {}, "convertBlessedUniversally"), ["blessed", "/a"]);
  assertEquals(strictly(Uint8Array.of(1), {}, "base64Bytes"), ["blessed", "/a"]);
  assertEquals(strictly(new Map([[1, 2]]), ALL, "string keys"), ["blessed", "/a"]);
  assertEquals(strictly([Promise.resolve()], ALL, "Promise"), ["blessed", "/a/0"]);
  assertEquals(strictly(() => 1, ALL, "a function"), ["unknown", "/a"]);
});
