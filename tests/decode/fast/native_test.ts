import { assertEquals } from "@std/assert";
import { engineJson } from "../../../lib/text/engine_json.ts";
import { parseNatively } from "../../../lib/decode/fast/native.ts";
import { grammarOf } from "../../../lib/decode/grammar.ts";
import { type Settings, settingsWith } from "../../../lib/options/coder.ts";
import { fromJson } from "../../../mod.ts";
import { decode, refusal } from "../../support/backends.ts";
import { callsOf } from "../../support/engine.ts";
import { run } from "../../support/process.ts";
import { needs } from "../../support/scope.ts";

Deno.test("a huge run of brackets never reaches the engine's parser", needs("run"), async () => {
  const program = `import { fromJson } from "${import.meta.resolve("../../../mod.ts")}";
    for (const unit of ["[", '{"":', '["]]",']) {
      try { fromJson(unit.repeat(5e6) + 0 + (unit[0] === "[" ? "]" : "}").repeat(5e6)); }
      catch (error) { console.log(error.code); }
    }`;
  const args = ["eval", "--v8-flags=--max-old-space-size=128", program];
  assertEquals(await run(Deno.execPath(), args), "depth\n".repeat(3));
});

Deno.test("a long, flat text is checked as closely as any other", () => {
  const flat = (member: string) => `{"a":"${"x".repeat(20_000)}","b":${member}}`;
  assertEquals((decode(flat("9007199254740993")) as { b: unknown }).b, 9007199254740993n);
  for (const number of ["1e309", "-1E+309 ", "[0.1e0400]"]) {
    assertEquals(refusal(flat(number))[0], "number");
  }
  assertEquals(refusal(flat("[[]]"), { maxDepth: 2 })[0], "depth");
  assertEquals(refusal(flat('1,"a":2'), { allowDupkeys: false })[0], "duplicate");
});

const natively = (text: string, options: Partial<Settings> = {}) =>
  parseNatively(text, grammarOf(settingsWith(options)), 0);

const filtered = { filterJsonObject: () => undefined }, strict = { allowDupkeys: false };
const long = (text: string) => text.padEnd(2048);

Deno.test("the engine's value is used for each kind of text that it can read", () => {
  const BIG = "9007199254740993", TWIN = "9007199254740992";
  const cases: [string[], Partial<Settings>?][] = [
    [[
      "1.5",
      '"1e99"',
      "-9007199254740991",
      "[-9007199254740991]",
      '{"a":1,"a":2}',
      "[1e300,-1e300]",
    ]],
    [[
      `[${BIG},"${BIG}", "a,${BIG}",-${BIG}]`,
      `[${BIG},${TWIN},{"1":0}]`,
      `[${"9".repeat(10_000)}]`,
    ]],
    [["[0.12345678901234567890]", '{"\\\\":"\\n"}', '{"\\n":"\\\\"}']],
    [[`{"a":${BIG},"a":${BIG}}`], { bigIntegers: "number" }],
    [['{"a":"b\\":", "c" : {"a":":"}}'], strict],
    [['[{"1":null,"2":[{"a":"s"}],"b":{"c":1}}]', '{"a":{},"b":1}'], filtered],
    [["[1]", "[1,]", "[1 # c\n,2]", '{"a":/* c */"/*",}', long("[1,]")], { relaxed: true }],
    [[long("[1]")], { json5: true, allowBarekey: true, loose: true, allowTags: true }],
  ];
  for (const [texts, options] of cases) {
    for (const text of texts) {
      const pure = fromJson(text, { ...options, backend: "pure" });
      assertEquals(natively(text, options), pure, text.slice(0, 80));
    }
  }
});

Deno.test("the engine is not given a text on which it would fail, or fill the memory", () => {
  const tries = (text: string, options?: Partial<Settings>) =>
    callsOf(engineJson, "parse", () => natively(text, options)).length;
  for (const name of ["allowSinglequote", "allowBarekey", "loose", "allowTags"]) {
    assertEquals([
      tries("[1]".padEnd(2047), { [name]: true }),
      tries(long("[1]"), { [name]: true }),
    ], [0, 1]);
  }
  const relaxed = ["[1,]", long("[1]"), long("[1/**/]")].map((text) =>
    tries(text, { relaxed: true })
  );
  assertEquals([relaxed, tries("[".repeat(3_200_000))], [[1, 1, 2], 0]);
});

Deno.test("keys are listed and counted only where the text leaves a doubt", () => {
  const work = (text: string, options?: Partial<Settings>) => {
    const grammar = grammarOf(settingsWith({ ...options })),
      read = () => parseNatively(text, grammar, 0);
    const searches = callsOf(String.prototype, "indexOf", read).filter(([sought]) =>
      sought === ":"
    );
    return { lists: callsOf(Object, "keys", read).length > 0, counts: searches.length > 0 };
  };
  assertEquals(work(long('{"a":1}')), { lists: false, counts: false });
  assertEquals(work('{"a":1}'), { lists: true, counts: false });
  assertEquals(work(long('{"a":1}'), strict), { lists: true, counts: true });
});

Deno.test("filters run in the text's order, though the engine lists integer keys first", () => {
  for (const key of ["b", "2", "x1", '"1']) {
    const seen: unknown[] = [], text = `[{${JSON.stringify(key)}:{"n":1},"1":{"n":2}}]`;
    fromJson(text, { filterJsonObject: (object) => void ("n" in object && seen.push(object.n)) });
    assertEquals(seen, [1, 2]);
  }
});

Deno.test("a flat object with an escape may hold any amount of whitespace", () => {
  // A reader that backtracks over the whitespace would take days on these.
  const spaces = " ".repeat(1_000_000);
  for (const text of [`{"\\n":${spaces}1}`, `{"caf\\u00e9":1}${spaces}`, `{${spaces}"\\n":1}`]) {
    assertEquals(decode(text), JSON.parse(text));
  }
});
