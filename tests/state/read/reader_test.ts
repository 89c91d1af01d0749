import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { engineJson } from "../../../lib/text/engine_json.ts";
import { parseState, parseStateStream, stringifyState } from "../../../lib/state/mod.ts";
import { PartsReader } from "../../../lib/state/read/parts.ts";
import { callsOf, withProperty } from "../../support/engine.ts";
import { checkDamagedState, tags } from "../../support/graphs.ts";
import { run } from "../../support/process.ts";
import { needs, scaled } from "../../support/scope.ts";
import { bodyOf } from "../../support/state.ts";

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
      import.meta.resolve("../../../lib/state/mod.ts")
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

Deno.test("a mark is refused for one argument too many, or for a name or a text that only nearly fits", () => {
  const zeros = (count: number) => Array(count).fill(0).join();
  const marks = [
    ...[
      '"Date",0,0',
      '"RegExp","a","",0',
      '"Error","Error","a","b",0,0',
      '"sparse",1,0',
      '"sparse",2,0,1,0,1',
    ],
    ...[
      `"Duration",${zeros(9)}`,
      `"Duration",${zeros(9)},"0"`,
      '"sparse","1"',
      '"bare",null',
      '"bare","a"',
    ],
    ...[
      '"number"," NaN"',
      '"number","NaN "',
      '"bigint","1 "',
      '"bigint","A1"',
      '"URL","1 a://["',
      '"URL","a b://["',
    ],
    ...[
      '"Error","DOMError","a","b"',
      '"Error","Errors","a","b"',
      '"XInt8Array",""',
      '"Int8Arrays",""',
    ],
    ...['"XInstant","x"', '"Instants","x"'],
  ];
  for (const text of [...marks.map((mark) => `[1,["~",${mark}],"~"]`), '[1,0,"x"]', "[1,0,null]"]) {
    assertThrows(() => parseState(text), SyntaxError, "no writer writes this", text);
  }
  assertEquals(parseState('[1,["~","URL","h2://["],"~"]'), "h2://[");
});

Deno.test("an error arrives with a hidden cause, and an AggregateError with no errors", () => {
  const error = parseState(
    stringifyState(new AggregateError([1], "a", { cause: 2 })),
  ) as AggregateError;
  assertEquals([error.errors, error.cause, Object.keys(error)], [[], 2, []]);
});

Deno.test("a failure keeps its cause, whatever that is, and a bad tag is named", () => {
  for (const thrown of [new RangeError("bad point"), null]) {
    const thaw = () => {
      throw thrown;
    };
    const read = () => parseState('[1,["~","tag","T"],"~"]', { tags: { T: { thaw } } });
    assertEquals(assertThrows(read, SyntaxError, 'mark "tag"').cause, thrown);
  }
  assertThrows(
    () => parseState("[1,0]", { tags: { T: null as never } }),
    TypeError,
    '"tags.T" must be',
  );
  const long = `[1,["~","${"n".repeat(30)}"],"~"]`;
  assertThrows(() => parseState(long), SyntaxError, `mark "${"n".repeat(20)}":`);
});

Deno.test("a part counts once, and must have the form that a writer gives it", async () => {
  const parts = new PartsReader(undefined);
  const [promise] = parts.readFirst('[1,[["~","Promise"]],"~"]') as unknown[];
  for (const text of ['[1,5,"~",1]', '[1,5,"~",1,true,0]']) {
    assertThrows(() => parts.readPart(text), SyntaxError);
  }
  parts.readPart('[1,5,"~",1,true]');
  parts.readPart('[1,["~","unknown"],"~",1,false]');
  assertEquals([await promise, parts.isWaiting], [5, false]);
  assertThrows(() => parts.readFirst('[1,["~","Promise",0],"~"]'), SyntaxError);
});

Deno.test("a text is parsed once unless one of its keys holds a backslash", () => {
  const parses = (data: unknown) =>
    callsOf(engineJson, "parse", () => assertEquals(parseState(stringifyState(data)), data)).length;
  assertEquals([parses({ a: ["\\"] }), parses({ $a: [null, { "\n": null }] })], [1, 1]);
  assert(parses([{ a: [{ b: { "\\": 1 } }] }]) > 1);
});

Deno.test("an object that a script has given to all objects gets no number and is not copied", () => {
  const shared = {}, text = stringifyState([{ a: 1 }, shared, shared]);
  withProperty(Object.prototype, "added", { value: [], enumerable: true, writable: true }, () => {
    const [first, second, third] = parseState(text) as object[];
    assertEquals([Object.keys(first!), second === third], [["a"], true]);
  });
});

Deno.test("a class that the engine lacks is named", () => {
  const values = [new Temporal.Duration(1), new Temporal.PlainTime(1), new Float16Array(1)];
  for (const value of values) {
    const text = stringifyState(value),
      name = ArrayBuffer.isView(value) ? "Float16Array" : "Temporal";
    withProperty(globalThis, name, { value: undefined }, () => {
      assertThrows(() => parseState(text), SyntaxError, `this engine has no ${name}`);
    });
  }
});
