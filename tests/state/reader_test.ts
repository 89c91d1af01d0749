import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { parseState, parseStateStream, stringifyState } from "../../lib/state/mod.ts";
import { checkDamagedState, tags } from "../support/graphs.ts";
import { run } from "../support/process.ts";
import { needs, scaled } from "../support/scope.ts";
import { bodyOf } from "../support/state.ts";

Deno.test("text that no writer writes is a SyntaxError", () => {
  const marks = [
    ...[
      '"ref",0',
      '"ref","length"',
      '"Promise"',
      '"Function","x"',
      '"tag","constructor"',
      '"tag","Boxed",["~","ref",0]',
    ],
    ...[
      '"Date","0"',
      '"Date",0.5',
      '"number","1"',
      '"bigint","0x1"',
      '"Map",1',
      '"Set",1,1',
      '"bare",[]',
      '"undefined",1',
    ],
    ...[
      '"sparse",1,1,0',
      '"sparse",1,"__proto__",{}',
      '"sparse",-1',
      '"Error","Function","a","b"',
      '"RegExp","(",""',
    ],
    ...[
      '"Int16Array","AQ=="',
      '"URL","x"',
      '"Now","x"',
      '"BigFloat","x"',
      '["URL"],"https://a.example"',
    ],
  ];
  const deep = `[1,${"[".repeat(1e5)}${"]".repeat(1e5)},"~"]`;
  for (
    const text of [
      "",
      "{}",
      "[2,0]",
      "[1]",
      "[1,0,5]",
      '[1,0,"~",0,true]',
      deep,
      ...marks.map((mark) => `[1,["~",${mark}],"~"]`),
    ]
  ) {
    assertThrows(
      () => parseState(text, { tags }),
      SyntaxError,
      "Cannot read state",
      text.slice(0, 60),
    );
  }
  for (let seed = 0; seed < scaled(3000); seed++) checkDamagedState(seed);
});

Deno.test(
  "huge sparse arrays and chains of references take little memory, in both directions",
  needs("run"),
  async () => {
    const program = `import { type StateOptions, parseState, stringifyState } from "${
      import.meta.resolve("../../lib/state/mod.ts")
    }";
    const sparse = [3e7, 2 ** 32 - 1].map((length) => '["~","sparse",' + length + ',29999999,0]');
    const doubling = Array.from({ length: 500 }, (_, i) => '[["~","ref",' + i + '],["~","ref",' + i + ']]');
    for (const items of [Array(500).fill(sparse), doubling]) {
      const text = '[1,[' + items + '],"~"]';
      console.log(stringifyState(parseState(text)) === text);
    }`;
    assertEquals(
      await run(Deno.execPath(), ["eval", "--v8-flags=--max-old-space-size=64", program]),
      "true\ntrue\n",
    );
  },
);

Deno.test("kinds refuses any other mark by name, and errors name what is wrong", async () => {
  const text = stringifyState([new Date(0), new Set([/x/])]);
  assertEquals(parseState(text, { kinds: ["Date", "Set", "RegExp"] }), parseState(text));
  assertThrows(
    () => parseState(text, { kinds: ["Date", "Set"] }),
    SyntaxError,
    '"RegExp": not in kinds',
  );
  await assertRejects(() => parseStateStream(bodyOf(text), { kinds: [] }), SyntaxError, '"Date"');
  assertThrows(() => parseState(text, { kinds: "Date" as never }), TypeError, '"kinds"');
  assertThrows(() => parseState(text, { tags: { D: {} } }), TypeError, "{ is, freeze, thaw }");
  assertThrows(() => parseState('{"a":1}'), SyntaxError, "the text is not state");
  for (const mark of ['"Date","x"', '"RegExp","(",""', '"Map",["~","undefined"]', '"Function"']) {
    assertThrows(
      () => parseState(`[1,["~",${mark}],"~"]`),
      SyntaxError,
      `mark ${mark.split(",")[0]}`,
    );
  }
});

Deno.test("a zoned time keeps its instant where the reader's time zone data differs", () => {
  const read = (text: string) =>
    parseState(`[1,["~","ZonedDateTime","${text}"],"~"]`) as Temporal.ZonedDateTime;
  const zoned = read("2027-01-15T06:00:00-09:00[America/Winnipeg]");
  assertEquals([String(zoned.toInstant()), zoned.timeZoneId], [
    "2027-01-15T15:00:00Z",
    "America/Winnipeg",
  ]);
  const old = Temporal.ZonedDateTime.from("1800-01-01T00:00[Europe/Paris]");
  assertEquals(read(String(old)).epochNanoseconds, old.epochNanoseconds);
});

Deno.test("a URL that the engine refuses arrives as its text", () => {
  assertEquals(parseState('[1,[["~","URL","https://a b/"],["~","ref",1]],"~"]'), [
    "https://a b/",
    "https://a b/",
  ]);
});
