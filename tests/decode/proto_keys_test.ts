/** `allowProtoKeys`, beside secure-json-parse, which is Fastify's parser. */

import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { JsonBodyError, readJson } from "../../lib/http/mod.ts";
import { fromJson, JsonDecodeError } from "../../mod.ts";
import { decode, onBoth, refusal } from "../support/backends.ts";
import { engineResults } from "../support/engine.ts";
import { cut, readChunks } from "../support/inputs.ts";
import { secureJson } from "../support/npm.ts";
import { outcome } from "../support/outcome.ts";
import { Random } from "../support/random.ts";
import { post } from "../support/requests.ts";
import { scaled } from "../support/scope.ts";

const GUARD = { allowProtoKeys: false };
const WORDS = ["__proto__", "constructor", "constructor", "prototype", "__proto", "Prototype", "a"];

type Spelling = (word: string, random: Random) => string;

/** Spells about one letter in eight with `escape`. */
const escaping = (escape: (hex: string, letter: string) => string): Spelling => (word, random) =>
  word.replace(/./g, (letter) => {
    const hex = letter.charCodeAt(0).toString(16);
    return random.below(8) > 0 ? letter : escape(random.pick([hex, hex.toUpperCase()]), letter);
  });
const quoted = (quote: string, spell: Spelling): Spelling => (word, random) =>
  quote + spell(word, random) + quote;
const unicode = escaping((hex) => `\\u00${hex}`);

/** Each grammar's options, and a way in which it can spell a key. */
const SPELLINGS: [object, Spelling][] = [
  [{}, quoted('"', unicode)],
  [
    { relaxed: true },
    (word, random) => `"${unicode(word, random)}"${random.pick(["# b\n", " /* a */", "\n"])}`,
  ],
  [{ allowSinglequote: true }, quoted("'", unicode)],
  [{ allowBarekey: true }, (word) => word],
  [{ json5: true }, unicode],
  [{ json5: true }, quoted('"', escaping((hex) => `\\x${hex}`))],
  [{ json5: true }, quoted('"', escaping((_hex, letter) => `\\\n${letter}`))],
  [{ json5: true }, quoted("'", escaping((_hex, it) => "_poe".includes(it) ? `\\${it}` : it))],
];

/** One value with no repeated key, as plain JSON and with its keys spelt by `spell`. */
function generate(random: Random, spell: Spelling, depthLeft: number): [string, string] {
  const kind = depthLeft === 0 ? 0 : random.below(4);
  if (kind === 0) {
    const scalar = random.pick(["1", "null", `"${random.pick(WORDS)}"`]);
    return [scalar, scalar];
  }
  const keys = [...new Set([random.pick(WORDS), random.pick(WORDS.slice(1))])];
  const values = keys.map(() => generate(random, spell, depthLeft - 1));
  if (kind === 1) return [`[${values.map(([a]) => a)}]`, `[${values.map(([, b]) => b)}]`];
  return [
    `{${keys.map((key, i) => `"${key}":${values[i]![0]}`)}}`,
    `{${keys.map((key, i) => `${spell(key, random)}:${values[i]![1]}`)}}`,
  ];
}

function isSecure(text: string): boolean {
  try {
    secureJson.parse(text);
    return true;
  } catch {
    return false;
  }
}

Deno.test("a text is refused where secure-json-parse refuses it, however its keys are spelt", () => {
  const random = new Random(1), rounds = scaled(2000);
  for (const [grammar, spell] of SPELLINGS) {
    let refusals = 0;
    for (let i = 0; i < rounds; i++) {
      const [plain, spelt] = generate(random, spell, 3), options = { ...grammar, ...GUARD };
      // The engine is tried on a lenient text only if it is long.
      const text = spelt + " ".repeat(i % 2 * 3000);
      const { value, error } = outcome(() => decode(text, options));
      assertEquals(error?.code, isSecure(plain) ? undefined : "syntax", spelt);
      if (error) refusals++;
      else assertEquals(value, secureJson.parse(plain));
      const paths = [random.pick(["/z", "/*", "/*/*"])];
      const streamed = onBoth((backend) =>
        readChunks(cut(text, 1 + i % 99), { ...options, format: "select", paths, backend }).error
      );
      assertEquals(streamed, error, spelt);
    }
    assert(refusals > rounds / 10 && refusals < rounds * 0.9, `${refusals}`);
  }
});

Deno.test("the error is at the key and says why, even if a repeated key overwrites that part", () => {
  assertEquals(refusal('{"a":{"__proto__":1},"a":2}', GUARD), ["syntax", 6]);
  const text = '{"constructor":{\n "prototype":1},"constructor":2}';
  assertEquals(
    assertThrows(() => decode(text, GUARD), JsonDecodeError).message,
    "Cannot decode JSON: expected a key that cannot poison a prototype at line 2, column 2, " +
      'found "prototype" inside "constructor"; the allowProtoKeys option accepts it',
  );
});

Deno.test("any other prototype or constructor is data", () => {
  const texts = [
    '{"constructor":[{"prototype":1}],"prototype":{"constructor":1}}',
    '{"constructor":{"a":{"prototype":1}},"b":{"prototype":1}}',
    '[{"constructor":"prototype"},{"prototype":"__proto__"}]',
  ];
  for (const text of texts) assertEquals(decode(text, GUARD), JSON.parse(text));
  const tagged = '{"constructor":("Set")[{"prototype":1}]}';
  assertEquals(decode(tagged, { ...GUARD, allowTags: true }), {
    constructor: new Set([{ prototype: 1 }]),
  });
});

Deno.test("readJson answers 400 with the position, and names no option", async () => {
  const reading = () => readJson(post('{"__proto__":{"admin":true}}'), { allow_proto_keys: 0 });
  const problem = await (await assertRejects(reading, JsonBodyError)).getResponse().json();
  assertEquals([problem.status, problem.code, problem.column], [400, "syntax", 2]);
  assert(problem.detail.endsWith('found "__proto__"'), problem.detail);
});

Deno.test("an ordinary text still goes to the engine", () => {
  const text = '{"protocol":"\\u003c\\u00e9","note":"prototype","constructor":1}';
  assertEquals(engineResults("parse", () => fromJson(text, GUARD)), [JSON.parse(text)]);
});
