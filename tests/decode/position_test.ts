import { assert, assertEquals, assertThrows } from "@std/assert";
import { JsonDecodeError } from "../../mod.ts";
import { decode } from "../support/backends.ts";
import { bytesOf, ENCODINGS } from "../support/inputs.ts";

Deno.test("an error counts its offset in the input's units and its column in characters", () => {
  const text = '\ufeff[\r\n "😀é" x]';
  const offsets = [11, 16, 22, 22, 40, 40];
  [text, ...ENCODINGS.map((encoding) => bytesOf(text, encoding))].forEach((input, i) => {
    const error = assertThrows(() => decode(input), JsonDecodeError);
    assertEquals([error.offset, error.line, error.column], [offsets[i], 2, 7]);
    assertEquals(
      error.message,
      'Cannot decode JSON: expected "," or "]" at line 2, column 7, found "x"',
    );
    assert(error instanceof SyntaxError);
  });
  assertEquals(assertThrows(() => decode("\ufeffx"), JsonDecodeError).column, 1);
});
