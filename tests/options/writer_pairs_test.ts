/** Every pair of options that each writer accepts, compared with a model of the manual. */

import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import * as dump from "../../dump.ts";
import { jsonResponse } from "../../lib/http/mod.ts";
import * as state from "../../lib/state/mod.ts";
import { encodeJson, JsonEncodeError, JsonEncodeStream, streamJson, toJson } from "../../mod.ts";
import { Box, type Family, type Loose, model, Refused, Secret, User } from "../support/model.ts";
import { attributesIn, scriptIn, stateAfter } from "../support/page.ts";
import { checkText, clashes, pairsOf, readJsonBack, VALUES } from "../support/pairs.ts";
import { LONG } from "../support/scope.ts";
import { textOf } from "../support/writers.ts";

function masking(this: unknown, key: string, value: unknown) {
  if (key === "password") return undefined;
  const isPin = key === "pin" && (this instanceof User || this?.constructor === Object);
  return isPin || value instanceof Secret ? "***" : value;
}

/** It would spoil the arguments of a constructor, if it were shown them. */
function meddling(key: string, value: unknown) {
  if (key === "") return { root: value };
  return value === "" ? undefined : typeof value === "number" ? value + 1 : value;
}

const unboxing = (dumper: dump.JsonDump, value: unknown) =>
  value instanceof Box ? dumper.dump([value.content]) : undefined;

const FLAGS = `ascii latin1 utf8 escapeSlash pretty spaceBefore spaceAfter quoteBigints base64Bytes
  rfc8785 canonical relaxed json5 allowSinglequote allowBarekey loose allowUnknown allowTags shrink
  convertBlessed convertBlessedUniversally allowBlessed allowBignum singleQuote playCoderefs strict
  noTagSplitting stream`.split(/\s+/);

/** The values to try for each option. A new option fails the test until it is here. */
const SAMPLES: Record<string, unknown[]> = {
  ...Object.fromEntries(FLAGS.map((name) => [name, [true]])),
  allowNonref: [false],
  allowDupkeys: [false],
  allowProtoKeys: [false],
  arrayNl: ["\r\n"],
  backend: ["pure"],
  bigDecimals: ["string"],
  bigIntegers: ["string"],
  filterJsonObject: [() => 0],
  filterJsonSingleKeyObject: [{ a: () => 0 }],
  format: ["lines"],
  handleUnknownTypes: [dump.builtinTypes, unboxing],
  hashNl: ["\r\n"],
  hashSep: [":\t"],
  headers: [{ "x-a": "1" }],
  id: ['"></script>'],
  indent: [true],
  indentLength: [7],
  maxDepth: [9],
  maxSize: [1],
  nonce: ["$&'"],
  numberTypes: [{ a: "string" }],
  onError: [() => 0],
  replacer: [masking, meddling],
  reviver: [() => 0],
  signal: [new AbortController().signal],
  skipKeys: [["password", "pin"]],
  skipKeysQr: [/^p(assword|in)$/],
  smallIntegers: ["bigint"],
  sortBy: [(a: string, b: string) => a < b ? 1 : -1],
  sortKeys: [true, false],
  space: [2],
  status: [201],
  statusText: ["Made"],
  strNl: ["\r\n"],
  tags: [{ Box: { is: (it: unknown) => it instanceof Box, freeze: (box: Box) => [box.content] } }],
  type: ["importmap"],
};

interface Writer {
  family: Family;
  /** Writes a value, and gives the text that a reader gets. A page's text goes through a parser. */
  write(value: unknown, options: Loose): string | Promise<string>;
  /** How the writer differs from the model's defaults, and from the common samples. */
  defaults?: object;
  samples?: Record<string, unknown[]>;
}

const decoded = (text: string | Uint8Array) =>
  typeof text === "string" ? text : new TextDecoder().decode(text);

/** The text of a script element, which must have the attributes that the options ask for. */
function inElement(html: string, options: Loose): string {
  const { source, attributes } = scriptIn(html);
  for (const name of Object.keys(options).filter((name) => /^(id|nonce|type)$/.test(name))) {
    assertEquals(attributes[name], options[name]);
  }
  return source;
}

function inScript(text: string): string {
  return scriptIn("", (page) => page.replace("@", () => `<script>${text}</script>`)).source;
}

function bodyOf(response: Response, { status = 200, statusText = "", headers }: Loose) {
  assertEquals([response.status, response.statusText], [status, statusText]);
  assertEquals(response.headers.has("x-a"), headers !== undefined);
  return textOf(response.body!);
}

const DUMPING = { samples: { indent: ["\t"] } };
const HELPING = { samples: { ...DUMPING.samples, singleQuote: [], strNl: [], noTagSplitting: [] } };

