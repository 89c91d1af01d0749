/**
 * Every decoding option, in every reader and on both backends, beside `fromJson`. The readers of a
 * large document step through its outer containers by themselves, so each sample also stands in a
 * value that they enter, and in one that they drop.
 */

import { assert, assertEquals, assertThrows } from "@std/assert";
import { isDeepStrictEqual } from "node:util";
import { builtinTypes, jsonDump } from "../../dump.ts";
import { FLAGS } from "../../lib/cli/flags.ts";
import { flagFor } from "../../lib/cli/wording.ts";
import { JsonBodyError, readJson } from "../../lib/http/mod.ts";
import { optionsFor } from "../../lib/options/coder.ts";
import { decodePrefix, fromJson, JsonDecodeError, JsonXS } from "../../mod.ts";
import { BACKENDS } from "../support/backends.ts";
import { cli } from "../support/cli.ts";
import { bytesOf, cut, parseChunks, readChunks } from "../support/inputs.ts";
import type { Loose } from "../support/model.ts";

interface Sample {
  /** A value of the option that is not its default. */
  value: unknown;
  /** Texts that the option gives another result or error. */
  texts: string[];
  /** Other options that it needs. */
  beside?: object;
}

const BIG = "9007199254740993", LONG_DECIMAL = "0.10000000000000000001";
/** No path enters the innermost object, so a filter gets it in every reader. */
const FOR_FILTERS = ['{"k":{"j":{"x":1}}}'];

/** A new decoding option fails the test until it is here. */
const SAMPLES: Record<string, Sample> = {
  allowBarekey: { value: true, texts: ["{k:{j:1}}"] },
  allowBignum: { value: true, texts: ['{"k":[1.50]}'] },
  allowDupkeys: { value: false, texts: ['{"k":1,"j":2,"k":3}', '{"k":{"j":1,"\\u006a":2}}'] },
  allowProtoKeys: {
    value: false,
    texts: [
      '{"k":1,"__proto__":1}',
      '{"k":{"\\u005f_proto__":1},"k":1}',
      '{"constructor":{"k":1,"prototype":1}}',
      '{"k":{"constructor":{"pr\\u006Ftotype":1}}}',
    ],
  },
  allowSinglequote: { value: true, texts: ["{'k':['a']}"] },
  allowTags: { value: true, texts: ['{"k":("Set")[1]}'] },
  bigDecimals: { value: "string", texts: [`{"k":[${LONG_DECIMAL}]}`] },
  bigIntegers: { value: "string", texts: [`{"k":[${BIG}]}`] },
  filterJsonObject: { value: ({ x }: Loose) => x, texts: FOR_FILTERS },
  filterJsonSingleKeyObject: { value: { x: String }, texts: FOR_FILTERS },
  json5: { value: true, texts: ["{k:[+1,.5,'a',NaN,],/* c */é:0x10,}"] },
  loose: { value: true, texts: ['{"\x01":["\x02"]}'] },
  maxDepth: { value: 3, texts: ['{"k":[]}'] },
  maxSize: { value: 99, texts: [`{"k":["${"x".repeat(99)}"]}`] },
  numberTypes: { value: { k: "bigint" }, texts: ['{"k":[1],"j":2}', '{"k":[1.5]}'] },
  relaxed: { value: true, texts: ['{"k":[1,],/* c */"j":"\t",}'] },
  reviver: { value: (_key: string, it: unknown) => it === 7 ? "seven" : it, texts: ['{"k":[7]}'] },
  smallIntegers: { value: "bigint", texts: ['{"k":[1,-0,1.0,1e3]}'] },
  tags: {
    value: { Text: { thaw: String } },
    texts: ['{"k":("Text")[1]}'],
    beside: { allowTags: true },
  },
};

/** `allowNonref` has a test of its own below. The other two change no result. */
const WITHOUT_SAMPLE = ["allowNonref", "backend", "shrink"];

/** A reader's values, or the code and the offset of its error. */
type Outcome = { values: unknown[] } | { code: unknown; offset?: unknown };

function outcomeOf({ values, error }: { values: unknown[]; error?: Loose }): Outcome {
  if (error === undefined) return { values };
  // A stream's limit is on each value, so its error is at that value.
  return error.code === "size" ? { code: "size" } : { code: error.code, offset: error.offset };
}

async function attempt(read: () => unknown): Promise<Outcome> {
  try {
    return { values: [await read()] };
  } catch (thrown) {
    if (thrown instanceof JsonBodyError && thrown.status === 413) return { code: "size" };
    const error = thrown instanceof JsonBodyError ? thrown.cause : thrown;
    if (!(error instanceof JsonDecodeError)) throw thrown;
    return outcomeOf({ values: [], error });
  }
}

/** The values that a pointer leads to, where `*` is any key or index. */
function valuesAt(document: unknown, pointer: string): unknown[] {
  const isEntered = (it: Loose) => Array.isArray(it) || it?.constructor === Object;
  return pointer.split("/").slice(1).reduce(
    (values: Loose[], key) =>
      values.filter(isEntered).flatMap((it) => key === "*" ? Object.values(it) : [it[key]]),
    [document],
  );
}

/** The sample is at `/a/1`. It is picked, entered to two levels, and dropped. */
const SELECTIONS = [["/a/*"], ["/a/1/*"], ["/a/1/*/*"], ["/b"], ["/a", "/a/1/*"]];
const inDocument = (text: string) => `{"a":[0,${text},0],"b":[1]}`;

