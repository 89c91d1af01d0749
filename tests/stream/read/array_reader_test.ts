import { assert, assertEquals, assertRejects } from "@std/assert";
import { JsonDecodeError } from "../../../mod.ts";
import { LENIENT, readChunks } from "../../support/inputs.ts";
import { decoded, items } from "../../support/streams.ts";

Deno.test("a path finds its array past look-alikes, under the lenient options too", () => {
  const text = '{"x":{"data":[0]},"s":"\\"data\\":[","d\\u0061ta":[1,{"data":[2]}],"y":[[]]}';
  assertEquals(items(text, { path: "/data" }), [1, { data: [2] }]);
  assertEquals(items('[[0],{"a/b":{"~":[1]}}]', { path: "/1/a~1b/~0" }), [1]);
  const lenient = "{/**/ n: ('Set')[1], 'a': {b: [1, 'x', /*]*/],},} # end";
  assertEquals(items(lenient, { ...LENIENT, path: "/a/b" }), [1, "x"]);
  assertEquals(items("[1,2]", { allowNonref: false }), [1, 2]);
});

Deno.test("a path that is missing, or is no array, is an error", async () => {
  assertEquals(items('{"a":[1]}', { path: "/data" }), ["syntax", 8]);
  assertEquals(items('{"data":{}}', { path: "/data" }), ["syntax", 8]);
  assertEquals(items('{"data":null}', { path: "/data/0" }), ["syntax", 8]);
  assertEquals(items("[[1]]", { path: "/1" }), ["syntax", 4]);
  assertEquals(items("", {}), ["truncated", 0]);
  const missing = decoded(["{}"], { format: "array", path: "/data" });
  await assertRejects(() => Array.fromAsync(missing), JsonDecodeError, 'the path "/data"');
});

Deno.test("the document around the array is checked, and only values count for maxSize", () => {
  assertEquals(items('{"a":[1],"b":tru}', { path: "/a" }), [1, "syntax", 16]);
  assertEquals(items("[1,2", {}), [1, 2, "truncated", 4]);
  assertEquals(items("[1]]", {}), [1, "syntax", 3]);
  assertEquals(items('{"a":[1],"a":[2]}', { path: "/a" }), [1, "duplicate", 9]);
  assertEquals(items('{"b":0,"b":0,"a":[]}', { path: "/a", allowDupkeys: false }), [
    "duplicate",
    7,
  ]);
  assertEquals(items('{"a":[1,[]]}', { path: "/a", maxDepth: 2 }), [1, "depth", 8]);
  assertEquals(items('{"b":[1,2,3,4,5],"a":[1,2,3,123456]}', { path: "/a", maxSize: 5 }), [
    1,
    2,
    3,
    "size",
    28,
  ]);
});

Deno.test("an error says what stands in place of the array, or that no value begins there", () => {
  const problemOf = (text: string, options?: object) =>
    (readChunks([text], { format: "array", ...options }).error!.message as string)
      .replace(/^Cannot decode JSON: expected | at line 1, column \d+/g, "");
  assertEquals(problemOf("1"), "an array, found another type");
  assertEquals(
    problemOf('{"a":1}', { path: "/a/b" }),
    'an array under the path "/a/b", found nothing there',
  );
  const starts: [string, object][] = [["+", { json5: true }], [".", { json5: true }], ["(", {
    allowTags: true,
  }]];
  for (const [start, options] of starts) {
    assertEquals(problemOf(start, options), "an array, found another type");
    for (const problem of [problemOf(start), problemOf("@", options)]) {
      assert(problem.startsWith("a value, found"), problem);
    }
  }
});
