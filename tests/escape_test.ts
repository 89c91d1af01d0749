import { assert, assertEquals } from "@std/assert";
import { engineJson } from "../lib/text/engine_json.ts";
import { inlineJson } from "../dump.ts";
import { Profile, splitTags } from "../lib/escape.ts";
import { dump, encode, onBoth } from "./support/backends.ts";
import { callsOf } from "./support/engine.ts";
import { LONG } from "./support/scope.ts";

const inline = (value: unknown) => onBoth((backend) => inlineJson(value, { backend }));

const PROFILES: ((value: unknown) => string)[] = [
  encode,
  (value) => encode(value, { ascii: true }),
  (value) => encode(value, { latin1: true, escapeSlash: true }),
  dump,
  (value) => dump(value, { singleQuote: true, ascii: true }),
  (value) => dump(value, { noTagSplitting: true }),
  inline,
];

Deno.test("control characters and lone surrogates are escaped under every profile", () => {
  for (const write of PROFILES) {
    for (const unit of [...Array(0x20).keys(), 0xd800, 0xdbff, 0xdc00, 0xdfff]) {
      const char = String.fromCharCode(unit);
      const text = write({ [char]: char });
      assert(/^[ -~]+$/.test(text), text);
      assertEquals((0, eval)(`(${text})`), { [char]: char });
    }
  }
});

Deno.test("each profile escapes its own characters, in lower-case hex", () => {
  assertEquals(PROFILES.map((write) => write("\b\f\x1b\x7f/'\"<$éĀ\u2028😀")), [
    `"\\b\\f\\u001b\x7f/'\\"<$éĀ\u2028😀"`,
    `"\\b\\f\\u001b\x7f/'\\"<$\\u00e9\\u0100\\u2028\\ud83d\\ude00"`,
    `"\\b\\f\\u001b\x7f\\/'\\"<$é\\u0100\\u2028\\ud83d\\ude00"`,
    `"\\b\\f\\u001b\x7f/'\\"<$éĀ\\u2028😀"`,
    `'\\b\\f\\u001b\x7f/\\'"<$\\u00e9\\u0100\\u2028\\ud83d\\ude00'`,
    `"\\b\\f\\u001b\x7f/'\\"<$éĀ\\u2028😀"`,
    `"\\b\\f\\u001b\x7f/'\\"\\u003c\\u0024éĀ\\u2028😀"`,
  ]);
});

Deno.test("a tag is found wherever the blocks of a long text meet", LONG, () => {
  for (const tags of ["</script>", "<!-->", "a-------->", "<<html><!---<script"]) {
    const [value, key] = [dump(tags).slice(1), dump({ [tags]: 0 }).slice(2)];
    for (let length = 2 ** 20 - 21; length < 2 ** 20 + 4; length++) {
      const padding = " ".repeat(length);
      assert(dump(padding + tags) === `"${padding}${value}`, `${tags} at ${length}`);
      assert(dump({ [padding + tags]: 0 }) === `{"${padding}${key}`, `${tags} at ${length}`);
    }
  }
});

Deno.test("a key's tag is escaped wherever the first block of the key ends", () => {
  const tags = "</script><html><!-->a-------->",
    escaped = "\\u003c/script>\\u003chtml>\\u003c!--\\u003ea--------\\u003e";
  const padding = " ".repeat(2 ** 20);
  for (let inside = 0; inside <= tags.length; inside++) {
    assertEquals(splitTags(padding.slice(inside) + tags).slice(2 ** 20 - inside), escaped);
  }
});

Deno.test("the engine quotes a string that needs an escape, but not a short plain one", () => {
  const profile = new Profile({ native: true });
  const calls = callsOf(engineJson, "stringify", () => {
    for (const text of ["plain", "\n"]) (profile.quote(text), profile.quoteKey(text));
  });
  assertEquals(calls, [["\n"], ["\n"]]);
});
