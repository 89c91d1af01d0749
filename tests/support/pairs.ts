/** What the tests of options in pairs share: values, reading texts back, and what each option says. */

import { assert, assertEquals } from "@std/assert";
import { Box, type Loose, Price, Secret, User } from "./model.ts";

/** Each `hunter2` is hidden by a `toJSON`, or by every sample of an option that hides. */
export const VALUES: (() => unknown)[] = [
  () => ({ z: "</ScRiPt><!--<script>$& '\"", a: "é€😀/\u2028", "</script>": ["", -1.5, null] }),
  () => "a long line\n".repeat(9),
  () => ({ password: "hunter2", id: 5n }),
  () => 2n ** 64n + 1n,
  () => NaN,
  () => () => ({ password: "hunter2", played: 1n }),
  () => new Date(0),
  () => /a\/b/,
  () => Uint8Array.of(1, 255),
  () => new Price(),
  () => new User(),
  () => new Secret(),
  () => new Box({ url: "https://a/b</script>'", password: "hunter2", id: 1n }),
  () => new Map<string, unknown>([["password", "hunter2"], ["b", { pin: "hunter2" }], ["a/", 1n]]),
  () => new Map([["password", new Set(["hunter2"])]]),
  () => new Map<unknown, unknown>([[1n, "a"], ["1", "b"]]),
  () => new Set(["a/b", 2n, { pin: "hunter2" }]),
  () => new Set([1n, "1"]),
  () => ({ password: new Set(["hunter2"]) }),
];

export function pairsOf<T>(items: T[]): [T, T][] {
  return items.flatMap((first, i) => items.slice(i + 1).map((second): [T, T] => [first, second]));
}

const LAYOUT = ["pretty", "indent", "indentLength", "spaceBefore", "spaceAfter"];
const CLASHES: Record<string, string[]> = {
  space: LAYOUT,
  rfc8785: [
    ...LAYOUT,
    "space",
    "canonical",
    "sortBy",
    "ascii",
    "latin1",
    "escapeSlash",
    "allowTags",
  ],
};

/** Whether the manual says that two of the coder's options cannot be combined. */
export function clashes(a: string, b: string): boolean {
  return Boolean(CLASHES[a]?.includes(b) || CLASHES[b]?.includes(a));
}

/** Reads JSON with `JSON.parse`. Big integers stay exact, and a tag becomes an array. */
export function readJsonBack(text: string): unknown {
  const json = text.replace(
    /"(?:[^"\\]|\\.)*"|\("(\w+)"\)\[(?=(.))/gs,
    (all, tag, next) => tag ? `["tag:${tag}"${next === "]" ? "" : ","}` : all,
  );
  const reviver = (_key: string, value: unknown, { source }: Loose) =>
    /^\d{17,}$/.test(source) ? BigInt(source) : value;
  return JSON.parse(json, reviver as never);
}

/** The keys of each object in a value, in their order. */
const keysIn = (value: Loose): unknown =>
  Object(value) === value && Object.entries(value).map(([key, item]) => [key, keysIn(item)]);

/** What each option says of the text. */
const PROMISES: Record<string, (text: string, options: Loose) => boolean> = {
  ascii: (text) => !/[^\0-\x7f]/.test(text),
  latin1: (text) => !/[^\0-\xff]/.test(text),
  escapeSlash: (text) => text.includes("\\/") && !/[^\\]\//.test(text),
  pretty: (text) => /\n\s*["']z["'] ?:/.test(text),
  indent: (text, { indent, pretty }) =>
    indent === true ? /\n +"z"/.test(text) : !pretty || /\n\t+"z/.test(text),
  indentLength: (text, { pretty, indent }) => !(pretty || indent) || /\n {7}\S/.test(text),
  space: (text) => /\n +"z": /.test(text),
  spaceBefore: (text) => text.includes('"z" :'),
  spaceAfter: (text) => /"z" ?: /.test(text),
  singleQuote: (text) => text.includes("'z'"),
  hashSep: (text, { pretty }) => !pretty || text.includes('"z":\t'),
  hashNl: (text, { pretty }) => !pretty || text.includes("{\r\n"),
  arrayNl: (text, { pretty }) => !pretty || text.includes("[\r\n"),
  strNl: (text, { pretty }) => !pretty || text.includes('\\n"\r\n'),
};

/** Checks a text, which has been read back as `arrived`, against the model and the options. */
export function checkText(text: string, arrived: unknown, expected: unknown, options: Loose) {
  assertEquals(arrived, expected);
  assertEquals(keysIn(arrived), keysIn(expected));
  for (const name of Object.keys(options).filter((name) => options[name])) {
    assert(PROMISES[name]?.(text, options) ?? true, `${name} is not obeyed: ${text}`);
  }
  // Only a replacer can hide a `Secret`, whose member is named `value`.
  const hidesAll = options.replacer?.name === "masking";
  if (hidesAll || options.skipKeys || options.skipKeysQr) {
    const shown = hidesAll ? text : text.replace(/value\W+hunter2/, "");
    assert(!shown.includes("hunter2"), `a secret is written: ${text}`);
  }
}
