import { assertEquals } from "@std/assert";
import { grammarOf } from "../../../lib/decode/grammar.ts";
import { DEFAULTS } from "../../../lib/options/coder.ts";
import { Skimmer } from "../../../lib/stream/read/skimmer.ts";
import { Window } from "../../../lib/stream/read/window.ts";
import { callsOf, engineResults } from "../../support/engine.ts";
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

/** What the engine has parsed, while a stream selects from these chunks. */
const runsIn = (chunks: string[], paths: string[], options?: object) =>
  engineResults("parse", () => readChunks(chunks, { format: "select", paths, ...options }));

Deno.test("a run may begin at any member of an array or an object", () => {
  assertEquals(runsIn(["[1,2,", "3,4]"], ["/9"]), [[1, 2], [3, 4]]);
  assertEquals(runsIn(['{"a":1,"b":2,', '"c":3,"d":', "4}"], ["/z"]), [
    { a: 1, b: 2 },
    { c: 3 },
    4,
  ]);
  assertEquals(runsIn(['{"a":{"2":1,', '"1":2,"3":3}}'], ["/z", "/y"]), [{ 2: 1 }, { 1: 2, 3: 3 }]);
  assertEquals(runsIn(['{"2":1,"1":2}'], ["/1"]), [{ 2: 1, 1: 2 }]);
});

Deno.test("a key of one run may not come again in another, but an array's index may", () => {
  const read = (...chunks: string[]) =>
    readChunks(chunks, { format: "select", paths: ["/z"], allowDupkeys: false }).error?.code;
  assertEquals([read('{"a":1,"b":2,', '"a":3}'), read("[1,2,", "3]")], ["duplicate", undefined]);
  assertEquals(runsIn(["[1,2,", "3,4]"], ["/z"], { allowDupkeys: false }), [[1, 2], [3, 4]]);
});

Deno.test("a run that has been declined is not tried again from each of its members", () => {
  const text = `{${Array.from({ length: 50 }, (_, i) => `"${50 - i}":0`)}}`;
  const tries = callsOf(Skimmer.prototype, "read", () => runsIn([text], ["/*"]));
  const wasted = callsOf(
    Skimmer.prototype,
    "noteWaste",
    () => runsIn([" ".repeat(9) + text], ["/*"]),
  );
  assertEquals([tries.length, wasted], [1, [[text.length - 2]]]);
});

Deno.test("no run is tried once four times the text that has been read has been looked at in vain", () => {
  const skimmer = new Skimmer(grammarOf(DEFAULTS)), window = new Window();
  const read = (text: string, index = 0) =>
    skimmer.read(Object.assign(window, { text, index }), true, 1);
  for (let i = 0; i < 4; i++) {
    assertEquals(read("[".repeat(65_536)), { members: undefined, end: 0 });
  }
  assertEquals(read("1,2]"), { members: [1, 2], end: 3 });
  assertEquals(read("x,y,z"), { members: undefined, end: 3 });
  assertEquals(read("1,2]"), { members: undefined, end: 0 });
  assertEquals(read(" 1,2]", 1), { members: [1, 2], end: 4 });
});
