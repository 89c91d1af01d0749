/** The names that the entry points export. */

import { assertEquals } from "@std/assert";
import * as dumpModule from "../dump.ts";
import * as httpModule from "../lib/http/mod.ts";
import * as coderModule from "../mod.ts";

Deno.test("http exports exactly the promised names", () => {
  assertEquals(Object.keys(httpModule), ["JsonBodyError", "jsonResponse", "readJson"]);
});

Deno.test("the entry points export exactly the promised names", () => {
  assertEquals(
    Object.keys(coderModule).join(" "),
    "BigFloat FREEZE JsonDecodeError JsonDecodeStream JsonEncodeError JsonEncodeStream JsonXS " +
      "THAW decodeJson decodePrefix encodeJson fromJson parse streamJson stringify toJson",
  );
  assertEquals(
    Object.keys(dumpModule).join(" "),
    "JsonDump assignScriptTag builtinTypes inlineJson jsonAttribute jsonDump jsonScriptTag",
  );
});
