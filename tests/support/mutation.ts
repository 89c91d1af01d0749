/** Makes damaged inputs from the tests' own, and says what must hold for any input. */

import { deepStrictEqual } from "node:assert";
import { decodePrefix, fromJson, type JsonInput, type JsonXSOptions, toJson } from "../../mod.ts";
import { ACCEPTED, REFUSED } from "./cases.ts";
import { bytesOf, cut, ENCODINGS, readChunks } from "./inputs.ts";
import { JSON5 } from "./npm.ts";
import { checkPartial } from "./partial.ts";
import { outcome } from "./outcome.ts";
import { Random } from "./random.ts";

const SEEDS = [...ACCEPTED, ...ACCEPTED, ...REFUSED].map(([text]) => text);
const TOKENS = [
  ...`[]{}(),:"'\\/*#-+.0e \t\n\r\ufeff😀ж`,
  ...["//", "/*", "*/", '"a":', '"1":', '":', "\\u", "\\ud800", "null", '("Set")', "1e400", "1e17"],
  ...["0x1f", "NaN", "Infinity", "\\x", "\\\r\n", "\u2028", "\u00a0", "\v", "a:", "\\u0061"],
  ...["9007199254740992", "9223372036854775809", "9223372036854775810"],
];
const FLAGS = [
  "relaxed",
  "allowSinglequote",
  "allowBarekey",
  "loose",
  "allowTags",
  "shrink",
  "json5",
];
const RARE: JsonXSOptions[] = [
  { allowDupkeys: false },
  { allowProtoKeys: false, smallIntegers: "bigint" },
  { allowNonref: false },
  { allowBignum: true },
  { bigIntegers: "string" },
  { bigIntegers: "number" },
  { maxDepth: 2 },
  {
    filterJsonObject: (object) =>
      Object.keys(object).length === 1 ? { sole: Object.values(object) } : undefined,
  },
  { maxSize: 24 },
];

function mutate(text: string, random: Random): string {
  const start = random.below(text.length + 1), end = start + random.below(4);
  const other = random.pick(SEEDS);
  return random.pick([
    () => text.slice(0, start) + random.pick(TOKENS) + text.slice(start),
    () => text.slice(0, start) + random.pick(TOKENS) + text.slice(end),
    () => text.slice(0, start) + text.slice(end),
    () => text.slice(0, end) + text.slice(start),
    () => `[${text},${other}]`,
    () => `{"${random.pick("ab19")}":${other}, "${random.pick("ab19")}" : ${text}}`,
    () => `[${JSON.stringify(text)},${random.pick(TOKENS.slice(-4))}]`,
    () => text + random.pick(["", " ", "\n", "\r\n"]) + other,
  ])();
}

/** The input and the options that a seed stands for. */
export function mutant(seed: number): { input: string | Uint8Array; options: JsonXSOptions } {
  const random = new Random(seed);
  let text = random.pick(SEEDS);
  for (let count = random.below(5); count > 0; count--) text = mutate(text, random);
  // Some fast paths are only for long texts.
  if (random.below(16) === 0) text += " ".repeat(2048 << random.below(3));
  const flags = FLAGS.filter(() => random.below(5) === 0).map((name) => [name, true]);
  const options = { ...Object.fromEntries(flags), ...RARE[random.below(2 * RARE.length)] };
  if (random.below(2) === 0) return { input: text, options };
  let bytes = bytesOf(text, random.below(2) === 0 ? "utf-8" : random.pick(ENCODINGS));
  if (random.below(4) === 0) bytes[random.below(bytes.length)] = random.below(256);
  if (random.below(16) === 0) bytes = bytes.slice(0, random.below(bytes.length));
  return { input: bytes, options };
}

/** JSON5 has numbers that JSON has not. */
const SPELLING = {
  allowTags: true,
  replacer: (_: string, value: unknown) =>
    typeof value === "number" && !Number.isFinite(value) ? `#${value}` : value,
};

/** A value as text, which shows the order of its keys and the types of its numbers. */
function spelt(value: unknown): string {
  return toJson(value, { ...SPELLING, backend: "pure" });
}

/** The backends may differ on a value that a later duplicate key overwrites. */
function repeatsKey(input: JsonInput, options: JsonXSOptions): boolean {
  const strict = { ...options, allowDupkeys: false, allowBignum: true, maxDepth: 512 };
  return outcome(() => fromJson(input, { ...strict, bigIntegers: "bigint" })).error?.code ===
    "duplicate";
}

