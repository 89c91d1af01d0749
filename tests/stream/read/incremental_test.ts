import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { assertSpyCalls, spy } from "@std/testing/mock";
import { JsonDecodeError, JsonXS } from "../../../mod.ts";
import { bytesOf, cut, parseChunks, rawBytes } from "../../support/inputs.ts";
import { outcome } from "../../support/outcome.ts";

const valuesOf = (...args: Parameters<typeof parseChunks>) => {
  const { values, error } = parseChunks(...args);
  assertEquals(error, undefined);
  return values;
};

Deno.test("a cut may fall inside a character, an escape or a number", () => {
  assertEquals(valuesOf([rawBytes('"\xe2\x82'), rawBytes('\xac"')]), ["€"]);
  assertEquals(valuesOf(['["\\u00', 'f1",4e', "-2]"]), [["ñ", 0.04]]);
  assertEquals(valuesOf(['"\ud83d', "", "\ude00\\", '""']), ['😀"']);
  assertEquals(valuesOf(["[1,", bytesOf('"é",'), "3]"]), [[1, "é", 3]]);
});

Deno.test("the scanner knows the lenient syntax", () => {
  assertEquals(valuesOf(["['x]", "y']"], { allowSinglequote: true }), [["x]y"]]);
  assertEquals(valuesOf(["[1, # ]", "\n2]"], { relaxed: true }), [[1, 2]]);
  assertEquals(valuesOf(["{} # done"], { relaxed: true }), [{}]);
  assertEquals(valuesOf(['("Se', 't")', "[1] 2"], { allowTags: true }), [new Set([1]), 2]);
});

Deno.test("scalars may stand back to back, and a last number waits for the end", () => {
  const coder = new JsonXS();
  assertEquals(coder.incrParseAll("falsenull[]6"), [false, null, []]);
  assertEquals(coder.incrParse("4"), undefined);
  assertEquals(coder.incrEnd(), [64]);
  assertEquals(valuesOf(['1-2"a"true']), [1, -2, "a", true]);
});

Deno.test("a cut-off input is an error, and an empty one is not", () => {
  const { values, error } = parseChunks(["[1] [2,"]);
  assertEquals([values, error?.code, error?.offset], [[[1]], "truncated", 7]);
  assertEquals(valuesOf([]), []);
  assertEquals(valuesOf([rawBytes("\xef\xbb\xbf \n")]), []);
  assertEquals(parseChunks(["1 /* x"], { relaxed: true }).error?.code, "truncated");
});

Deno.test("incrEnd loses nothing when it throws, and the next chunk starts afresh", () => {
  const coder = new JsonXS();
  coder.incrFeed("[1] 2 [3,");
  assertThrows(() => coder.incrEnd(), JsonDecodeError, "found the end");
  assertEquals([coder.incrText, coder.incrParseAll()], ["[3,", [[1], 2]]);
  assertEquals(coder.incrParseAll(bytesOf("[4]", "utf-16be")), [[4]]);
});

Deno.test("values come before the fault, which counts from the start of the input", () => {
  const coder = new JsonXS();
  assertEquals(coder.incrParseAll(bytesOf('"é"\n[')), ["é"]);
  assertEquals(coder.incrParseAll(bytesOf("1] [1,x] [2]")), [[1]]);
  const error = assertThrows(() => coder.incrParseAll(), JsonDecodeError);
  assertEquals([error.offset, error.line, error.column], [12, 2, 8]);
  assertStrictEquals(assertThrows(() => coder.incrParse(), JsonDecodeError), error);
  coder.incrSkip();
  assertEquals(coder.incrText, " [2]");
  assertEquals(coder.incrParse(), [2]);
});

Deno.test("incrSkip steps over invalid bytes, and incrReset forgets everything", () => {
  const coder = new JsonXS();
  assertEquals(coder.incrParseAll(rawBytes("[1]\xff[2] x")), [[1]]);
  assertEquals(assertThrows(() => coder.incrParse(), JsonDecodeError).code, "encoding");
  coder.incrSkip();
  assertEquals(coder.incrParse(), [2]);
  assertEquals(assertThrows(() => coder.incrParse(), JsonDecodeError).offset, 8);
  coder.incrReset();
  assertEquals([coder.incrText, coder.incrParse("[3]")], ["", [3]]);
});

Deno.test("incrText may be read and replaced in the middle of a value", () => {
  const coder = new JsonXS();
  assertEquals(coder.incrParse('["a'), undefined);
  coder.incrFeed("b");
  assertEquals(coder.incrText, '["ab');
  assertEquals(coder.incrParse('"],x'), ["ab"]);
  coder.incrText = coder.incrText.slice(1);
  assertEquals(assertThrows(() => coder.incrParse(), JsonDecodeError).offset, 7);
  coder.incrText = '{"longer": ';
  assertEquals(coder.incrParse("1}"), { longer: 1 });
  assertThrows(() => coder.incrText = 1 as never, TypeError, "incrText");
});

Deno.test("maxSize and maxDepth apply to each value while it is buffered", () => {
  const coder = new JsonXS({ maxSize: 8, maxDepth: 2 });
  assertEquals(coder.incrParseAll(`["éé"]${" ".repeat(99)}[12,345]`), [["éé"], [12, 345]]);
  assertEquals(assertThrows(() => coder.incrParse('"éééé'), JsonDecodeError).code, "size");
  coder.incrReset();
  assertEquals(assertThrows(() => coder.incrParse("[[["), JsonDecodeError).code, "depth");
});

Deno.test("the caller may reuse its buffer after a call", () => {
  const coder = new JsonXS(), buffer = new Uint8Array(1);
  for (const byte of bytesOf('["€"]')) coder.incrFeed(buffer.fill(byte));
  assertEquals(coder.incrEnd(), [["€"]]);
});

