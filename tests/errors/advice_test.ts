/** Provokes each piece of advice that the package can give, follows it, and checks the result. */

import {
  assert,
  assertEquals,
  assertRejects,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { Buffer } from "node:buffer";
import { readdirSync } from "node:fs";
import { Readable } from "node:stream";
import { stripVTControlCharacters } from "node:util";
import { gunzipSync, gzipSync } from "node:zlib";
import { assignScriptTag, inlineJson, JsonDump, jsonDump } from "../../dump.ts";
import * as A from "../../lib/errors/advice.ts";
import { inFlags } from "../../lib/cli/wording.ts";
import { HINTS } from "../../lib/decode/hints.ts";
import { type Phrase, worded } from "../../lib/errors/explanation.ts";
import { jsonResponse, readJson } from "../../lib/http/mod.ts";
import { parseState, stringifyState } from "../../lib/state/mod.ts";
import {
  BigFloat,
  decodePrefix,
  fromJson,
  type JsonInput,
  parse,
  stringify,
  toJson,
} from "../../mod.ts";
import { cli } from "../support/cli.ts";
import { bytesOf, rawBytes } from "../support/inputs.ts";
import type { Loose } from "../support/model.ts";
import { ROOT } from "../support/package.ts";
import { post } from "../support/requests.ts";
import { LONG, needs } from "../support/scope.ts";
import { later } from "../support/sources.ts";
import { carried, carriedByStream } from "../support/state.ts";
import { decoded, streamed } from "../support/streams.ts";

/** `provoke` fails with the advice, and `follow` does what that says and gives `wanted`. */
type Case = [advice: Phrase, provoke: () => unknown, follow: () => unknown, wanted: unknown];

/** A case in which the advice is to change some options. */
const byOptions =
  (call: (input: Loose, options: Loose) => unknown) =>
  (advice: Phrase, input: unknown, change: object, wanted: unknown, options: object = {}): Case => [
    advice,
    () => call(input, options),
    () => call(input, { ...options, ...change }),
    wanted,
  ];

const reading = byOptions(fromJson), writing = byOptions(toJson);
const streaming = byOptions((text, options) => Array.fromAsync(decoded([text], options)));
const keeping = byOptions((value, options) =>
  parseState(stringifyState(value, options), { tags: options.tags })
);

/** A case in which the advice is to mend the text. */
const mending = <Input extends JsonInput>(
  advice: Phrase,
  input: Input,
  mend: (input: Input) => JsonInput,
  wanted: unknown = [1],
): Case => [advice, () => fromJson(input), () => fromJson(mend(input)), wanted];

function command(args: string, input: string | Record<string, string>): string {
  const { status, stdout, stderr } = cli(`-t jsonl ${args}`, input);
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

/** Runs the command as Deno does without `--allow-all`. `main_test.ts` tries the real refusal. */
const withoutPermissions = (file: string) =>
  command(file, {
    undefined: "1",
    get "/dev/stdin"(): string {
      throw new Deno.errors.NotCapable("Requires all access");
    },
  });

const commanding = (
  advice: Phrase,
  input: string,
  args: string,
  followed: string,
  wanted: string,
): Case => [inFlags(advice), () => command(args, input), () => command(followed, input), wanted];

/** The hint that has these words. */
const hint = (words: string) => HINTS.find(([, , advice]) => worded(advice).includes(words))![2];

class Point {
  constructor(readonly x: number = 1) {}
}

class Price extends Point {
  toJSON() {
    return "1.00";
  }
}

class Sealed {
  #x = 1;
  get x() {
    return this.#x;
  }
}

const tagOf = (type: typeof Point) => ({
  tags: {
    T: {
      is: (it: object) => it instanceof type,
      freeze: (it: Point) => [it.x],
      thaw: (x: number) => new type(x),
    },
  },
});
const list = Object.assign((class extends Array {}).of(1), { toJSON: () => 0 });
const nested = '{"a":{"b":[1]}}', twice = [1].values(), rawJson = (JSON as Loose).rawJSON;
const shared = [1], linked = { b: shared, a: [shared] };
const handling = (handler: (dumper: JsonDump) => string) => ({ handleUnknownTypes: handler });
const lines = (text: string) => Readable.from([bytesOf(text)]);
const webStream = (stream: Readable) => Readable.toWeb(stream) as ReadableStream;
const nodeRequest = () =>
  Object.assign(lines("[1]"), { method: "POST", headers: { "content-type": "application/json" } });

function changing() {
  let reads = 0;
  return {
    get a() {
      return reads++ === 0 ? 1 : 7.3015946e291;
    },
    b: [2n ** 64n],
  };
}

function rowsOf(partOf: (table: number[]) => unknown) {
  const table = [0];
  return { table, rows: [1, 2].map((n) => ({ toJSON: () => (table[0] = n, [partOf(table)]) })) };
}

const CASES: Case[] = [
  // Hints.
  mending(hint("JSON has no $&"), "[NaN]", (text) => text.replace("NaN", "null"), [null]),
  mending(hint("Perl"), "[-inf]", (text) => text.replace("-inf", "null"), [null]),
  mending(hint("Python"), '{"ok": True}', (text) => text.replace("True", "true"), { ok: true }),
  mending(hint("Markdown"), "```json\n[1]\n```", (text) => text.replace(/^```.*$/gm, "")),
  mending(
    hint("reasoning"),
    "<think>a</think>[1]",
    (text) => text.replace(/<think>.*<\/think>/, ""),
  ),
  mending(
    hint("merge conflict"),
    "[\n<<<<<<< HEAD\n1\n=======\n2\n>>>>>>> other\n]",
    (text) => text.replace(/<{7}.*|={7}[^]*>{7}.*/g, ""),
  ),
  mending(hint("colours"), "\x1b[1;39m[1]\x1b[0m", stripVTControlCharacters),
  mending(hint("escaped for HTML"), "[&quot;a&quot;]", (text) => text.replaceAll("&quot;", '"'), [
    "a",
  ]),
  mending(hint("like HTML"), "<html><pre>[1]</pre></html>", (text) => text.replace(/<.*?>/g, "")),
  mending(hint("inclusion"), ")]}'\n[1]", (text) => text.slice(4)),
  mending(hint("server-sent"), "data: [1]\n\n", (text) => text.slice("data:".length)),
  mending(hint("gzip"), gzipSync("[1]"), gunzipSync),
  mending(hint("a date"), "2026-11-15 [1]", (text) => text.slice(text.indexOf("["))),
  mending(hint("zero bytes"), "[1]\0\0", (text) => text.replaceAll("\0", "")),
  mending(hint("RFC 7464"), "\x1e[1]\n", (text) => text.replaceAll("\x1e", "")),
  mending(hint("BOM"), "[\ufeff1]", (text) => text.replaceAll("\ufeff", "")),
  reading(hint("comments"), "[1] // a", { relaxed: true }, [1]),
  reading(hint("single quotes"), "['a']", { allowSinglequote: true }, ["a"]),
  reading(hint("tagged"), '("Set")[1]', { allowTags: true }, new Set([1])),
  reading(hint("unquoted"), "{1a:1}", { allowBarekey: true }, { "1a": 1 }, { json5: true }),
  reading(hint("trailing"), "[1,]", { relaxed: true }, [1]),

  // Decoding.
  reading(A.RAISE_MAX_DEPTH, "[[]]", { maxDepth: 2 }, [[]], { maxDepth: 1 }),
  reading(A.RAISE_MAX_SIZE, "[1]", { maxSize: 3 }, [1], { maxSize: 2 }),
  reading(A.ALLOW_NONREF, "1", { allowNonref: true }, 1, { allowNonref: false }),
  reading(
    A.ALLOW_PROTO_KEYS,
    '{"constructor":{"prototype":1}}',
    { allowProtoKeys: true },
    { constructor: { prototype: 1 } },
    { allowProtoKeys: false },
  ),
  reading(A.ALLOW_DUPKEYS, '{"a":1,"a":2}', { allowDupkeys: true }, { a: 2 }, {
    allowDupkeys: false,
  }),
  reading(A.ALLOW_TABS, '"\t"', { relaxed: true }, "\t"),
  reading(A.ALLOW_CONTROLS, '"\n"', { loose: true }, "\n"),
  reading(A.USE_JSON5, "[.5]", { json5: true }, [0.5]),
  reading(A.KEEP_BIGINT, `${10n ** 400n}`, { bigIntegers: "bigint" }, 10n ** 400n, {
    bigIntegers: "number",
  }),
  reading(A.KEEP_BIG_FLOAT, "1e999", { allowBignum: true }, new BigFloat("1e999")),
  reading(A.REGISTER_TAG, '("T")[2]', tagOf(Point), new Point(2), { allowTags: true }),
  mending(
    A.DOUBLE_BACKSLASH,
    String.raw`"d:\proj"`,
    (text) => text.replace("\\", "\\\\"),
    "d:\\proj",
  ),
  mending(
    A.CONVERT_TO_UTF8,
    rawBytes('"caf\xe9"'),
    (bytes) => new TextDecoder("windows-1252").decode(bytes),
    "café",
  ),
  mending(
    A.CHECK_FOR_DAMAGE,
    rawBytes("[\0\x31\0\0\xdc]\0"),
    (bytes) => bytes.filter((_, i) => i >> 1 !== 2),
  ),
  [A.SEVERAL_VALUES, () => fromJson("[1] [2]"), () => decodePrefix("[1] [2]"), [[1], 3]],
  streaming(A.CONCATENATED, "[1] [2]", { format: "concatenated" }, [[1], [2]], { format: "lines" }),
  streaming(A.BARE_RETURN, "1\r2\r", { format: "concatenated" }, [1, 2], { format: "lines" }),
  streaming(A.SPANNING_LINES, "[\n1]", { format: "concatenated" }, [[1]], { format: "lines" }),
  streaming(A.GIVE_A_PATH, nested, { path: "/a/b" }, [1], { format: "array" }),
  streaming(A.LONGER_PATH, nested, { path: "/a/b" }, [1], { format: "array", path: "/a" }),
  streaming(
    A.SELECT_EACH,
    '{"a":[1],"a":[2]}',
    { format: "select", paths: ["/a/*"], path: undefined },
    [1, 2].map((value) => ({ path: "/a/0", value })),
    { format: "array", path: "/a" },
  ),

  // The coder's writers.
  writing(A.NULL_FOR_UNKNOWN, [NaN], { allowUnknown: true }, "[null]"),
  writing(A.NULL_FOR_INSTANCE, [new Price()], { allowBlessed: true }, "[null]"),
  writing(A.CONVERT_IT, new Price(), { convertBlessed: true }, '"1.00"'),
  writing(A.WRITE_CONTENTS, new Point(), { convertBlessedUniversally: true }, '{"x":1}'),
  writing(A.WRITE_A_TAG, new Set([1]), { allowTags: true }, '("Set")[1]'),
  writing(A.WRITE_BASE64, Uint8Array.of(1), { base64Bytes: true }, '"AQ=="'),
  writing(A.QUOTE_BIGINT, 2n ** 53n + 1n, { quoteBigints: true }, '"9007199254740993"', {
    rfc8785: true,
  }),
  writing(
    A.QUOTE_NUMBER,
    new BigFloat("1e999"),
    { replacer: (_: string, it: unknown) => `${it}` },
    '"1e999"',
    { rfc8785: true },
  ),
  writing(A.GIVE_TO_JSON, new Sealed(), { replacer: (_: string, it: Sealed) => it.x }, "1"),
  writing(A.REPLACE_IT, /a/, { replacer: (_: string, it: RegExp) => it.source }, '"a"'),
  writing(
    A.REPLACE_MAP,
    new Map([[1, 2]]),
    { replacer: (key: string, it: []) => key ? it : [...it] },
    "[[1,2]]",
    { convertBlessedUniversally: true },
  ),
  [
    A.READ_ONCE,
    () => toJson(changing()),
    () => toJson(changing(), { backend: "pure" }),
    `{"a":1,"b":[${2n ** 64n}]}`,
  ],
  [
    A.UNIFY_KEYS,
    () => toJson(new Set([1n, "1"]), { allowTags: true, quoteBigints: true }),
    () => toJson(new Set(["1n", "1"]), { allowTags: true, quoteBigints: true }),
    '("Set")["1n","1"]',
  ],
  [A.AWAIT_IT, () => toJson([Promise.resolve(1)]), () => streamed([Promise.resolve(1)]), "[1]"],
  [A.STREAM_ITEMS, () => toJson(later([1])), () => streamed(later([1])), "[1]"],
  [
    A.GATHER_FIRST,
    () => streamed([twice, twice]),
    () => streamed(Array(2).fill([...[1].values()])),
    "[[1],[1]]",
  ],
  byOptions((value, options) => jsonResponse(value, options).text())(
    A.STREAM_RESPONSE,
    Promise.resolve(1),
    { stream: true },
    "1",
  ),
  byOptions(streamed)(A.NO_LAYOUT, [1], { space: undefined }, "1\n", { format: "lines", space: 1 }),
  writing(A.USE_SPACE, [1], { indent: undefined, space: 2 }, "[\n  1\n]", { indent: 2 }),
  [A.USE_PARSE, () => ["1"].map(fromJson as Loose), () => ["1"].map(parse), [1]],
  [A.USE_PARSE, () => fromJson("1", String as never), () => fromJson("1", { reviver: String }), ""],
  [A.USE_STRINGIFY, () => toJson([1], null as never), () => stringify([1], null, 1), "[\n 1\n]"],

  // The dumper.
  byOptions(inlineJson)(A.HANDLE_IT, Symbol(), handling(() => "1"), "1", { strict: true }),
  byOptions(jsonDump)(
    A.ESCAPE_IN_HANDLER,
    /a/,
    handling((dumper) => dumper.jsEscape("-->")),
    '"--"+">"',
    handling(() => '"-->"'),
  ),
  [
    A.SCRIPT_KEEPS_IT,
    () => inlineJson(NaN, { strict: true }),
    () => assignScriptTag("a", NaN, { strict: true }),
    "<script>a=NaN;</script>",
  ],
  [
    A.SCRIPT_TAKES_IT,
    () => inlineJson(/a/, handling(() => "/a/")),
    () => assignScriptTag("a", /a/, handling(() => "/a/")),
    "<script>a=/a/;</script>",
  ],
  [A.DUMP_IT, () => new JsonDump().jsEscape([1] as never), () => new JsonDump().dump([1]), "[1]"],

  // State.
  keeping(A.SKIP_IT, { a: 1, f() {} }, { skipKeys: "f" }, { a: 1 }),
  keeping(A.TAG_IT, new Point(2), tagOf(Point), new Point(2)),
  keeping(A.TAG_IT, new Price(2), tagOf(Price), new Price(2), { strict: true }),
  keeping(A.TAG_BY_FUNCTIONS, new Point(2), tagOf(Point), new Point(2), { tags: { Point } }),
  keeping(
    A.KEEP_APART,
    new Set([new Price(1), new Price(2)]),
    tagOf(Price),
    new Set([new Price(1), new Price(2)]),
  ),
  [
    A.STREAM_STATE,
    () => carried({ a: Promise.resolve(1) }),
    async () => (await carriedByStream({ a: Promise.resolve(1) })).a,
    1,
  ],
  [
    A.GATHER_ITEMS,
    () => carried(later([1])),
    async () => carried(await Array.fromAsync(later([1]))),
    [1],
  ],
  [
    A.USE_BIG_FLOAT,
    () => carried(rawJson("1.10")),
    () => carried(new BigFloat("1.10")),
    new BigFloat("1.10"),
  ],
  [
    A.COPY_ARRAY,
    () => carried(list, { strict: true }),
    () => carried(Array.from(list), { strict: true }),
    [1],
  ],
  [
    A.RETURN_NEW,
    () => carried(rowsOf((table) => table)),
    () => (carried(rowsOf((table) => [...table])) as Loose).rows,
    [[[1]], [[2]]],
  ],
  [
    "store state as text, not as jsonb",
    () => parseState(toJson(fromJson(stringifyState(linked)), { canonical: true })),
    () => parseState(stringifyState(linked)),
    linked,
  ],
  ["plain JSON needs JSON.parse", () => parseState('{"a":1}'), () => JSON.parse('{"a":1}'), {
    a: 1,
  }],
  ["plain JSON needs JSON.parse", () => parseState("[1,2,3]"), () => JSON.parse("[1,2,3]"), [
    1,
    2,
    3,
  ]],
  [
    "escaped for HTML, so insert it raw",
    () => parseState(stringifyState(["a"]).replaceAll('"', "&#34;")),
    () => parseState(stringifyState(["a"])),
    ["a"],
  ],

  // `parse`.
  [A.REMOVE_BOM, () => parse("\ufeff[1]"), () => [parse("[1]"), fromJson("\ufeff[1]")], [[1], [1]]],
  [A.NOT_TEXT, () => parse(bytesOf("[1]") as never), () => fromJson(bytesOf("[1]")), [1]],
  [A.NOT_TEXT, () => parse({ a: 1 } as never), () => parse('{"a":1}'), { a: 1 }],

  // Requests and responses.
  ...["application/x-ndjson", "Application/JSONL; charset=utf-8", "application/jsonlines"].map((
    type,
  ): Case => [
    A.STREAM_LINES,
    () => readJson(post("1\n2", { "content-type": type })),
    () => Array.fromAsync(decoded(["1\n2"], { format: "lines" })),
    [1, 2],
  ]),
  [
    A.AWAIT_SOURCE,
    () => readJson(Promise.resolve(post("1")) as never),
    async () => readJson(await Promise.resolve(post("1"))),
    1,
  ],
  byOptions((type, options) => readJson(post("1", type), options))(
    A.ANY_TYPE,
    { "content-type": "text/plain" },
    { anyType: true },
    1,
  ),
  byOptions((body, options) => readJson(post(body), options))(
    A.RAISE_MAX_SIZE,
    "[1]",
    { maxSize: 3 },
    [1],
    { maxSize: 2 },
  ),
  ...[post("1")].map((request): Case => [
    A.CLONE_FIRST,
    async (copy = request.clone()) => [await readJson(copy), await readJson(copy)],
    async () => [await readJson(request.clone()), await readJson(request)],
    [1, 1],
  ]),
  [
    A.FROM_HONO,
    () => readJson({ raw: post("1") } as never),
    () => readJson({ raw: post("1") }.raw),
    1,
  ],
  [
    A.FROM_OAK,
    () => readJson({ source: post("1") } as never),
    () => readJson({ source: post("1") }.source),
    1,
  ],
  [
    A.WRAP_NODE_BODY,
    () => readJson({ bodyUsed: false, body: lines("[1]") } as never),
    () => readJson(new Response(webStream(lines("[1]")))),
    [1],
  ],
  [
    A.WRAP_NODE_REQUEST,
    () => readJson(nodeRequest() as never),
    // The advice is the code to run.
    () =>
      readJson(
        new Function("req", "Readable", `return ${A.WRAP_NODE_REQUEST.split("pass")[1]}`)(
          nodeRequest(),
          Readable,
        ),
      ),
    [1],
  ],

  // The command line, where some advice has other words.
  commanding(A.SEVERAL_VALUES, "1\n-2\n", "", "-f jsonl", "1\n-2\n"),
  commanding(A.SEVERAL_VALUES, "[1]\n[2]\n", "", "-f jsonl", "[1]\n[2]\n"),
  commanding(
    A.CONCATENATED,
    '{"id":1}\n{"id":2}\n',
    "--select /id",
    "--select /id -f concatenated",
    "1\n2\n",
  ),
  commanding(A.GIVE_A_PATH, '{"a":1}', "-f array", "-f json --select /*", "1\n"),
  commanding(
    A.GIVE_A_PATH,
    '{"a":[1]}',
    "-f array --select=",
    "-f array --select= --path /a",
    "1\n",
  ),
  commanding(A.STREAM_FILE, "[1]\n[2]\n", "--max-size 4", "--max-size 4 -f jsonl", "[1]\n[2]\n"),
  commanding(A.STREAM_FILE, "[1,2,3]", "--max-size 4", "--max-size 4 -f array", "1\n2\n3\n"),
  commanding(
    A.SELECT_FOR_PATH,
    '{"a":[1]}\n',
    "-f jsonl --path /a",
    "-f jsonl --select /a/*",
    "1\n",
  ),
  commanding(A.USE_COMPACT, "[ 1 ]", "-c", "-t json", "[1]"),
  commanding(A.USE_COMPACT, "[ 1 ]", "--compact", "-t json", "[1]"),
  commanding(A.USE_COMPACT, "[ 1 ]", "--compact-output", "-t json", "[1]"),
  commanding(A.USE_RAW, '"a"', "--raw-output", "-t string", "a"),
  ...[[".ab", "/ab", "[1]\n"], [".ab[0]", "/ab/0", "1\n"], [".[].[]", "/*/*", "1\n"]].map((
    [filter, pointer, wanted],
  ): Case => [
    `${A.SELECT_FOR_FILTER}, as in --select ${pointer!.includes("*") ? `'${pointer}'` : pointer}\n`,
    () => command(`${filter} a`, { a: '{"ab":[1]}' }),
    () => command(`--select ${pointer} a`, { a: '{"ab":[1]}' }),
    wanted,
  ]),
  [
    A.SELECT_FOR_FILTER,
    () => command(".a|first", {}),
    () => command("--select /a/0", '{"a":[1]}'),
    "1\n",
  ],
  commanding(A.USE_RAW, '"a"', "-r", "-t string", "a"),
  [A.NO_FILTER, () => command(". a", { a: "1" }), () => command("a", { a: "1" }), "1\n"],
  [A.USE_DASH, () => withoutPermissions("/dev/stdin"), () => withoutPermissions("-"), "1\n"],
  commanding(A.USE_SPACE_FLAG, "[1]", "-t json --indent 1", "-t json --space 1", "[\n 1\n]"),
];

/** This one needs a text that is longer than any string. */
function hugeCase(): Case {
  const bytes = new Uint8Array(2 ** 29).fill(32);
  bytes.set(bytesOf("[1]"));
  return [A.STREAM_IT, () => fromJson(bytes), () => Array.fromAsync(decoded([bytes])), [[1]]];
}

async function check([advice, provoke, follow, wanted]: Case) {
  const { message } = await assertRejects(async () => await provoke(), Error, "", worded(advice));
  for (const words of worded(advice).split("$&")) assertStringIncludes(message, words);
  assertEquals(await follow(), wanted, message);
}

Deno.test("each piece of advice works when it is followed", async () => {
  for (const each of CASES) await check(each);
});

Deno.test("the advice to stream a huge text works", LONG, () => check(hugeCase()));

Deno.test("each piece of advice has a case", () => {
  const tried = new Set([...CASES.map(([advice]) => worded(advice)), worded(A.STREAM_IT)]);
  const all = [...Object.values(A), ...HINTS.map(([, , advice]) => advice)];
  assertEquals(all.map((advice) => worded(advice)).filter((words) => !tried.has(words)), []);
});

Deno.test("no other file of lib/ gives advice in a message", needs("read"), () => {
  const files = readdirSync(`${ROOT}lib`, { recursive: true, encoding: "utf8" });
  const advising = files.filter((file) => file.endsWith(".ts")).flatMap((file) => {
    const code = Deno.readTextFileSync(`${ROOT}lib/${file}`).replace(
      /^ *(\/?\*|\/\/).*$|`Usage[^`]*`/gm,
      "",
    );
    // Advice follows a semicolon, inside a string.
    const strings = code.match(/"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`]*`/g) ?? [];
    return strings.some((text) => /\w["}]?; |^.; \w/.test(text)) ? [file] : [];
  });
  // The readers of state stay small by keeping their advice to themselves.
  assertEquals(advising.map((file) => file.replaceAll("\\", "/")).sort(), [
    "errors/nearest.ts",
    "state/read/page.ts",
    "state/read/reader.ts",
  ]);
});

Deno.test("a conflict, colours and escapes are named on any line, wherever a stream is cut", async () => {
  const marks = {
    "<<<<<<< a": "conflict",
    "=======": "conflict",
    ">>>>>>> b": "conflict",
    "\x1b[0m": "colours",
    "&#x22;": "escaped",
  };
  for (const [mark, words] of Object.entries(marks)) {
    for (const before of ["", '{"a":1,\n', '{"a":1\n', "[1]\n"]) {
      const text = `${before}${mark}\n`;
      assertThrows(() => fromJson(text), SyntaxError, words);
      for (const format of ["concatenated", "partial"] as const) {
        await assertRejects(
          () => Array.fromAsync(decoded([...text], { format })),
          SyntaxError,
          words,
        );
      }
    }
  }
});

Deno.test("advice that could not be followed is not given", () => {
  const messageOf = (work: () => unknown) => assertThrows(work, Error).message;
  for (const text of ['2026-11-15 {"a":1}', "[1] trailing words", "2026/11/15 [1]", "(1, 2)"]) {
    assert(!/read several|option/.test(messageOf(() => fromJson(text))), text);
  }
  for (const text of ["<html>", Buffer.from("<html>"), Object("<html>")]) {
    assert(messageOf(() => parse(text)).endsWith('"<"; the text looks like HTML or XML'));
  }
  assert(!messageOf(() => parse("\ufeff1")).includes("may only begin"));
  for (const file of ["./a", "../a", ".config/a", ".eslintrc.json", "a.b"]) {
    assert(!messageOf(() => command(file, {})).includes("--select"), file);
  }
  assert(!messageOf(() => command(".a --rfc8785", { ".a": '"\\ud800"' })).includes("--select"));
  for (const flag of ["--color", "--compacts", "--raw-input"]) {
    assert(!messageOf(() => command(flag, "1")).includes("; -t "), flag);
  }
  assert(!messageOf(() => toJson(new Set(), { rfc8785: true })).includes("allowTags"));
});

Deno.test("the nearest name is suggested, and works", () => {
  const cases: [(name: string) => unknown, typed: string, meant: string | undefined][] = [
    [(name) => toJson(1, { [name]: true }), "cannonical", "canonical"],
    [(name) => toJson(1, { [name]: 1 }), "max_detph", "max_depth"],
    [(name) => toJson(1, { [name]: {} }), "tgas", "tags"],
    [(name) => toJson(1, { [name]: true }), "colour", undefined],
    [(name) => toJson(1, { [name]: true }), "sortKeys", "canonical"],
    [(name) => inlineJson(1, { [name]: true }), "canonical", "sortKeys"],
    [(name) => inlineJson(1, { [name]: true }), "space", "pretty"],
    [(name) => jsonResponse(1, { [name]: {} }), "header", "headers"],
    [(backend) => toJson(1, { backend } as never), "Pure", "pure"],
    [(format) => decoded([], { format } as never), "jsonl", "lines"],
    [(flag) => command(flag, "1"), "--relaxd", "--relaxed"],
    [(flag) => command(flag, "1"), "--no-cannonical", "--no-canonical"],
    [(flag) => command(`${flag} /a`, "1"), "--selct", "--select"],
    [(format) => command(`-f ${format}`, "1"), "ndjson", "jsonl"],
    [(format) => command(`-t ${format}`, "1"), "json-prety", "json-pretty"],
  ];
  for (const [call, typed, meant] of cases) {
    const { message } = assertThrows(() => call(typed), Error);
    assertEquals(/did you mean "(.*)"\?/.exec(message)?.[1], meant);
    if (meant) call(meant);
  }
});
