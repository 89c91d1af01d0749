import { assertEquals, assertStrictEquals } from "@std/assert";
import { fromJson } from "../../mod.ts";
import { holds } from "../support/arbitraries.ts";
import { BACKENDS, decode, encode, refusal } from "../support/backends.ts";
import { ACCEPTED, REFUSED } from "../support/cases.ts";
import { fc } from "../support/fast_check.ts";
import { bytesOf, ENCODINGS, LENIENT } from "../support/inputs.ts";
import { checkGrammar } from "../support/mutation.ts";

Deno.test("accepted texts decode to their values, as strings and as bytes", () => {
  for (const [text, value, options] of ACCEPTED) {
    assertEquals(decode(text, options), value, text);
    assertEquals(decode(bytesOf(text), options), value, text);
    assertEquals(decode(text, { ...options, shrink: true }), value, text);
  }
  assertStrictEquals(decode("-0"), -0);
});

Deno.test("refused texts name the fault, its place and the option that would help", () => {
  for (const [text, code, offset, inMessage, options] of REFUSED) {
    assertEquals(refusal(text, options, inMessage), [code, offset], text);
  }
});

Deno.test("numbers that only a host would coerce are refused under every flag", () => {
  for (const text of ["[007]", "[-02]", "[1.]", "[+1]", "[.5]", "[0x10]", "[-]", "[1e+]"]) {
    for (const options of [{}, LENIENT, { allowBignum: true }]) {
      assertEquals(refusal(text, options)[0], "syntax", text);
    }
  }
});

Deno.test("no control character ends a text", () => {
  const controls = Array.from({ length: 32 }, (_, unit) => String.fromCharCode(unit));
  for (const control of controls.filter((each) => !"\t\n\r".includes(each))) {
    assertEquals(refusal(`[1]${control}`)[1], 3);
    assertEquals(decode(`"abcd${control}"`, { loose: true }), `abcd${control}`);
  }
});

Deno.test("every proper prefix of a document is truncated, not malformed", () => {
  const text = '{"a\\u00e9€😀":[-1.5e+3,true,null,{}]}';
  for (const input of [text, ...ENCODINGS.map((encoding) => bytesOf(text, encoding))]) {
    for (let end = 4; end < input.length; end++) {
      assertEquals(refusal(input.slice(0, end))[0], "truncated");
    }
  }
});

Deno.test("__proto__ and constructor are ordinary own keys", () => {
  const text = '{"constructor":"Lotus","__proto__":{"z":1}}';
  for (const backend of BACKENDS) {
    const value = fromJson(text, { backend, allowDupkeys: false }) as object;
    assertStrictEquals(Object.getPrototypeOf(value), Object.prototype);
    assertEquals(Object.entries(value), [["constructor", "Lotus"], ["__proto__", { z: 1 }]]);
    assertEquals(encode(value, { canonical: true }), '{"__proto__":{"z":1},"constructor":"Lotus"}');
  }
});

Deno.test("strict decoding accepts the grammar that JSON.parse accepts", async () => {
  const tokens = fc.constantFrom(
    ...'[]{}:,"\\ \t\v\u00a0-+.0019eEu',
    "true",
    "null",
    '"a"',
    "\\u00e9",
  );
  await holds(fc.property(fc.array(tokens).map((all) => all.join("")), checkGrammar), 5000);
  await holds(
    fc.property(
      fc.json(),
      (text) =>
        assertEquals(fromJson(text, { backend: "pure", bigIntegers: "number" }), JSON.parse(text)),
    ),
  );
});

Deno.test("without allowNonref, the text and its value must both be a container or an instance", () => {
  const options = { allowNonref: false, allowTags: true };
  assertEquals(decode('("Set")[]', options), new Set());
  assertEquals(refusal("1.5", { ...options, allowBignum: true }), ["nonref", 0]);
  assertEquals(refusal("{}", { ...options, filterJsonObject: () => null }), ["nonref", 0]);
});