Deno.test("a callback runs once a value, even if it throws", () => {
  const filter = spy((object: Record<string, unknown>) => {
    if (object.bad) throw new RangeError("mine");
  });
  const coder = new JsonXS().filterJsonObject(filter);
  assertEquals(coder.incrParseAll("[{},{"), []);
  assertEquals(coder.incrParseAll('}]{}{"bad":1}'), [[{}, {}], {}]);
  assertThrows(() => coder.incrParse(), RangeError, "mine");
  assertSpyCalls(filter, 4);
});

Deno.test("a part that is too deep is refused before its value is complete", () => {
  for (const text of ["[[[1]],", "[0,[[],", '{"a":[{}]']) {
    assertThrows(() => new JsonXS({ maxDepth: 2 }).incrParse(text), JsonDecodeError, "maxDepth");
  }
});

Deno.test("a raw line feed in a string is reported at once, and reading can go on after it", () => {
  for (const cutLine of ['{"k":"cu\n', '"cu\n', '[[{"k\n', '["\\\n', "['cu\n"]) {
    const coder = new JsonXS({ allowSinglequote: true });
    assertEquals(coder.incrParseAll('{"k":0}\n' + cutLine), [{ k: 0 }]);
    const { code, offset } = assertThrows(() => coder.incrParse(), JsonDecodeError);
    assertEquals([code, offset], ["syntax", 7 + cutLine.length]);
    coder.incrSkip();
    assertEquals(coder.incrParseAll('{"k":1}\n'), [{ k: 1 }]);
  }
  assertThrows(() => new JsonXS().incrParse('{"k":"cu\n{"k":1}\n'), JsonDecodeError, "loose");
  assertEquals(parseChunks(['{"k":"a\n', 'b"}'], { loose: true }).values, [{ k: "a\nb" }]);
});

Deno.test("incrSkip drops a bad word whole, however it is cut", () => {
  for (const word of ["x123", "tru3", "0123", "1.x5", "-x1", "é😀1", "NaN1", "nul", "+1e-5"]) {
    for (const text of [word + " [5]", word + "[5]"]) {
      for (const size of [1, 99]) {
        const coder = new JsonXS(), seen: unknown[] = [];
        for (const chunk of cut(text, size)) {
          coder.incrFeed(chunk);
          try {
            seen.push(...coder.incrParseAll());
          } catch {
            coder.incrSkip();
            seen.push("error", ...coder.incrParseAll());
          }
        }
        assertEquals(seen, ["error", [5]], text);
      }
    }
  }
});

Deno.test("a new incrText clears bad bytes that have been reported, and keeps a cut character", () => {
  const bytes = (text: string) => Uint8Array.from(text, (char) => char.charCodeAt(0));
  for (const bad of ["[\xff", '["a\xffb\xfe"] [2]', "[x] \xff [2]"]) {
    const coder = new JsonXS();
    assertThrows(() => coder.incrParse(bytes(bad)), JsonDecodeError);
    coder.incrText = "";
    assertEquals(coder.incrParseAll(bytes("[1]")), [[1]]);
  }
  const coder = new JsonXS();
  assertThrows(() => coder.incrParse(bytes('[\xff "\xc3')), JsonDecodeError);
  coder.incrText = '"';
  assertEquals(coder.incrParse(bytes('\xa9"')), "é");
  // Bad bytes that the program has not been told of are not lost.
  coder.incrFeed(bytes(",\xff"));
  coder.incrText = "";
  assertEquals(assertThrows(() => coder.incrParse(), JsonDecodeError).code, "encoding");
});

Deno.test("a new incrText is read afresh, wherever the old one had stopped", () => {
  for (const old of ["xy", '["a\\', '{"a":[1', "12", "/", "tru"]) {
    for (const skips of [false, true]) {
      const coder = new JsonXS({ relaxed: true });
      outcome(() => coder.incrParse(old));
      if (skips) coder.incrSkip();
      coder.incrText = "34 [5]";
      assertEquals(coder.incrParseAll(), [34, [5]], old);
    }
  }
});

Deno.test("skipping a bad byte drops the rest of its word, and skipping a bad slash drops no more", () => {
  const valuesAround = (input: string, options?: object) => {
    const coder = new JsonXS(options);
    assertThrows(() => coder.incrParse(rawBytes(input)), JsonDecodeError);
    coder.incrSkip();
    return coder.incrEnd();
  };
  assertEquals(valuesAround("\xff12 3"), [3]);
  assertEquals(valuesAround("/12 3", { relaxed: true }), [12, 3]);
  assertEquals(valuesAround("x\xef\xbb\xbf12 3"), [12, 3]);
});

Deno.test("incrSkip drops no word after a value whose callback has thrown, and no open comment", () => {
  const reviver = (_key: string, value: unknown) => value === true ? JSON.parse("") : value;
  const coder = new JsonXS({ reviver, relaxed: true });
  assertThrows(() => coder.incrParse("true12 /*"), SyntaxError);
  coder.incrSkip();
  assertEquals(coder.incrParseAll(), [12]);
  coder.incrSkip();
  assertEquals(coder.incrParseAll("[1]*/[2]"), [[2]]);
});

Deno.test("text that is set after a failed incrEnd begins a new input", () => {
  const coder = new JsonXS();
  coder.incrFeed("[");
  assertThrows(() => coder.incrEnd(), JsonDecodeError);
  coder.incrText = "[1";
  assertEquals([coder.incrParse(), coder.incrParse("]")], [undefined, [1]]);
});

Deno.test("json5 does not read a number and the word that it runs into as two values", () => {
  assertThrows(
    () => new JsonXS({ json5: true }).incrParse("1true "),
    JsonDecodeError,
    "the end of the number",
  );
});