const WRITERS: Record<string, Writer> = {
  toJson: { family: "coder", write: (value, options) => decoded(toJson(value, options)) },
  encodeJson: { family: "coder", write: (...args) => decoded(encodeJson(...args)) },
  streamJson: { family: "coder", write: (...args) => textOf(streamJson(...args)) },
  JsonEncodeStream: {
    family: "coder",
    write: (value, options) =>
      textOf(ReadableStream.from([value]).pipeThrough(new JsonEncodeStream(options))),
    defaults: { format: "lines" },
    samples: { format: ["concatenated"] },
  },
  jsonResponse: {
    family: "coder",
    write: (value, options) => bodyOf(jsonResponse(value, options), options),
    defaults: { convertBlessed: true },
  },
  jsonDump: {
    family: "script",
    write(value, options) {
      const text = dump.jsonDump(value, options);
      // The HTML parser turns a carriage return and a line feed into one line feed.
      if (!Object.hasOwn(options, "noTagSplitting")) {
        assertEquals(inScript(text), text.replaceAll("\r", ""));
      }
      return text;
    },
    defaults: { sortKeys: true },
    ...DUMPING,
  },
  inlineJson: {
    family: "json",
    write: (...args) => inElement(`<script>${dump.inlineJson(...args)}</script>`, {}),
    ...HELPING,
  },
  jsonScriptTag: {
    family: "json",
    write: (value, options) => inElement(dump.jsonScriptTag(value, options), options),
    ...HELPING,
  },
  jsonAttribute: {
    family: "json",
    write: (...args) => attributesIn(dump.jsonAttribute("a", ...args)).a!,
    ...HELPING,
  },
  assignScriptTag: {
    family: "script",
    write: (value, options) =>
      inElement(dump.assignScriptTag("a", value, options), options).slice(2, -1),
    ...HELPING,
  },
  stringifyState: {
    family: "state",
    write: (...args) => inElement(`<script>${state.stringifyState(...args)}</script>`, {}),
  },
  stateScriptTag: {
    family: "state",
    write: (value, options) => inElement(state.stateScriptTag(value, options), options),
  },
  streamState: { family: "state", write: (...args) => textOf(state.streamState(...args)) },
  stateScriptStream: {
    family: "state",
    write: async (value, options) =>
      inElement(await textOf(state.stateScriptStream(value, withId(options))), options),
  },
};

const withId = (options: Loose) =>
  new Proxy(options, { get: (target, name) => target[name] ?? (name === "id" ? "s" : undefined) });

/** The options that a writer looks for, found by giving it an object that records each look. */
async function optionsOf({ write }: Writer): Promise<string[]> {
  const names = new Set<unknown>();
  const record = (_: object, name: unknown) => void names.add(name);
  await write([], new Proxy(new (class {})(), { has: record as never, get: record }));
  return [...names].filter((name): name is string =>
    typeof name === "string" && !/_|^isJsonXs|^bodyUsed$/.test(name)
  );
}

function read(text: string, family: Family, options: Loose): unknown {
  const thaw = (content: unknown) => ["tag:Box", content];
  if (family === "state") return state.parseState(text, { tags: { Box: { thaw } } });
  // `noTagSplitting` writes JSON, unless a long string is wrapped or a handler writes source.
  const isSource = options.noTagSplitting && (options.pretty || options.handleUnknownTypes);
  if (family !== "script" && !options.singleQuote && !isSource) return readJsonBack(text);
  return stateAfter(`window.state = ${text.replace(/(\d{17,})n?(?!\d*["'])/g, "$1n")}`);
}

async function checkPair(writer: Writer, given: Loose, turn: number) {
  const options = { ...writer.defaults, ...given };
  const family = options.noTagSplitting ? "json" : writer.family;
  const isWritable = (make: () => unknown) => {
    try {
      return model({ v: make() }, options, family), true;
    } catch (error) {
      if (error instanceof Refused) return false;
      throw error;
    }
  };
  const writable = VALUES.filter(isWritable), refused = VALUES.filter((v) => !writable.includes(v));
  const document = () => Object.fromEntries(writable.map((make, i) => [`v${i}`, make()]));
  const text = await writer.write(document(), given);
  // The parser of a page has dropped each carriage return.
  const promised = writer.write === WRITERS.jsonDump!.write
    ? given
    : { ...given, hashNl: 0, arrayNl: 0 };
  checkText(text, read(text, family, given), model(document(), options, family), promised);

  const deep = JSON.parse("[".repeat(9) + "]".repeat(9));
  const failures = [{ v: refused[turn % refused.length]?.() ?? Symbol() }].slice(0, refused.length);
  if (given.maxDepth) failures.push({ v: deep });
  for (const value of failures) {
    await assertRejects(async () => await writer.write(value, given), JsonEncodeError);
  }
}

/** The options that a `TypeError` must name, if these cannot be used together. */
function conflictIn(given: Loose, { family, defaults }: Writer, name: string): string[] {
  const names = Object.keys(given), layout = names.find((it) => /^(pretty|indent|space)$/.test(it));
  if (family !== "coder") return [];
  if (clashes(names[0]!, names[1]!)) return names;
  if (name === "jsonResponse" && given.format && !given.stream) return ["format", "stream"];
  return layout && { ...defaults, ...given }.format === "lines" ? [layout, "lines"] : [];
}

/** The other writers hand their options on to one of these, so the quick run omits them. */
const MAIN_WRITERS = ["toJson", "streamJson", "jsonDump", "inlineJson", "stringifyState"];

for (const [name, writer] of Object.entries(WRITERS)) {
  const scope = MAIN_WRITERS.includes(name) ? {} : LONG;
  Deno.test(`${name} obeys every pair of its options`, scope, async () => {
    const samples = { ...SAMPLES, ...writer.samples }, names = await optionsOf(writer);
    assertEquals(names.filter((each) => !(each in samples)), [], "these options have no sample");
    const settings = names.flatMap((each) => samples[each]!.map((value) => ({ [each]: value })));
    assert(settings.length >= 7);
    for (const [turn, [first, second]] of pairsOf(settings).entries()) {
      const given = { ...first, ...second };
      if (Object.keys(given).length < 2) continue;
      const conflict = conflictIn(given, writer, name);
      try {
        if (conflict.length === 0) await checkPair(writer, given, turn);
        else {
          const { message } = await assertRejects(
            async () => await writer.write({}, given),
            TypeError,
          );
          for (const word of conflict) assertStringIncludes(message, `"${word}"`);
        }
      } catch (cause) {
        throw new Error(`With ${Deno.inspect(given)}`, { cause });
      }
    }
  });
}
