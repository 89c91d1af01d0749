import { assertEquals } from "@std/assert";
import { bytesOf, cut, readChunks } from "../../support/inputs.ts";
import { LONG } from "../../support/scope.ts";

Deno.test("runs of members give what the token reader gives", LONG, () => {
  const rows = Array.from(
    { length: 3000 },
    (_, id) => `{"id":${id},"big":9007199254740993,"s":"],\\"","o":{"id":[${id}]}}`,
  );
  const odd = [
    '{"id":1,"id":2}',
    '{"9":{"id":1},"1":{"id":2}}',
    '{"a":1e999,"a":1}',
    '{"a":1,}',
    "[[[[[1]]]]]",
    "1 2",
  ];
  const all = [["/next"], ["/rows/*/id"], ["/rows/*/*/id", "/rows/7"], [
    "/rows/*/o",
    "/rows/*/o/id",
  ], ["/rows/2999/*"]];
  for (const extra of odd) {
    const text = `{"rows":[${rows.toSpliced(2000, 0, extra)}],"next":1,"next":2}`,
      chunks = cut(bytesOf(text), 50_000);
    for (const paths of all) {
      for (
        const more of [{}, { maxDepth: 6 }, { allowDupkeys: false }, {
          maxSize: 100,
          relaxed: true,
        }]
      ) {
        const read = (backend: "auto" | "pure") =>
          readChunks(chunks, { format: "select", paths, backend, ...more });
        assertEquals(read("auto"), read("pure"));
      }
    }
  }
});