/** What a reader must give if it picks these paths from the document. */
function picking(whole: Outcome, paths: string[]): Outcome {
  if (!("values" in whole)) return whole;
  return { values: paths.flatMap((path) => valuesAt(whole.values[0], path)) };
}

async function checkWholeReaders(text: string, options: Loose, whole: Outcome) {
  const coder = new JsonXS();
  for (const [name, value] of Object.entries(options)) {
    coder.property(name as never, value as never);
  }
  const readers = {
    bytes: () => fromJson(bytesOf(text), options),
    decodePrefix: () => decodePrefix(text, options)[0],
    JsonXS: () => coder.decode(text),
    readJson: () => readJson(new Response(text), options),
  };
  for (const [name, read] of Object.entries(readers)) {
    assertEquals([name, await attempt(read)], [name, whole]);
  }
}

function checkStreams(text: string, options: Loose, whole: Outcome, chunkLength: number) {
  const read = (input: string, more: object) =>
    readChunks(cut(input, chunkLength), { ...options, ...more });
  // Values that follow a small one are read in a batch.
  const several = `${text}\n`.repeat(3), thrice = picking(whole, ["", "", ""]);
  assertEquals(outcomeOf(parseChunks(cut(several, chunkLength), options)), thrice, "incrParse");
  for (const format of ["concatenated", "lines"]) {
    assertEquals(outcomeOf(read(several, { format })), thrice, format);
  }
  for (const path of ["/a", "/b"]) {
    const items = read(text, { format: "array", path });
    assertEquals(outcomeOf(items), picking(whole, [`${path}/*`]), `array ${path}`);
  }
  for (const paths of SELECTIONS) {
    const { values, error } = read(text, { format: "select", paths });
    const picked = values.map(({ value }: Loose) => value);
    assertEquals(outcomeOf({ values: picked, error }), picking(whole, paths), `select ${paths}`);
  }
  if (Object.keys(options).some((name) => /^(reviver|filter)/.test(name))) {
    assertThrows(() => read(text, { format: "partial" }), TypeError, "cannot be combined");
    return;
  }
  const { values, error } = read(text, { format: "partial" });
  assertEquals(outcomeOf({ values: values.slice(-1), error }), whole, "partial");
}

function checkCommand(text: string, options: Loose, whole: Outcome, chunkLength: number) {
  // The command's own default for long decimals is to keep them.
  const flags = Object.entries({ bigDecimals: "number", ...options }).map(([name, value]) =>
    typeof value === "boolean" ? flagFor(value ? name : `no_${name}`) : `${flagFor(name)} ${value}`
  );
  for (const from of ["json", "jsonl", "concatenated"]) {
    for (const paths of [[""], ...SELECTIONS]) {
      // A script shows the type of each value.
      const args = `-f ${from} -t script ${flags.join(" ")} --select=${paths.join(" --select=")}`;
      const { status, stdout } = cli(args, text, false, chunkLength);
      const expected = picking(whole, paths);
      assertEquals([args, status], [args, "values" in expected ? 0 : 1]);
      if (!("values" in expected)) continue;
      assertEquals(stdout, jsonDump(expected.values, { handleUnknownTypes: builtinTypes }) + "\n");
    }
  }
}

Deno.test("every decoding option has a sample", () => {
  assertEquals(
    [...Object.keys(SAMPLES), ...WITHOUT_SAMPLE].sort(),
    [...optionsFor("decoding"), ...optionsFor("both")].sort(),
  );
});

for (const [name, { value, texts, beside }] of Object.entries(SAMPLES)) {
  Deno.test(`every reader obeys ${name}`, async () => {
    assert(texts.length > 0);
    for (const text of texts.map(inDocument)) {
      const given = { ...beside, [name]: value };
      const whole = await attempt(() => fromJson(text, { ...given, backend: "pure" }));
      const without = await attempt(() => fromJson(text, beside));
      assert(!isDeepStrictEqual(whole, without), `${name} makes no difference to ${text}`);
      for (const backend of BACKENDS) {
        const options = { ...given, backend };
        await checkWholeReaders(text, options, whole);
        // Only members that arrive whole go to the engine together.
        for (const chunkLength of [1, 30, 999]) {
          checkStreams(text, options, whole, chunkLength);
          if (FLAGS.has(flagFor(name))) checkCommand(text, options, whole, chunkLength);
        }
      }
    }
  });
}

Deno.test("every reader obeys allowNonref, which is about the whole value alone", async () => {
  for (const backend of BACKENDS) {
    const options = { allowNonref: false, backend }, refused = { code: "nonref", offset: 0 };
    await checkWholeReaders('"a"', options, refused);
    const selections = [[""], ["/b"]].map((paths) => ({ format: "select", paths }));
    const formats = ["concatenated", "lines", "partial"].map((format) => ({ format }));
    for (const more of [...formats, ...selections] as object[]) {
      assertEquals(outcomeOf(readChunks(['"a"'], { ...options, ...more })), refused);
    }
    assertEquals([cli("--no-allow-nonref --select /b", '"a"').status], [1]);
    const text = inDocument('{"k":[1]}');
    checkStreams(text, options, { values: [JSON.parse(text)] }, 999);
  }
});