/** The backends give the same value or the same error, and write that value alike. */
export function checkBackends(input: JsonInput, options: JsonXSOptions): void {
  const [auto, pure] = (["auto", "pure"] as const).map((backend) =>
    outcome(() => spelt(fromJson(input, { ...options, backend })))
  );
  if (pure!.error && !auto!.error && repeatsKey(input, options)) return;
  deepStrictEqual(auto, pure);
  const [first, pureFirst] = (["auto", "pure"] as const).map((backend) =>
    outcome(() => spelt(decodePrefix(input, { ...options, backend })))
  );
  if (first!.error || !pureFirst!.error || !repeatsKey(input, options)) {
    deepStrictEqual(first, pureFirst);
  }
  if (auto!.error) return;
  deepStrictEqual(toJson(fromJson(input, options), SPELLING), pure!.value);
}

/** Strict decoding accepts what `JSON.parse` does, but for a BOM and a number that overflows. */
export function checkGrammar(text: string): void {
  let engine: unknown;
  try {
    engine = JSON.parse(text.replace(/^\ufeff/, ""));
  } catch {
    engine = undefined;
  }
  const { value, error } = outcome(() =>
    fromJson(text, { backend: "pure", bigIntegers: "number" })
  );
  if (error?.code !== "number") deepStrictEqual(value, engine);
}

/** The option accepts what npm's json5 does, with the same value, but for a number that overflows. */
export function checkJson5(text: string): void {
  const { warn } = console;
  let theirs: unknown;
  try {
    console.warn = () => {};
    theirs = JSON5.parse(text);
  } catch {
    theirs = undefined;
  } finally {
    console.warn = warn;
  }
  const { value, error } = outcome(() => fromJson(text, { json5: true, bigIntegers: "number" }));
  // Its tables of letters are older than the engine's, so it refuses some keys.
  if (error?.code === "number" || (theirs === undefined && /\\u(?!00)/.test(text))) return;
  deepStrictEqual(value, theirs);
  const strict = outcome(() => fromJson(text)).error;
  if (strict?.code === "syntax") {
    // The advice is withheld where JSON5 would drop a backslash, or read one as JSON does not.
    const losesBackslash = (text.match(/\\./gs) ?? []).some((pair) =>
      !"\"'\\/bfnrtu\n\r".includes(pair[1]!)
    );
    deepStrictEqual(/json5 option/.test(strict.message as string), !error && !losesBackslash);
  }
}

/** In every format, cut input gives what the whole does; and one value is what `decode` gives. */
export function checkCuts(
  input: string | Uint8Array,
  options: JsonXSOptions,
  sizes: number[],
): void {
  const read = (chunks: JsonInput[], format: "concatenated" | "lines" | "array", path?: string) => {
    const errors: unknown[] = [];
    const onError = format === "lines" ? (error: Error) => errors.push({ ...error }) : undefined;
    const { values, error } = readChunks(chunks, { ...options, format, path, onError });
    return { values: values.map(spelt), error, errors };
  };
  const chunks = cut(input, ...sizes);
  for (const format of ["concatenated", "lines", "array"] as const) {
    deepStrictEqual(read(chunks, format), read([input], format));
  }
  deepStrictEqual(read(chunks, "array", "/a"), read([input], "array", "/a"));
  const select = { ...options, format: "select", paths: ["/a", "/*/*"] } as const;
  deepStrictEqual(spelt(readChunks(chunks, select)), spelt(readChunks([input], select)));
  for (const paths of [select.paths, ["/*/a", "/1"], []]) {
    // The pure backend reads a token at a time.
    const [skimmed, pure] = (["auto", "pure"] as const).map((backend) =>
      readChunks([input], { ...select, paths, backend })
    );
    deepStrictEqual(spelt(skimmed), spelt(pure));
  }
  checkPartial(input, chunks, options);
  const { value, error } = outcome(() => fromJson(input, { ...options, backend: "pure" }));
  if (error) return;
  deepStrictEqual(read(chunks, "concatenated"), { values: [spelt(value)], error, errors: [] });
  if (!Array.isArray(value)) return;
  deepStrictEqual(read(chunks, "array"), { values: value.map(spelt), error, errors: [] });
}

/** Throws unless everything holds for the mutant of `seed`. Only our own errors are tolerated. */
export function checkMutant(seed: number): void {
  const { input, options } = mutant(seed);
  checkBackends(input, options);
  if (typeof input === "string") {
    checkGrammar(input);
    checkJson5(input);
  }
  checkCuts(input, options, input.length > 2000 ? [3, 700] : [1 + seed % 3, 1 + seed % 7]);
}
